import { InputError } from '../../errors.ts';
import { jobKey } from '../../inputs/company/job.ts';
import type { Job } from '../../inputs/company/records.ts';
import { buildLadder, type CostLimits, priceFinder, type Rung, type SpendPrice } from '../../model/requisition/loss.ts';
import { type JobPricing, type PosedJob, poseJob } from './job-pay.ts';

/** Null for a job that nothing can be offered for. A requisition for it fails by itself, and says why. */
export function tryPosing(pricing: JobPricing, job: Job): PosedJob | null {
  try {
    return poseJob(pricing, job, {});
  } catch (error) {
    if (error instanceof InputError) return null;
    throw error;
  }
}

/** The price of a decline that goes with each level of spend over the past offers' mix of jobs. It works on demand. */
export class SpendLevels {
  readonly limits: CostLimits;
  private readonly pricing: JobPricing;
  private readonly ladders = new Map<string, Rung[]>();
  private find?: (spend: number) => SpendPrice | null;

  constructor(pricing: JobPricing, limits: CostLimits) {
    this.pricing = pricing;
    this.limits = limits;
  }

  ladderOf({ job, problem }: PosedJob): Rung[] {
    const ladder = this.ladders.get(jobKey(job)) ?? buildLadder(problem, this.limits);
    this.ladders.set(jobKey(job), ladder);
    return ladder;
  }

  priceFor(spend: number): SpendPrice | null {
    this.find ??= priceFinder(
      this.pricing.model.references.past.flatMap(({ job, offers }) => {
        const posed = tryPosing(this.pricing, job);
        return posed ? { offers, usualCost: posed.problem.usual.cost, ladder: this.ladderOf(posed) } : [];
      }),
    );
    return this.find(spend);
  }
}
