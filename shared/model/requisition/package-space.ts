import type { Band } from '../market.ts';
import {
  defaultStep,
  itemCost,
  type PayItem,
  type PayPlan,
  type Steps,
  stepsWithin,
  valueAt,
  valueOfItem,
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
  const positions: number[] = [];
  for (let k = 0; k < kept; k++) positions.push(kept === 1 ? 0 : Math.round((k * (count - 1)) / (kept - 1)));
  return positions;
}

function nearestStep(steps: Steps, value: number): number {
  return valueAt(steps, Math.min(steps.count - 1, Math.max(0, Math.round((value - steps.first) / steps.step))));
}

/** For each item, the values that are tried, and how far each is from the usual one. */
type Options = { values: number[]; distances: number[] }[];

/** Each chosen item gives up steps until their combinations are few enough. The others are 0. */
function optionsOf(steps: Steps[], usual: number[], chosen: number[], most: number, thinned: number[]): Options {
  const counts = chosen.map((k) => steps[k].count);
  while (counts.reduce((product, count) => product * count, 1) > most) {
    const largest = counts.lastIndexOf(Math.max(...counts));
    counts[largest] = Math.floor(counts[largest] * 0.9);
  }
  return steps.map(({ count, step }, k) => {
    const kept = counts[chosen.indexOf(k)];
    if (kept === undefined) return { values: [0], distances: [0] };
    if (kept < count) thinned.push(k);
    const values =
      kept === 1 ? [nearestStep(steps[k], usual[k])] : spanning(count, kept).map((n) => valueAt(steps[k], n));
    const away = values.map((value) => Math.round((1e6 * Math.abs(value - usual[k])) / (step * count)));
    const nearest = away.reduce((one, other) => Math.min(one, other));
    return { values, distances: away.map((distance) => distance - nearest) };
  });
}

function combinationsOf(options: Options): number[][] {
  let combinations = [options.map(({ values }) => values[0])];
  for (const [k, { values }] of options.entries())
    if (values.length > 1) combinations = combinations.flatMap((one) => values.map((value) => one.with(k, value)));
  return combinations;
}

/** Sorts what stands for each of `combinationsOf(options)`, with those nearest the usual values first. */
function nearestFirst<T>(all: T[], options: Options): T[] {
  if (all.length === 1) return all;
  // Each distance is joined with its position into one whole number, so the sort is stable and needs no comparator.
  const keys = new Float64Array(all.length);
  let stride = all.length;
  for (const { distances } of options) {
    stride /= distances.length;
    for (let n = 0; n < keys.length; )
      for (let at = 0; at < distances.length; at++)
        for (const end = n + stride; n < end; n++) keys[n] += distances[at] * all.length + at * stride;
  }
  keys.sort();
  const sorted: T[] = [];
  for (let n = 0; n < keys.length; n++) sorted.push(all[(keys[n] - all.length * Math.floor(keys[n] / all.length)) | 0]);
  return sorted;
}

/** How many mixes of cash, and sets of perks, a job with this plan of its own has at most. */
export function mostCombinations({ items, salary }: PayPlan, held: number[]): { mixes: number; perks: number } {
  const searched = items.filter((_, k) => k !== salary && !held.includes(k));
  const product = (isCash: boolean): number =>
    searched.reduce((total, item) => (item.cash === isCash ? total * stepsOf(item, 0).count : total), 1);
  return {
    mixes: Math.min(MOST_COMBINATIONS.cash, product(true)),
    perks: Math.min(MOST_COMBINATIONS.perks, product(false)),
  };
}

/** The part of an item's amount that the salary leaves as it is. `shareOf` is the item's. */
export const fixedPart = (values: number[], k: number, shareOf: number | null, salary: number): number =>
  shareOf === null ? values[k] : shareOf === salary ? 0 : values[k] * values[shareOf];

function lineOf({ items, salary }: PayPlan, values: number[], total: typeof itemCost): Line {
  let base = 0;
  let rate = total(items[salary], 1);
  for (let k = 0; k < items.length; k++) {
    base += total(items[k], fixedPart(values, k, items[k].shareOf, salary));
    if (items[k].shareOf === salary) rate += total(items[k], values[k]);
  }
  return { base, rate };
}

const mixOf = (plan: PayPlan, values: number[]): CashMix => ({
  values,
  cost: lineOf(plan, values, itemCost),
  value: lineOf(plan, values, valueOfItem),
});

/** The mixes that were laid out last, and what they were made from. Most of a team's jobs have the same ones. */
export interface LastMixes {
  key?: string;
  mixes: CashMix[];
}

/** `held` are the positions of items that stay at their usual value although they have a range. */
export function buildPackageSpace(
  plan: PayPlan,
  band: Band,
  usual: number[],
  held: number[],
  last: LastMixes = { mixes: [] },
): PackageSpace {
  const { items, salary } = plan;
  const steps = items.map((item, k) => {
    const all = stepsOf(item, usual[k]);
    return held.includes(k) ? { ...all, first: nearestStep(all, usual[k]), count: 1 } : all;
  });
  const positions = [...items.keys()].filter((k) => k !== salary);
  const thinned: number[] = [];
  const [cash, perks] = [true, false].map((isCash) => {
    const chosen = positions.filter((k) => items[k].cash === isCash);
    return optionsOf(steps, usual, chosen, isCash ? MOST_COMBINATIONS.cash : MOST_COMBINATIONS.perks, thinned);
  });
  const key = JSON.stringify([
    cash.map(({ values }) => values),
    items.map((item) => [item.shareOf, itemCost(item, 1), valueOfItem(item, 1)]),
  ]);
  if (last.key !== key) Object.assign(last, { key, mixes: combinationsOf(cash).map((values) => mixOf(plan, values)) });
  const { step, min } = items[salary];
  const salaries = stepsWithin(band, step ?? defaultStep(band.max), min ?? 0);
  return {
    plan,
    salaries,
    mixes: nearestFirst(last.mixes, cash),
    perks: nearestFirst(combinationsOf(perks), perks),
    thinned,
  };
}

/** The values of the package with a mix of cash, some perks and the salary on a step. */
export function packageAt({ plan, salaries }: PackageSpace, mix: CashMix, perks: number[], step: number): number[] {
  return mix.values.map((value, k) => (k === plan.salary ? valueAt(salaries, step) : value + perks[k]));
}

/** The position among the salaries, with its fraction, at which a mix's cost or value is an amount. */
export const stepFor = ({ salaries }: PackageSpace, { base, rate }: Line, amount: number): number =>
  ((amount - base) / rate - salaries.first) / salaries.step;
