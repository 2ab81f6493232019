import { costOfDecline, lowerHull, type Tradeoff } from './hull.ts';
import { type JobChoices, type PricedPackage, pricePackage } from './package-search.ts';
import { type CashMix, type PackageSpace, packageAt, stepFor } from './package-space.ts';
import { packageCost, STEP_SLACK, valueAt } from './pay.ts';
import { type MixRange, promisingPackages, stepsOf } from './promising-packages.ts';

// A package's loss is cost / reference pay + K × E[(1 − p) / p]. The second term counts the declines for each filled
// opening, and K, the price of a decline, is in units of yearly reference pay.

/** How far a package's cost may lie above and below the usual package's, as shares of it. */
export interface CostLimits {
  maxRaise: number;
  maxCut: number;
}

export const lossOf = ({ cost, declines }: Tradeoff, reference: number, price: number): number =>
  cost / reference + price * declines;

/** The position among the salaries, whether the band has it or not, of the highest at which a mix costs at most an amount. */
const lastStepFor = (space: PackageSpace, mix: CashMix, cost: number): number =>
  Math.floor(stepFor(space, mix.cost, cost) + STEP_SLACK);

/** Whether the usual salary, or any package within the limits, lies above the job's highest salary. */
export function reachesAboveTop({ space, usual }: JobChoices, { maxRaise }: CostLimits): boolean {
  const { plan, salaries, mixes, perks } = space;
  if (usual.values[plan.salary] > valueAt(salaries, salaries.count - 1)) return true;
  const forCash = (1 + maxRaise) * usual.cost - Math.min(...perks.map((values) => packageCost(plan, values)));
  return mixes.some((mix) => lastStepFor(space, mix, forCash) >= salaries.count);
}

/** The packages with these perks whose cost lies within the limits: those in the first mix of cash, and the most promising others. */
function packagesWithin(problem: JobChoices, { maxRaise, maxCut }: CostLimits, perks: number[]): number[][] {
  const { space, usual } = problem;
  const perksCost = packageCost(space.plan, perks);
  const [least, most] = [1 - maxCut, 1 + maxRaise].map((factor) => factor * usual.cost - perksCost);
  const ranges: MixRange[] = [];
  for (const mix of space.mixes) {
    const from = Math.max(0, Math.ceil(stepFor(space, mix.cost, least) - STEP_SLACK));
    const to = Math.min(space.salaries.count - 1, lastStepFor(space, mix, most));
    if (from <= to) ranges.push({ mix, from, to });
  }
  const first = ranges
    .slice(0, 1)
    .flatMap((range) => stepsOf(range).map((step) => packageAt(space, range.mix, perks, step)));
  return ranges.length > 1 ? [...first, ...promisingPackages(problem, perks, ranges)] : first;
}

/**
 * The values of the packages with these perks that the limits allow. The band outranks the limits: where it leaves no
 * such package, the usual one is moved to the nearest salary in it.
 */
export function allowedValues(problem: JobChoices, limits: CostLimits, perks: number[]): number[][] {
  const { space, usual } = problem;
  const { plan, salaries } = space;
  const within = packagesWithin(problem, limits, perks);
  if (perks !== space.perks[0]) return within;
  const step = Math.round((usual.values[plan.salary] - salaries.first) / salaries.step);
  const nearest = packageAt(space, space.mixes[0], perks, Math.min(salaries.count - 1, Math.max(0, step)));
  const isUsual = nearest.every((value, k) => value === usual.values[k]);
  return isUsual || within.length === 0 ? [nearest, ...within] : within;
}

/** A package that is the best for some price of a decline. */
export interface Rung extends Pick<PricedPackage, 'cost' | 'declines' | 'values'> {
  /** The least price at which it is the best. */
  price: number;
}

/** The packages that a rising price chooses in turn. */
export function buildLadder(problem: JobChoices, limits: CostLimits): Rung[] {
  const chances = problem.usual.accepts.slice();
  const packages = problem.space.perks
    .flatMap((perks) => allowedValues(problem, limits, perks))
    .map((values) => pricePackage(problem, values, chances));
  return lowerHull(packages).map(({ cost, declines, values }, k, hull) => ({
    cost,
    declines,
    values,
    price: k > 0 ? costOfDecline(hull[k - 1], hull[k]) / problem.reference : 0,
  }));
}

export const rungAt = (ladder: Rung[], price: number): Rung =>
  ladder.findLast((rung) => rung.price <= price) ?? ladder[0];

/** One job among the past offers. */
export interface MixedJob {
  offers: number;
  usualCost: number;
  ladder: Rung[];
}

/** The price of a decline, and by what share the past offers' mix of jobs then costs more than it usually did. */
export interface SpendPrice {
  price: number;
  spend: number;
}

/** A price beyond every rung's lies this factor past the last. */
const PAST_THE_END = 1.01;

/** Prices closer than this share are one price, at which jobs that are alike all move together. */
const SAME_PRICE = 1e-9;

/**
 * Returns a function that gives the price at which the mix of jobs costs most nearly a share more than it usually did.
 * A range of prices does that, and the geometric middle is taken. It gives null if no job has a choice of packages.
 */
export function priceFinder(mix: MixedJob[]): (spend: number) => SpendPrice | null {
  const usual = mix.reduce((total, { offers, usualCost }) => total + offers * usualCost, 0);
  const steps = mix
    .flatMap(({ offers, ladder }) =>
      ladder.slice(1).map(({ price, cost }, k) => ({ price, rise: offers * (cost - ladder[k].cost) })),
    )
    .sort((a, b) => a.price - b.price);
  if (steps.length === 0) return () => null;
  let cost = mix.reduce((total, { offers, ladder }) => total + offers * ladder[0].cost, 0);
  const choices = [{ price: steps[0].price / PAST_THE_END, spend: cost / usual - 1 }];
  for (const [k, { price, rise }] of steps.entries()) {
    cost += rise;
    const next = steps[k + 1]?.price ?? price * PAST_THE_END ** 2;
    if (next > price * (1 + SAME_PRICE)) choices.push({ price: Math.sqrt(price * next), spend: cost / usual - 1 });
  }
  return (spend) =>
    choices.reduce((best, one) => (Math.abs(one.spend - spend) < Math.abs(best.spend - spend) ? one : best));
}
