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
  /** The yearly cost of one unit of an item that is not cash, or null where nobody has said. */
  unitCost: number | null;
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
  return cash ? amount / years : amount * (unitCost ?? 0);
}

export function yearlyCash({ items }: PayPlan, amounts: number[]): number {
  return items.reduce((total, item, k) => total + (item.cash ? itemCost(item, amounts[k]) : 0), 0);
}

/** Yearly cash, plus the yearly cost of the other items. */
export function packageCost({ items }: PayPlan, amounts: number[]): number {
  return tidy(items.reduce((total, item, k) => total + itemCost(item, amounts[k]), 0));
}

/** The values of the items that are not cash, which the acceptance model reads one by one. */
export function nonCashValues<T>({ items }: PayPlan, values: T[]): T[] {
  return values.filter((_, k) => !items[k].cash);
}

/** Turns each share into an amount. */
export function amountsOf({ items }: PayPlan, values: number[]): number[] {
  return items.map(({ shareOf }, k) => (shareOf === null ? values[k] : tidy(values[k] * values[shareOf])));
}

/** ln(cash / reference), without the last digits, which would differ with the currency's unit. */
export function logRatioOf(cash: number, reference: number): number {
  return Math.round(Math.log(cash / reference) * 1e10) / 1e10;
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
