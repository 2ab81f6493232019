import type { Band } from '../market.ts';
import {
  amountsOf,
  defaultStep,
  type PayItem,
  type PayPlan,
  STEP_SLACK,
  type Steps,
  stepsWithin,
  valueAt,
  yearlyCash,
} from './pay.ts';

/** A value for each cash item but the salary. With them, yearly cash is `base + rate × salary`. */
interface CashMix {
  values: number[];
  base: number;
  rate: number;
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
  const mixes = cash.map((values) => {
    const [base, atTop] = [0, band.max].map((pay) => yearlyCash(plan, amountsOf(plan, values.with(salary, pay))));
    return { values, base, rate: (atTop - base) / band.max };
  });
  const { step, min } = items[salary];
  const salaries = stepsWithin(band, step ?? defaultStep(band.max), min ?? 0);
  return { plan, salaries, mixes, perks, thinned };
}

/** The least and the most yearly cash of any package. */
export function cashRange({ mixes, salaries }: PackageSpace): Band {
  const [lowest, highest] = [salaries.first, valueAt(salaries, salaries.count - 1)];
  return {
    min: mixes.reduce((least, { base, rate }) => Math.min(least, base + rate * lowest), Infinity),
    max: mixes.reduce((most, { base, rate }) => Math.max(most, base + rate * highest), 0),
  };
}

/** The values of the package with these perks whose yearly cash is nearest an amount in the range, from one side. */
export function packageNear(space: PackageSpace, perks: number[], cash: number, side: 'above' | 'below'): number[] {
  const { plan, salaries, mixes } = space;
  const { first, step, count } = salaries;
  let best = { values: mixes[0].values, k: 0, gap: Infinity };
  for (const { values, base, rate } of mixes) {
    const position = ((cash - base) / rate - first) / step;
    const k =
      side === 'above'
        ? Math.max(0, Math.ceil(position - STEP_SLACK))
        : Math.min(count - 1, Math.floor(position + STEP_SLACK));
    const gap = Math.abs(base + rate * (first + k * step) - cash);
    if (k >= 0 && k < count && gap < best.gap - SAME_COST * cash) best = { values, k, gap };
  }
  return best.values.map((value, k) => (k === plan.salary ? valueAt(salaries, best.k) : value + perks[k]));
}
