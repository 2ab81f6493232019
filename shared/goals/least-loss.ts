import { allowedValues, type CostLimits, lossOf } from '../model/requisition/loss.ts';
import { type Criterion, declinesAt, intervalOfOptima, pricePackage } from '../model/requisition/package-search.ts';
import { SAME_COST } from '../model/requisition/package-space.ts';
import { amount, counted, percent } from '../text/format.ts';
import { warning } from '../warnings/warning.ts';
import type { Goal, TeamFacts } from './goal.ts';

/** The package of least loss within the limits, at this price of a decline. */
function leastLoss(price: number, reference: number, limits: CostLimits): Criterion {
  return {
    chanceToReach: null,
    contenders: (problem, perks) => allowedValues(problem, limits, perks),
    isBetter: (one, other) => lossOf(one, reference, price) < lossOf(other, reference, price) - SAME_COST,
    salaryInterval(problem, best) {
      const { plan, perks } = problem.space;
      const own = perks.find((values) => plan.items.every(({ cash }, k) => cash || values[k] === best.values[k]));
      const allowed = allowedValues(problem, limits, own ?? perks[0]).map((values) => pricePackage(problem, values));
      return intervalOfOptima(plan, allowed, ({ cost, accepts }) =>
        accepts.map((chance) => -cost / reference - price * declinesAt(chance)),
      );
    },
    objective: (offered) => ({ value: lossOf(offered, reference, price), stdError: 0 }),
  };
}

const ROUNDING = 1e-9;

const NO_MOVE: CostLimits = { maxRaise: 0, maxCut: 0 };

/** A spend that misses the goal's by more than this share of pay is no matter of rounding to steps. */
const SPEND_MISSED = 0.01;

function describeLimits({ maxRaise, maxCut }: CostLimits): string {
  const span =
    maxRaise === maxCut ? `${percent(maxCut)} of` : `${percent(maxCut)} below and ${percent(maxRaise)} above`;
  return `within the band, and within ${span} the cost of the job's usual package`;
}

function describeSpend(spend: number): string {
  if (spend === 0) return 'the same spend as your usual offers';
  return `${percent(Math.abs(spend))} ${spend > 0 ? 'more' : 'less'} spend than your usual offers`;
}

/** What `spend` and `decline_cost` share. With no price, nothing says where money does most, and pay stays as usual. */
function lossGoal(price: number | null, limits: CostLimits, purpose: string): Goal {
  return {
    objectiveType: 'least_loss',
    aim:
      price === null
        ? 'The usual package as far as the band allows, or with no past offers the going rate.'
        : `The ${purpose}. Each package stays ${describeLimits(limits)}.`,
    grounds: () => (price === null ? 'the usual package' : `the package that gives the ${purpose}`),
    warnings: ({ best, limited, isPrivate, unit, problem: { usual, space } }) => {
      const change = best.cost / usual.cost - 1;
      const isBeyond = change > limits.maxRaise + ROUNDING || -change > limits.maxCut + ROUNDING;
      const [salary, usualSalary] = [best, usual].map(({ values }) => values[space.plan.salary]);
      const shown = isPrivate ? null : { salary: usualSalary, change };
      return isBeyond
        ? [warning('usual_pay_outside_band', { salary, usual: shown, rises: change > 0, limited, unit })]
        : [];
    },
    criterionFor: ({ reference }) => leastLoss(price ?? 0, reference, price === null ? NO_MOVE : limits),
    limits,
  };
}

/** `goal: { spend: 0.02 }`, and with a spend of 0 the default. */
export function spendGoal(spend: number, limits: CostLimits, { priceForSpend }: TeamFacts): Goal {
  const found = priceForSpend(spend);
  const goal = lossGoal(
    found?.price ?? null,
    limits,
    `least cost of declines for ${describeSpend(spend)} over your past mix of jobs, where a decline counts in proportion to its job's pay`,
  );
  const missed = found && Math.abs(found.spend - spend) > SPEND_MISSED;
  return {
    ...goal,
    aim: found ? `${goal.aim} Today's open roles are another mix, so they may cost more or less.` : goal.aim,
    spendPrice: found,
    runWarnings: missed ? [warning('spend_out_of_reach', { wanted: spend, reached: found.spend })] : [],
  };
}

/** `goal: { decline_cost: 0.5, years: 3 }`. */
export function declineCostGoal(cost: number, years: number, limits: CostLimits): Goal {
  const purpose = `least cost of pay and declines together, where a decline costs ${amount(cost)} of a year's reference pay and a difference in pay lasts ${counted(years, 'year')}`;
  return {
    ...lossGoal(cost / years, limits, purpose),
    declinePrice: cost / years,
    runWarnings: [warning('decline_cost_flatters_cuts', {})],
  };
}
