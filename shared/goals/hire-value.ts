import { mean } from '../model/numerics/statistics.ts';
import type { OfferOrder } from '../model/requisition/offer-order.ts';
import {
  type Criterion,
  chancesByCash,
  intervalOfOptima,
  type PricedPackage,
  scanForMaximum,
} from '../model/requisition/package-search.ts';
import { cashRange, packageNear, SAME_COST } from '../model/requisition/package-space.ts';
import { packageCost } from '../model/requisition/pay.ts';
import { ASSUMED_UTILITY } from '../model/requisition/pools.ts';
import { amount } from '../text/format.ts';
import { warning } from '../warnings/warning.ts';
import type { Goal, TeamFacts } from './goal.ts';

/** The package of most net value, where a hire of utility 1 is worth `value`. */
function mostNetValue(value: number, order: OfferOrder, withdrawal: number): Criterion {
  /** In each draw, value × E[the hire's utility] - cost × E[hires] for one opening, summed by Horner's rule. */
  const netValues = ({ cost, accepts }: Pick<PricedPackage, 'cost' | 'accepts'>): Float64Array => {
    const gains = order.utilities.map((utility, place) => value * utility - cost * order.filled[place]);
    const values = new Float64Array(accepts.length);
    for (let d = 0; d < accepts.length; d++) {
      const joins = accepts[d] * (1 - withdrawal);
      let total = 0;
      for (let place = gains.length - 1; place >= 0; place--) total = joins * gains[place] + (1 - joins) * total;
      values[d] = total;
    }
    return values;
  };
  return {
    chanceToReach: null,
    contenders(problem, perks) {
      const { space } = problem;
      const [acceptsAt, perksCost] = [chancesByCash(problem, perks), packageCost(space.plan, perks)];
      const best = scanForMaximum(
        (cash) => mean(netValues({ cost: cash + perksCost, accepts: acceptsAt(cash) })),
        cashRange(space),
      );
      return [packageNear(space, perks, best, 'below'), packageNear(space, perks, best, 'above')];
    },
    isBetter: (one, other) => mean(netValues(one)) > mean(netValues(other)) + SAME_COST * other.cost,
    salaryInterval: ({ space }, _, across) => intervalOfOptima(space.plan, across, netValues),
    objective: ({ cost }, { expectedUtility, expectedHires }, utilityError) => ({
      value: value * expectedUtility - cost * expectedHires,
      stdError: value * utilityError,
    }),
  };
}

/** `goal: { hire_value: 3 }`. */
export function hireValueGoal(multiple: number, { withdrawal }: TeamFacts): Goal {
  const worth = `where a hire of quality 1 is worth ${amount(multiple)} times`;
  return {
    objectiveType: 'net_value',
    aim: `The most value net of cost, ${worth} reference pay.`,
    grounds: () => `the package of most value net of cost, ${worth} that pay`,
    warnings: ({ atTop, limited, hasPastFinalists }) => [
      ...(atTop && !limited ? [warning('salary_at_top_of_band', {})] : []),
      ...(hasPastFinalists ? [] : [warning('hire_quality_assumed', { quality: ASSUMED_UTILITY })]),
    ],
    criterionFor: ({ reference, usualOrder }) => mostNetValue(multiple * reference, usualOrder(), withdrawal),
  };
}
