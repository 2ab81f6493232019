import { acceptanceCurve, isExtrapolated } from '../../model/acceptance/prediction.ts';
import { summarizeDraws } from '../../model/numerics/credible-interval.ts';
import { amountsOf, packageCost, termsOfPackage } from '../../model/requisition/pay.ts';
import type { OfferLine } from '../../results/offer.ts';
import type { CurvePoint } from '../offer-views.ts';
import type { PageData, Pricing } from '../page-types.ts';

/** Enough for a curve to look smooth. */
const CURVE_POINTS = 25;

/** Prices a package with the code that `predict` runs. `values` has a share for an item that is one. */
export function priceTrial(
  { plan, posterior }: NonNullable<PageData['model']>,
  { job, offer: { items } }: OfferLine,
  { reference, salaries, goal }: Pricing,
  values: number[],
): Pick<OfferLine, 'offer' | 'flags'> & { curve: CurvePoint[] } {
  const chances = acceptanceCurve(posterior, { job, time: null, items: [], score: null, covariates: [] });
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
  return {
    offer: { items: items.map((one, k) => ({ ...one, value: amounts[k] })), cost: packageCost(plan, amounts), ...odds },
    flags: [
      ...(goal !== null && odds.chance < goal ? ['below goal'] : []),
      ...(isExtrapolated(posterior, termsAt(salary).logRatio) ? ['untried pay'] : []),
    ],
    curve: Array.from({ length: CURVE_POINTS }, (_, k) =>
      pointAt(salaries.min + ((salaries.max - salaries.min) * k) / (CURVE_POINTS - 1)),
    ),
  };
}
