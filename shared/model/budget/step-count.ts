import { evenly } from '../numerics/evenly.ts';
import { type Bounded, searchCore } from './core-search.ts';
import { type Numbered, type Option, type Relaxation, relax, totalOf, undominated, upperBound } from './relaxation.ts';

// Pay rises in steps that are nearly alike: 1,000 of salary with a bonus of about a tenth. The last part of a step can
// then be neither spent nor ruled out by the linear bound, and the core search swells. So split on the number of
// steps: a selection takes either no more than the relaxation's, or at least one more. The first case is a knapsack of
// whole costs, and the second is bounded by surrogate relaxation.

/** A step this near a multiple of the unit, as a share of the unit, counts as one. */
const NEAR = 0.05;
/** The usual step is tried as up to so many units. Steps of 1,000, 1,100 and 1,150 have the unit 50. */
const MOST_UNITS = 50;
/** So many steps are looked at, and this share of them must be multiples of the unit. */
const SAMPLE = 2000;
const LEAST_SHARE = 0.9;
/** The shares of a unit that the surrogate constraints leave in each step's cost. Any share gives a valid bound. */
const SURROGATES = [0, 1 / 256, 1 / 64, 1 / 16, 1 / 4];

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

/**
 * A selection within the budget, with a bound on all of them; or nothing, where the costs have no common step.
 * The groups are undominated, and its picks are positions in them.
 */
export function searchBySteps(groups: Option[][], budget: number, { base }: Relaxation): Bounded | undefined {
  const unit = unitOf(groups);
  if (unit === undefined) return undefined;
  const counts = groups.map((options) => countSteps(options, unit));
  const repriced = (costOf: (cost: number, count: number) => number): Numbered[][] =>
    groups.map((options, g) =>
      undominated(options.map(({ cost, value }, k) => ({ cost: costOf(cost, counts[g][k]), value }))),
    );
  const taken = base.reduce((total, option, g) => total + counts[g][groups[g].indexOf(option)], 0);
  const most = taken + Math.floor((budget - totalOf(base, 'cost')) / unit);

  const whole = repriced((_, count) => count);
  const fewer = searchCore(whole, relax(whole, most));
  const chosen = fewer.picks.map((k, g) => groups[g][k]);
  if (totalOf(chosen, 'cost') > budget) return undefined;
  let more = Infinity;
  for (const share of SURROGATES) {
    if (more <= fewer.value) break;
    const rebate = (1 - share) * unit;
    const surrogate = repriced((cost, count) => cost - rebate * count);
    more = Math.min(more, upperBound(relax(surrogate, budget - rebate * (most + 1))));
  }
  return { ...fewer, bound: Math.max(fewer.bound, more) };
}
