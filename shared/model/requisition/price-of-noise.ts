import { firstStep } from '../numerics/bisect.ts';
import { summarizeDraws } from '../numerics/credible-interval.ts';
import { hire } from './hiring.ts';
import type { OfferOrder } from './offer-order.ts';
import { type JobProblem, type PricedPackage, pricePackage, reaches } from './package-search.ts';
import { valueAt } from './pay.ts';

/** What a manager's noise costs a requisition, against a manager who always offers to the best finalist left. */
export interface PriceOfNoise {
  /** The expected hire utility that is lost, with the package as it is. */
  utility: number;
  /** How much less the package costs at the lowest salary in the band with which that manager would hire as well. */
  saving: number;
  /** Its 95% interval, over the draws of both the noise and acceptance. */
  low: number;
  high: number;
}

export interface Orders {
  noisy: OfferOrder;
  rational: OfferOrder;
  /** The order in each of some equally likely strata of the noise. */
  strata: OfferOrder[];
}

/** So many draws of acceptance give the interval's ends to about a tenth of its width. */
const INTERVAL_DRAWS = 120;

/** A job's packages at lower salaries serve all its requisitions. */
const cheaperByPackage = new WeakMap<PricedPackage, PricedPackage[]>();

export function priceOfNoise(
  problem: JobProblem,
  best: PricedPackage,
  { noisy, rational, strata }: Orders,
  withdrawal: number,
  openings: number,
): PriceOfNoise {
  const { salaries, plan } = problem.space;
  const cheaper = cheaperByPackage.get(best) ?? [];
  cheaperByPackage.set(best, cheaper);
  const packageAt = (k: number): PricedPackage => {
    cheaper[k] ??= pricePackage(problem, best.values.with(plan.salary, valueAt(salaries, k)));
    return cheaper[k];
  };
  const steps = Math.round((best.values[plan.salary] - salaries.first) / salaries.step) + 1;
  const utilityOf = (order: OfferOrder, accepts: Float64Array): number =>
    hire(order, accepts, withdrawal, openings).expectedUtility;
  const savingOver = (order: OfferOrder, drawsOf: (offered: PricedPackage) => Float64Array): number => {
    const actual = utilityOf(order, drawsOf(best));
    return (
      best.cost - packageAt(firstStep(steps, (k) => reaches(utilityOf(rational, drawsOf(packageAt(k))), actual))).cost
    );
  };
  const saving = savingOver(noisy, ({ accepts }) => accepts);
  // Acceptance is drawn in mirrored pairs, and both of a pair meet the same noise.
  const { low, high } = summarizeDraws(
    Array.from({ length: INTERVAL_DRAWS }, (_, d) =>
      savingOver(strata[(d >> 1) % strata.length], ({ accepts }) => accepts.subarray(d, d + 1)),
    ),
  );
  return {
    utility: Math.max(0, utilityOf(rational, best.accepts) - utilityOf(noisy, best.accepts)),
    saving,
    low: Math.min(low, saving),
    high: Math.max(high, saving),
  };
}
