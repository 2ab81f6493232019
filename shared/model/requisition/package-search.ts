import type { AcceptanceCurve } from '../acceptance/prediction.ts';
import { bisect } from '../numerics/bisect.ts';
import { mean } from '../numerics/statistics.ts';
import type { OfferOrder } from './offer-order.ts';
import { cashRange, type PackageSpace, packageNear, SAME_COST } from './package-space.ts';
import { amountsOf, logRatioOf, nonCashValues, packageCost, yearlyCash } from './pay.ts';

/** For `hire_value`, `order` and `withdrawal` describe the job's usual requisition, so that all of them get one package. */
export type Goal =
  | { type: 'acceptance'; probability: number }
  | { type: 'hire_value'; value: number; order: OfferOrder; withdrawal: number };

/** All that a job's package depends on. */
export interface JobProblem {
  space: PackageSpace;
  reference: number;
  /** The acceptance curve for some values of the items that are not cash. */
  curveFor: (nonCash: number[]) => AcceptanceCurve;
  goal: Goal;
}

/** A package with its cost and its chance of acceptance. */
export interface PricedPackage {
  /** A share for an item that is one. `amounts` has its amount. */
  values: number[];
  amounts: number[];
  cost: number;
  logRatio: number;
  /** The chance in each draw, and their mean. */
  accepts: Float64Array;
  probability: number;
}

/** A chance this near the goal meets it: the difference is rounding. */
const GOAL_SLACK = 1e-9;

export const reaches = (chance: number, goal: number): boolean => chance >= goal - GOAL_SLACK;

export function pricePackage({ space: { plan }, reference, curveFor }: JobProblem, values: number[]): PricedPackage {
  const amounts = amountsOf(plan, values);
  const logRatio = logRatioOf(yearlyCash(plan, amounts), reference);
  const accepts = curveFor(nonCashValues(plan, amounts))(logRatio);
  return { values, amounts, cost: packageCost(plan, amounts), logRatio, accepts, probability: mean(accepts) };
}

type ValueGoal = Goal & { type: 'hire_value' };

/** In each draw, value × E[the hire's utility] - cost × E[hires] for one opening, summed by Horner's rule. */
export function netValues({ value, order, withdrawal }: ValueGoal, cost: number, accepts: Float64Array): Float64Array {
  const gains = order.utilities.map((utility, place) => value * utility - cost * order.filled[place]);
  const values = new Float64Array(accepts.length);
  for (let d = 0; d < accepts.length; d++) {
    const joins = accepts[d] * (1 - withdrawal);
    let total = 0;
    for (let place = gains.length - 1; place >= 0; place--) total = joins * gains[place] + (1 - joins) * total;
    values[d] = total;
  }
  return values;
}

const netValue = (goal: ValueGoal, cost: number, accepts: Float64Array): number => mean(netValues(goal, cost, accepts));

/** The net value is scanned at so many amounts of cash, and then again around the best of them, so many times. */
const SCAN = { points: 16, rounds: 4 };

function scanForMaximum(objective: (cash: number) => number, from: number, to: number): number {
  let [low, high, best] = [from, to, from];
  for (let round = 0; round < SCAN.rounds; round++) {
    const spacing = (high - low) / SCAN.points;
    const values = Array.from({ length: SCAN.points + 1 }, (_, k) => objective(low + k * spacing));
    best = low + values.indexOf(Math.max(...values)) * spacing;
    [low, high] = [Math.max(from, best - spacing), Math.min(to, best + spacing)];
  }
  return best;
}

/** All cash counts alike, in cost and in acceptance. So find the best amount, and then the packages next to it. */
function contenders(problem: JobProblem, perks: number[]): PricedPackage[] {
  const { space, reference, goal } = problem;
  const curve = problem.curveFor(nonCashValues(space.plan, perks));
  const acceptsAt = (cash: number): Float64Array => curve(Math.log(cash / reference));
  const { min, max } = cashRange(space);
  if (goal.type === 'acceptance') {
    // Half the slack is kept in hand, for the rounding of the package's own log ratio.
    const needed = bisect((cash) => reaches(mean(acceptsAt(cash)) - GOAL_SLACK / 2, goal.probability), min, max);
    return [pricePackage(problem, packageNear(space, perks, needed, 'above'))];
  }
  const perksCost = packageCost(space.plan, perks);
  const best = scanForMaximum((cash) => netValue(goal, cash + perksCost, acceptsAt(cash)), min, max);
  return (['below', 'above'] as const).map((side) => pricePackage(problem, packageNear(space, perks, best, side)));
}

function isBetter(goal: Goal, one: PricedPackage, other: PricedPackage): boolean {
  const margin = SAME_COST * other.cost;
  if (goal.type === 'hire_value')
    return netValue(goal, one.cost, one.accepts) > netValue(goal, other.cost, other.accepts) + margin;
  const [meets, otherMeets] = [one, other].map(({ probability }) => reaches(probability, goal.probability));
  if (meets !== otherMeets) return meets;
  if (meets && Math.abs(one.cost - other.cost) > margin) return one.cost < other.cost;
  return one.probability > other.probability + GOAL_SLACK;
}

/** The cheapest package that reaches the goal, or else the likeliest to be accepted; or the one of most net value. */
export function searchPackages(problem: JobProblem, perks = problem.space.perks): PricedPackage {
  return perks
    .flatMap((one) => contenders(problem, one))
    .reduce((best, one) => (isBetter(problem.goal, one, best) ? one : best));
}
