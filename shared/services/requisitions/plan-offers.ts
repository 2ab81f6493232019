import type { Settings } from '../../../data-schemas/settings.ts';
import { historyOf } from '../../inputs/company/history.ts';
import type { Company, Requisition } from '../../inputs/company/records.ts';
import { sum } from '../../model/numerics/vectors.ts';
import { orderingSeconds } from '../../model/requisition/offer-order.ts';
import type { AcceptanceModel } from '../../pay/offer-terms.ts';
import type { Pace } from '../planner.ts';
import { bundlesOf, planBatches } from './bundles.ts';
import { type JobPricing, jobPricingOf } from './job-pay.ts';
import { jobSeconds } from './job-seconds.ts';
import { failedRequisition, type RoleResult } from './role-result.ts';

/** What is to be done for a company's requisitions. */
export interface Offering {
  /** Absent where there is neither an offer nor a requisition. */
  model?: AcceptanceModel;
  /** The positions of the requisitions that each call takes. */
  batches: number[][];
  /** The requisitions that no call takes, and why. */
  refused: RoleResult[];
}

/** Returns a function that estimates a bundle's time. A requisition without finalists is taken to have an average past pool. */
function timerOf({ requisitions, pastPools }: Company, pricing: JobPricing): (bundle: number[]) => number {
  const sizes = pastPools.map(({ utilities }) => utilities.length);
  const standIn = sum(sizes.map((size) => orderingSeconds(size, true))) / Math.max(1, sizes.length);
  const secondsOf = ({ finalists }: Requisition): number =>
    finalists.length === 0
      ? standIn
      : orderingSeconds(
          finalists.length,
          finalists.some(({ utility }) => utility === null),
        );
  return (bundle) =>
    jobSeconds(pricing, requisitions[bundle[0]].job) + sum(bundle.map((k) => secondsOf(requisitions[k])));
}

/** Gives the model that was fitted to these inputs before, or else calls `fit`. */
type Reuse = (fit: () => Promise<AcceptanceModel>) => Promise<AcceptanceModel>;

/** Fits the acceptance model and shares out the requisitions. `markets` are the names that market files have taken. */
export async function planOffers(
  company: Company,
  markets: string[],
  settings: Settings,
  pace: Pace,
  halfLife: number,
  reuse: Reuse = (fit) => fit(),
): Promise<Offering> {
  const { offers, requisitions, badRequisitions } = company;
  const taken = new Set(markets);
  const refused = badRequisitions.map(({ id, problems }): RoleResult => ({ market: id, kind: 'input', problems }));
  for (const requisition of requisitions.filter(({ id }) => taken.has(id)))
    refused.push(failedRequisition(requisition, 'has the name of a file in inputs/markets. Rename one of them.'));
  const open = [...requisitions.keys()].filter((k) => !taken.has(requisitions[k].id));
  if (offers.length + open.length === 0) return { batches: [], refused };
  const model = await reuse(async () => {
    const { WalkForward } = await import('../backtest/walk-forward.ts');
    return new WalkForward(historyOf(company), settings).fitAll(halfLife);
  });
  return {
    model,
    batches: planBatches(bundlesOf(requisitions, open), timerOf(company, jobPricingOf(company, model, settings)), pace),
    refused,
  };
}
