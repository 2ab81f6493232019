import { InputError } from '../../errors.ts';
import { jobKey } from '../../inputs/company/job.ts';
import type { Job } from '../../inputs/company/records.ts';
import { sampleByWeight } from '../../model/numerics/weighted-sample.ts';
import {
  buildLadder,
  type CostLimits,
  type MixedJob,
  priceFinder,
  type Rung,
  type SpendPrice,
} from '../../model/requisition/loss.ts';
import type { PayPlan } from '../../model/requisition/pay.ts';
import { type JobPricing, type PosedJob, poseJob } from './job-pay.ts';
import { mostJobsSearched } from './job-seconds.ts';

/** Null for a job that nothing can be offered for. A requisition for it fails by itself, and says why. */
export function tryPosing(pricing: JobPricing, job: Job): PosedJob | null {
  try {
    return poseJob(pricing, job, {});
  } catch (error) {
    if (error instanceof InputError) return null;
    throw error;
  }
}

/** What is kept of a posed job, whose packages may take megabytes. */
export interface JobLadder {
  plan: PayPlan;
  reference: number;
  usualCost: number;
  ladder: Rung[];
}

/** The price of a decline that goes with each level of spend over the past offers' mix of jobs. It works on demand. */
export class SpendLevels {
  readonly limits: CostLimits;
  private readonly pricing: JobPricing;
  private readonly ladders = new Map<string, JobLadder | null>();
  private most?: number;
  private find?: (spend: number) => SpendPrice | null;

  constructor(pricing: JobPricing, limits: CostLimits, mostJobs?: number) {
    this.pricing = pricing;
    this.limits = limits;
    this.most = mostJobs;
  }

  /** Of more jobs than this, a sample stands for all. */
  get mostJobs(): number {
    this.most ??= mostJobsSearched(this.pricing);
    return this.most;
  }

  /** Null for a job that nothing can be offered for. A caller that has posed the job saves that work by passing it. */
  ladderOf(job: Job, posed?: PosedJob): JobLadder | null {
    const key = jobKey(job);
    if (!this.ladders.has(key)) {
      const { problem } = posed ?? tryPosing(this.pricing, job) ?? {};
      const made = problem && {
        plan: problem.space.plan,
        reference: problem.reference,
        usualCost: problem.usual.cost,
        ladder: buildLadder(problem, this.limits),
      };
      this.ladders.set(key, made ?? null);
    }
    return this.ladders.get(key) ?? null;
  }

  priceFor(spend: number): SpendPrice | null {
    this.find ??= priceFinder(this.pastMix());
    return this.find(spend);
  }

  private pastMix(): MixedJob[] {
    const { past } = this.pricing.model.references;
    const weights = past.map(({ offers }) => offers);
    return sampleByWeight(weights, this.mostJobs).flatMap((offers, k) => {
      const found = offers > 0 && this.ladderOf(past[k].job);
      return found ? { offers, usualCost: found.usualCost, ladder: found.ladder } : [];
    });
  }
}
