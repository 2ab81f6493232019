import type { Band } from '../market.ts';
import { tidy } from '../numerics/tidy.ts';

/** An item of a requisition's package. */
export interface PayItem {
  name: string;
  type: 'continuous' | 'integer' | 'binary';
  cash: boolean;
  /** The position of the item of which it is a share. Its range and step are then shares too. */
  shareOf: number | null;
  /** The years over which cash is spread. */
  years: number;
  /** What one unit costs, for a year if it is not cash. Null where nobody has said, which for cash is its face value. */
  unitCost: number | null;
  /** For cash: the worth, against salary, at which a package's value is computed. The posterior has the doubt about it. */
  worth: number;
  /** The share by which it may go either side of what its job got before any advice. */
  vary: number | null;
  min: number | null;
  max: number | null;
  step: number | null;
}

export interface PayPlan {
  items: PayItem[];
  /** The position of the salary. */
  salary: number;
}

/** An item's part of a package's yearly cost. */
export function itemCost({ cash, years, unitCost }: PayItem, amount: number): number {
  return cash ? (amount * (unitCost ?? 1)) / years : amount * (unitCost ?? 0);
}

export function yearlyCash({ items }: PayPlan, amounts: number[]): number {
  return items.reduce((total, item, k) => total + (item.cash ? amounts[k] / item.years : 0), 0);
}

/** An item's part of a package's yearly value. */
export const valueOfItem = ({ cash, worth, years }: PayItem, amount: number): number =>
  cash ? (worth * amount) / years : 0;

/** The salary that a package's cash counts as. */
export function yearlyValue({ items }: PayPlan, amounts: number[]): number {
  return items.reduce((total, item, k) => total + valueOfItem(item, amounts[k]), 0);
}

/** The yearly cost of all its items. */
export function packageCost({ items }: PayPlan, amounts: number[]): number {
  return tidy(items.reduce((total, item, k) => total + itemCost(item, amounts[k]), 0));
}

/** Turns each share into an amount. */
export function amountsOf({ items }: PayPlan, values: number[]): number[] {
  return items.map(({ shareOf }, k) => (shareOf === null ? values[k] : tidy(values[k] * values[shareOf])));
}

/** Without the last digits, which would differ with the currency's unit. */
export const unitless = (ratio: number): number => Math.round(ratio * 1e10) / 1e10;

/** A package as the acceptance model reads it. */
export function termsOfPackage(
  plan: PayPlan,
  amounts: number[],
  reference: number,
): { logRatio: number; items: (number | null)[] } {
  const value = yearlyValue(plan, amounts);
  const columnOf = (item: PayItem, k: number): number =>
    item.cash ? unitless(valueOfItem(item, amounts[k]) / value) : amounts[k];
  return {
    logRatio: unitless(Math.log(value / reference)),
    items: plan.items.map((item, k) => (k === plan.salary ? null : columnOf(item, k))),
  };
}

/** Where the settings give no step: the power of ten that is between 0.1% and 1% of the amount. */
export function defaultStep(amount: number): number {
  return 10 ** (Math.floor(Math.log10(amount) + 1e-9) - 2);
}

/** Evenly spaced values: `count` of them, from `first`. */
export interface Steps {
  first: number;
  step: number;
  count: number;
}

export const valueAt = ({ first, step }: Steps, k: number): number => tidy(first + k * step);

/** The share of a step by which rounding may put a value on the wrong side of it. */
export const STEP_SLACK = 1e-7;

/** The steps from `origin` that lie in a band, or the band's middle where none does. */
export function stepsWithin({ min, max }: Band, step: number, origin: number): Steps {
  const from = Math.ceil((min - origin) / step - STEP_SLACK);
  const to = Math.floor((max - origin) / step + STEP_SLACK);
  if (to < from) return { first: tidy((min + max) / 2), step, count: 1 };
  return { first: tidy(origin + from * step), step, count: to - from + 1 };
}
