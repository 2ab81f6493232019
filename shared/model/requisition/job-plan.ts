import type { Band } from '../market.ts';
import { tidy } from '../numerics/tidy.ts';
import { DEFAULT_STEPS } from './package-space.ts';
import { defaultStep, type PayItem, type PayPlan, STEP_SLACK } from './pay.ts';
import { factorOf, type PayUnit, toLocal, wholeAmounts } from './pay-unit.ts';

// The items of one job: with the ranges that its band gives them, and on steps of its own currency and period.

const CENT = 0.01;

/** A step may be this many times the one that the settings ask for, so that $1,000 becomes €1,000. */
const COARSER = 1.2;

/** The largest of 1, 2.5 or 5 times a power of ten that is about as fine as a step. It is a whole number of cents. */
function roundStep(step: number): number {
  const most = COARSER * step;
  if (!(most > CENT)) return CENT;
  const power = 10 ** Math.floor(Math.log10(most));
  const multiples = power < 0.1 || power === 1 ? [5, 1] : [5, 2.5, 1];
  return tidy(power * (multiples.find((one) => one * power <= most) ?? 1));
}

/** The first and last multiples of a step in a range. The last is the lower where there is none. */
const multiplesIn = ({ min, max }: Band, step: number): Band => ({
  min: tidy(Math.ceil(min / step - STEP_SLACK) * step),
  max: tidy(Math.floor(max / step + STEP_SLACK) * step),
});

/** A round local step near `wanted`, or a finer one if the range holds none of those. Both are in the workspace's money. */
function localStep(wanted: number, range: Band, unit: PayUnit): number {
  const factor = factorOf(unit);
  const holds = ({ min, max }: Band): boolean => min <= max;
  let step = roundStep(wanted / factor);
  while (step > CENT && !holds(multiplesIn(range, step * factor))) step = roundStep(step / 2);
  return step * factor;
}

function localSalary(item: PayItem, range: Band, unit: PayUnit): PayItem {
  if (factorOf(unit) === 1) return item;
  // Hourly rates go by five cents, and so by half of the step of a yearly salary.
  const usual = (defaultStep(toLocal(range.max, unit)) * factorOf(unit)) / (unit.per === 'hour' ? 2 : 1);
  // The steps count from the item's least, and the range has taken that into account already.
  return { ...item, min: null, step: localStep(item.step ?? usual, range, unit) };
}

function localCash(item: PayItem, unit: PayUnit): PayItem {
  const { min, max } = item;
  if (max === null) {
    const step = min ? localStep(defaultStep(min), { min, max: Infinity }, unit) : 1;
    return { ...item, min: min && multiplesIn({ min, max: min }, step).min };
  }
  const range = { min: min ?? 0, max };
  const step = localStep(item.step ?? ((max - range.min) / DEFAULT_STEPS || max), range, unit);
  const ends = multiplesIn(range, step);
  return { ...item, step, ...(ends.min <= ends.max && ends) };
}

type Ends = Pick<PayItem, 'min' | 'max'>;

/** An end that the band leaves out stays as the settings have it, unless that would cross the band's own. */
function withRange(item: PayItem, own: Ends): PayItem {
  return {
    ...item,
    min: own.min ?? (item.min === null ? null : Math.min(item.min, own.max ?? Infinity)),
    max: own.max ?? (item.max === null ? null : Math.max(item.max, own.min ?? -Infinity)),
  };
}

const isAmount = ({ cash, shareOf }: PayItem): boolean => cash && shareOf === null;

/** The range that `vary` gives has about so many steps. */
const VARIED_STEPS = 10;

/** The item with the range that `vary` gives it around `baseline`, inside the range that it has. */
function varied(item: PayItem, vary: number, baseline: number, unit: PayUnit): PayItem {
  const origin = item.min ?? 0;
  const [min, max] = [1 - vary, 1 + vary].map((factor) =>
    tidy(Math.min(item.max ?? Infinity, Math.max(origin, factor * baseline))),
  );
  const given = item.step ?? (item.type === 'integer' ? 1 : null);
  const fine = (max - min) / VARIED_STEPS;
  if (isAmount(item) && (given === null || unit.rate !== 1))
    return localCash({ ...item, min, max, step: given ?? (fine || null) }, unit);
  // A share is rounded as a percentage.
  const step = given ?? tidy(roundStep(100 * fine) / 100);
  const ends = multiplesIn({ min: min - origin, max: max - origin }, step);
  if (ends.min > ends.max) return { ...item, min: tidy((min + max) / 2), max: tidy((min + max) / 2) };
  return { ...item, step, min: tidy(origin + ends.min), max: tidy(origin + ends.max) };
}

/**
 * `ranges` are the band's, by the items' names, and `baseline` has what the job got before any advice. A job that has
 * neither, and is paid as the workspace counts, keeps `plan`.
 */
export function jobPlan(
  plan: PayPlan,
  salaries: Band,
  unit: PayUnit,
  ranges: Record<string, Ends> = {},
  baseline?: number[],
): PayPlan {
  const items = plan.items.map((item, k) => {
    if (k === plan.salary) return localSalary(item, salaries, unit);
    const isBanded = Object.hasOwn(ranges, item.name);
    const ranged = isBanded ? withRange(item, ranges[item.name]) : item;
    if (baseline && item.vary !== null) return varied(ranged, item.vary, baseline[k], wholeAmounts(unit));
    return isAmount(item) && (isBanded || unit.rate !== 1) ? localCash(ranged, wholeAmounts(unit)) : ranged;
  });
  return { ...plan, items };
}

/** A job's usual items, with each converted amount rounded to two significant digits unless it has at most three. */
export function roundedLocally({ items }: PayPlan, values: number[], unit: PayUnit): number[] {
  return values.map((value, k) => {
    if (unit.rate === 1 || !isAmount(items[k])) return value;
    const local = toLocal(value, wholeAmounts(unit));
    return Number(local.toPrecision(3)) === local ? value : tidy(Number(local.toPrecision(2)) * unit.rate);
  });
}
