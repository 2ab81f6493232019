import type { Band } from '../market.ts';
import {
  amountsOf,
  defaultStep,
  type PayItem,
  type PayPlan,
  packageCost,
  STEP_SLACK,
  type Steps,
  stepsWithin,
  valueAt,
  yearlyValue,
} from './pay.ts';

/** An amount that is `base + rate × salary`. */
interface Line {
  base: number;
  rate: number;
}

/** A value for each cash item but the salary, and the cost and the yearly value of a package with them. */
export interface CashMix {
  values: number[];
  cost: Line;
  value: Line;
}

/** Every package that a job may be offered. A list of values has a share, not an amount, for an item that is one. */
export interface PackageSpace {
  plan: PayPlan;
  salaries: Steps;
  /** Those nearest what the job usually gets come first, and so win a tie. */
  mixes: CashMix[];
  /** The values of the items that are not cash, with 0 for the others. The most usual come first. */
  perks: number[][];
  /** The positions of items that had too many steps to try them all. */
  thinned: number[];
}

/** Every combination of the items' steps is tried, up to so many. A combination of perks costs a curve of its own. */
const MOST_COMBINATIONS = { cash: 20_000, perks: 128 };

/** An item with a range and no step has about so many. */
export const DEFAULT_STEPS = 20;

/** Costs this close, as a share, are equal: the difference is rounding. */
export const SAME_COST = 1e-11;

function stepsOf({ type, min, max, step }: PayItem, usual: number): Steps {
  if (type === 'binary') return stepsWithin({ min: min ?? 0, max: max ?? 1 }, 1, 0);
  if (max === null) return { first: Math.max(usual, min ?? usual), step: 1, count: 1 };
  const range = { min: min ?? 0, max };
  return stepsWithin(range, step ?? (type === 'integer' ? 1 : (max - range.min) / DEFAULT_STEPS || 1), range.min);
}

/** At most so many positions of `count`, evenly spaced, with the first and the last. */
export function spanning(count: number, most: number): number[] {
  const kept = Math.min(count, most);
  return Array.from({ length: kept }, (_, k) => (kept === 1 ? 0 : Math.round((k * (count - 1)) / (kept - 1))));
}

function nearestStep(steps: Steps, value: number): number {
  return valueAt(steps, Math.min(steps.count - 1, Math.max(0, Math.round((value - steps.first) / steps.step))));
}

/** The combinations of some items' steps, nearest the usual first. Each item gives up steps until they are few enough. */
function combine(steps: Steps[], usual: number[], chosen: number[], most: number, thinned: number[]): number[][] {
  const counts = chosen.map((k) => steps[k].count);
  while (counts.reduce((product, count) => product * count, 1) > most) {
    const largest = counts.lastIndexOf(Math.max(...counts));
    counts[largest] = Math.floor(counts[largest] * 0.9);
  }
  let combinations = [{ values: steps.map(() => 0), distance: 0 }];
  for (const [at, k] of chosen.entries()) {
    const { count, step } = steps[k];
    if (counts[at] < count) thinned.push(k);
    const options =
      counts[at] === 1
        ? [nearestStep(steps[k], usual[k])]
        : spanning(count, counts[at]).map((n) => valueAt(steps[k], n));
    combinations = combinations.flatMap(({ values, distance }) =>
      options.map((value) => ({
        values: values.with(k, value),
        distance: distance + Math.round((1e6 * Math.abs(value - usual[k])) / (step * count)),
      })),
    );
  }
  return combinations.sort((a, b) => a.distance - b.distance).map(({ values }) => values);
}

/** `held` are the positions of items that stay at their usual value although they have a range. */
export function buildPackageSpace(plan: PayPlan, band: Band, usual: number[], held: number[]): PackageSpace {
  const { items, salary } = plan;
  const steps = items.map((item, k) => {
    const all = stepsOf(item, usual[k]);
    return held.includes(k) ? { ...all, first: nearestStep(all, usual[k]), count: 1 } : all;
  });
  const positions = [...items.keys()].filter((k) => k !== salary);
  const thinned: number[] = [];
  const [cash, perks] = [true, false].map((isCash) => {
    const chosen = positions.filter((k) => items[k].cash === isCash);
    return combine(steps, usual, chosen, isCash ? MOST_COMBINATIONS.cash : MOST_COMBINATIONS.perks, thinned);
  });
  const lineOf = (values: number[], total: typeof packageCost): Line => {
    const [base, atTop] = [0, band.max].map((pay) => total(plan, amountsOf(plan, values.with(salary, pay))));
    return { base, rate: (atTop - base) / band.max };
  };
  const mixes = cash.map((values) => ({
    values,
    cost: lineOf(values, packageCost),
    value: lineOf(values, yearlyValue),
  }));
  const { step, min } = items[salary];
  const salaries = stepsWithin(band, step ?? defaultStep(band.max), min ?? 0);
  return { plan, salaries, mixes, perks, thinned };
}

/** The values of the package with a mix of cash, some perks and the salary on a step. */
export function packageAt({ plan, salaries }: PackageSpace, mix: CashMix, perks: number[], step: number): number[] {
  return mix.values.map((value, k) => (k === plan.salary ? valueAt(salaries, step) : value + perks[k]));
}

/** The position among the salaries, with its fraction, at which a mix's cost or value is an amount. */
export const stepFor = ({ salaries }: PackageSpace, { base, rate }: Line, amount: number): number =>
  ((amount - base) / rate - salaries.first) / salaries.step;

/** Up to so many mixes are all worth trying. */
const FEW_MIXES = 12;

/**
 * The usual mix, and the few that give a yearly value at least cost within the band, or come nearest to it. Each item
 * counts at its central worth here, and the posterior then decides among them.
 */
export function cheapestMixes(space: PackageSpace, value: number, most = FEW_MIXES): CashMix[] {
  const { mixes, salaries } = space;
  if (mixes.length <= most) return mixes;
  const ranked = mixes.map((mix) => {
    const step = Math.min(salaries.count - 1, Math.max(0, Math.ceil(stepFor(space, mix.value, value) - STEP_SLACK)));
    const at = ({ base, rate }: Line): number => base + rate * (salaries.first + step * salaries.step);
    return { mix, shortfall: Math.max(0, value * (1 - STEP_SLACK) - at(mix.value)), cost: at(mix.cost) };
  });
  ranked.sort((a, b) => a.shortfall - b.shortfall || a.cost - b.cost);
  return [...new Set([mixes[0], ...ranked.slice(0, most).map(({ mix }) => mix)])];
}

/** The least and the most yearly value of any package. */
export function valueRange({ mixes, salaries }: PackageSpace): Band {
  const [lowest, highest] = [salaries.first, valueAt(salaries, salaries.count - 1)];
  return {
    min: mixes.reduce((least, { value }) => Math.min(least, value.base + value.rate * lowest), Infinity),
    max: mixes.reduce((most, { value }) => Math.max(most, value.base + value.rate * highest), 0),
  };
}

/** The values of the package with these perks that gives a yearly value at least cost. */
export function cheapestPackage(space: PackageSpace, perks: number[], value: number): number[] {
  const mix = cheapestMixes(space, value, 1).at(-1) ?? space.mixes[0];
  const step = Math.ceil(stepFor(space, mix.value, value) - STEP_SLACK);
  return packageAt(space, mix, perks, Math.min(space.salaries.count - 1, Math.max(0, step)));
}
