import { firstStep } from '../model/numerics/bisect.ts';
import { mean } from '../model/numerics/statistics.ts';
import { CheapestMixes } from '../model/requisition/cheapest-mixes.ts';
import type { OfferOrder } from '../model/requisition/offer-order.ts';
import {
  type Criterion,
  intervalOfOptima,
  type PricedPackage,
  pricePackage,
  scanForMaximum,
} from '../model/requisition/package-search.ts';
import { packageAt, SAME_COST } from '../model/requisition/package-space.ts';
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
      const cheapest = new CheapestMixes(space);
      const netValueOf = (values: number[]): number => mean(netValues(pricePackage(problem, values)));
      const best = scanForMaximum((worth) => netValueOf(cheapest.packageFor(perks, worth)), cheapest.range);
      // The net value of one mix rises with the salary and then falls.
      return cheapest.mixesFor(best).map((mix) => {
        const at = (step: number): number => netValueOf(packageAt(space, mix, perks, step));
        return packageAt(
          space,
          mix,
          perks,
          firstStep(space.salaries.count, (step) => at(step + 1) <= at(step)),
        );
      });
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
