import type { OfferTerms } from '../../model/acceptance/observations.ts';
import { acceptanceCurve, isExtrapolated } from '../../model/acceptance/prediction.ts';
import { summarizeDraws } from '../../model/numerics/credible-interval.ts';
import { amountsOf, itemCost, packageCost, termsOfPackage } from '../../model/requisition/pay.ts';
import { isBelowGoal, type OfferLine } from '../../results/offer.ts';
import type { CurvePoint } from '../offer-views.ts';
import type { PageModel, Pricing } from '../page-types.ts';

/** Enough for a curve to look smooth. */
const CURVE_POINTS = 25;

/** Prices a package with the code that `predict` runs. `values` has a share for an item that is one. */
export function priceTrial(
  { plan, posterior }: PageModel,
  { job, band, offer: { items }, flags }: OfferLine,
  { reference, salaries, goal }: Pricing,
  values: number[],
  covariates: OfferTerms['covariates'],
): Pick<OfferLine, 'offer' | 'flags'> & { curve: CurvePoint[] } {
  const chances = acceptanceCurve(posterior, { job, time: null, items: [], score: null, covariates });
  const termsAt = (salary: number): ReturnType<typeof termsOfPackage> =>
    termsOfPackage(
      plan,
      amountsOf(
        plan,
        values.map((value, k) => (k === plan.salary ? salary : value)),
      ),
      reference,
    );
  const pointAt = (x: number): CurvePoint => {
    const terms = termsAt(x);
    const { mean, low, high } = summarizeDraws(chances(terms.logRatio, terms.items));
    return { x, chance: mean, low, high };
  };
  const amounts = amountsOf(plan, values);
  const { x: salary, ...odds } = pointAt(values[plan.salary]);
  const [from, to] = [Math.min(salaries.min, salary), Math.max(salaries.max, salary)];
  return {
    offer: {
      items: items.map((one, k) => ({ ...one, value: amounts[k], cost: itemCost(plan.items[k], amounts[k]) })),
      cost: packageCost(plan, amounts),
      ...odds,
    },
    flags: [
      isBelowGoal(odds.chance, goal) && 'below goal',
      band && salary > band.max && 'above band',
      band && salary < band.min && 'below band',
      isExtrapolated(posterior, termsAt(salary).logRatio) && 'untried pay',
      flags.includes('assumed mix') && 'assumed mix',
    ].filter((flag) => typeof flag === 'string'),
    curve: Array.from({ length: CURVE_POINTS }, (_, k) => pointAt(from + ((to - from) * k) / (CURVE_POINTS - 1))),
  };
}
