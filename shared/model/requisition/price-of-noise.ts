import { firstStep } from '../numerics/bisect.ts';
import { summarizeDraws } from '../numerics/credible-interval.ts';
import type { OfferList } from './hiring.ts';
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

/** Returns a function that prices the noise of any of a job's requisitions. They share its packages at lower salaries. */
export function noisePricer(
  problem: JobProblem,
  best: PricedPackage,
): (list: OfferList, orders: Orders) => PriceOfNoise {
  const { salaries, plan } = problem.space;
  const steps = Math.round((best.values[plan.salary] - salaries.first) / salaries.step) + 1;
  const cheaper: PricedPackage[] = [];
  const packageAt = (k: number): PricedPackage => {
    cheaper[k] ??= pricePackage(problem, best.values.with(plan.salary, valueAt(salaries, k)));
    return cheaper[k];
  };
  const savingAt = (actual: number, utilityOf: (offered: PricedPackage) => number): number =>
    best.cost - packageAt(firstStep(steps, (k) => reaches(utilityOf(packageAt(k)), actual))).cost;

  return (list, { noisy, rational, strata }) => {
    const actual = list.hire(noisy, best.accepts).expectedUtility;
    const rationalUtility = ({ accepts }: PricedPackage): number => list.hire(rational, accepts).expectedUtility;
    const saving = savingAt(actual, rationalUtility);
    const [calm, ...noisier] = [rational, ...strata].map((order) => list.utilityCurve(order));
    // Acceptance is drawn in mirrored pairs, and both of a pair meet the same noise.
    const { low, high } = summarizeDraws(
      Array.from({ length: INTERVAL_DRAWS }, (_, d) =>
        savingAt(noisier[(d >> 1) % noisier.length](best.accepts[d]), ({ accepts }) => calm(accepts[d])),
      ),
    );
    return {
      utility: Math.max(0, rationalUtility(best) - actual),
      saving,
      low: Math.min(low, saving),
      high: Math.max(high, saving),
    };
  };
}
