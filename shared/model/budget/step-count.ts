import { evenly } from '../numerics/evenly.ts';
import { type Bounded, searchCore } from './core-search.ts';
import { type Numbered, type Option, type Relaxation, relax, totalOf, undominated, upperBound } from './relaxation.ts';

// Pay rises in steps that are nearly alike: 1,000 of salary with a bonus of about a tenth. The last part of a step can
// then be neither spent nor ruled out by the linear bound, and the core search swells. So split on the number of
// steps: a selection takes either no more than the relaxation's, or at least one more. The first case is often settled by
// a knapsack of whole costs, and otherwise each is by surrogate relaxation.

/** A step this near a multiple of the unit, as a share of the unit, counts as one. */
const NEAR = 0.05;
/** The usual step is tried as up to so many units. Steps of 1,000, 1,100 and 1,150 have the unit 50. */
const MOST_UNITS = 50;
/** So many steps are looked at, and this share of them must be multiples of the unit. */
const SAMPLE = 2000;
const LEAST_SHARE = 0.9;
/** A surrogate halves or doubles the cost of a step up to so many times. Any rebate gives a valid bound. */
const HALVINGS = 12;
const BISECTIONS = 12;

/** The amount of which nearly every step is nearly a multiple, if there is one. */
function unitOf(groups: Option[][]): number | undefined {
  const steps = Float64Array.from(
    groups.flatMap((options) => options.slice(1).map(({ cost }, k) => cost - options[k].cost)),
  ).sort();
  const sample = evenly(steps.length, SAMPLE).map((k) => steps[k]);
  const shareOn = (unit: number): number =>
    sample.filter((step) => Math.abs(step / unit - Math.round(step / unit)) <= NEAR).length / sample.length;
  const units = Array.from({ length: MOST_UNITS }, (_, k) => steps[steps.length >> 1] / (k + 1));
  const shares = units.map(shareOn);
  return Math.max(...shares) >= LEAST_SHARE ? units[shares.indexOf(Math.max(...shares))] : undefined;
}

/** How many units each option lies above the first. Each step is rounded alone, so that small errors do not add up. */
function countSteps(options: Option[], unit: number): number[] {
  const counts = [0];
  for (let k = 1; k < options.length; k++)
    counts.push(counts[k - 1] + Math.round((options[k].cost - options[k - 1].cost) / unit));
  return counts;
}

/** The groups, with each option's count of steps. */
interface Counted {
  groups: Option[][];
  counts: number[][];
  unit: number;
  budget: number;
}

function repriced({ groups, counts }: Counted, costOf: (cost: number, count: number) => number): Numbered[][] {
  return groups.map((options, g) =>
    undominated(options.map(({ cost, value }, k) => ({ cost: costOf(cost, counts[g][k]), value }))),
  );
}

/**
 * Bounds the selections of at least `target` steps (side 1) or at most that many (side -1). A rebate on each step adds
 * that constraint to the budget's, and bisection finds the rebate at which the relaxation takes just so many steps.
 * The selection that is returned may break the budget. There is none if the bound is no more than `floor`.
 */
function searchSurrogate(problem: Counted, target: number, side: 1 | -1, floor: number): Bounded | undefined {
  const { counts, unit, budget } = problem;
  let [low, high] = [0, HALVINGS];
  for (let round = 1; ; round++) {
    const middle = (low + high) / 2;
    const rebate = unit * (1 - 2 ** (-side * middle));
    const groups = repriced(problem, (cost, count) => cost - rebate * count);
    const relaxation = relax(groups, budget - rebate * target);
    if (upperBound(relaxation) <= floor) return undefined;
    if (round === BISECTIONS) return searchCore(groups, relaxation);
    const taken = relaxation.base.reduce((total, { at }, g) => total + counts[g][at], 0);
    if (taken < target === side > 0) low = middle;
    else high = middle;
  }
}

/**
 * A selection within the budget, with a bound on all of them; or nothing, where the costs have no common step.
 * The groups are undominated, and its picks are positions in them.
 */
export function searchBySteps(groups: Option[][], budget: number, { base, slack }: Relaxation): Bounded | undefined {
  const unit = unitOf(groups);
  if (unit === undefined) return undefined;
  const counts = groups.map((options) => countSteps(options, unit));
  const problem = { groups, counts, unit, budget };
  const start = base.map((option, g) => groups[g].indexOf(option));
  const most = start.reduce((total, k, g) => total + counts[g][k], 0) + Math.floor(slack / unit);
  const fits = ({ picks }: Bounded): boolean => picks.reduce((total, k, g) => total + groups[g][k].cost, 0) <= budget;

  let best = { picks: start, value: totalOf(base, 'value') };
  const boundOf = (found: Bounded | undefined): number => {
    if (found && found.value > best.value && fits(found)) best = found;
    return found?.bound ?? -Infinity;
  };
  const whole = repriced(problem, (_, count) => count);
  let fewer = boundOf(searchCore(whole, relax(whole, most)));
  const more = boundOf(searchSurrogate(problem, most + 1, 1, best.value));
  if (fewer > best.value) fewer = Math.min(fewer, boundOf(searchSurrogate(problem, most, -1, best.value)));
  return { ...best, bound: Math.max(best.value, fewer, more) };
}
