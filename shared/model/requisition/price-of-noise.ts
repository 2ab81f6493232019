import { firstStep } from '../numerics/bisect.ts';
import { hire } from './hiring.ts';
import type { OfferOrder } from './offer-order.ts';
import { type JobProblem, type PricedPackage, pricePackage, reaches } from './package-search.ts';
import { valueAt } from './pay.ts';

/** What a manager's noise costs a requisition, against a manager who always offers to the best finalist left. */
export interface PriceOfNoise {
  /** The expected hire utility that is lost, with the package as it is. */
  utility: number;
  /** The package of the lowest salary in the band with which that manager would hire as well. */
  cheaper: PricedPackage;
}

export function priceOfNoise(
  problem: JobProblem,
  best: PricedPackage,
  orders: { noisy: OfferOrder; rational: OfferOrder },
  withdrawal: number,
  openings: number,
): PriceOfNoise {
  const { salaries, plan } = problem.space;
  const utilityOf = (order: OfferOrder, { accepts }: PricedPackage): number =>
    hire(order, accepts, withdrawal, openings).expectedUtility;
  const actual = utilityOf(orders.noisy, best);
  const packageAt = (k: number): PricedPackage =>
    pricePackage(problem, best.values.with(plan.salary, valueAt(salaries, k)));
  const steps = Math.round((best.values[plan.salary] - salaries.first) / salaries.step) + 1;
  return {
    utility: Math.max(0, utilityOf(orders.rational, best) - actual),
    cheaper: packageAt(firstStep(steps, (k) => reaches(utilityOf(orders.rational, packageAt(k)), actual))),
  };
}
