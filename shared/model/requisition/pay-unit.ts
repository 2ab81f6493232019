import type { PayPlan } from './pay.ts';

// The report's script shares this file, so it imports no library.

export type Period = 'hour' | 'day' | 'week' | 'fortnight' | 'month' | 'year';

/** The currency and period in which a job is paid. Every amount is held yearly and in the workspace's currency. */
export interface PayUnit {
  currency: string | null;
  per: Period;
  /** What one of `currency` is worth in the workspace's. */
  rate: number;
  /** How many of the period make a year. */
  periods: number;
}

export const yearlyIn = (currency: string | null): PayUnit => ({ currency, per: 'year', rate: 1, periods: 1 });

/** What one of the unit is, yearly and in the workspace's currency. */
export const factorOf = ({ rate, periods }: PayUnit): number => rate * periods;

/** The least amount worth stating in a unit: a cent of an hourly rate, and else a whole one. */
export const grainOf = (unit: PayUnit): number => factorOf(unit) / (unit.per === 'hour' ? 100 : 1);

/** The unit of a job's cash beside its salary, which is a whole amount and no rate. */
export const wholeAmounts = (unit: PayUnit): PayUnit => ({ ...unit, per: 'year', periods: 1 });

/** An amount in a unit, without the noise that converting it there and back leaves in its last digits. */
export const toLocal = (value: number, unit: PayUnit): number =>
  factorOf(unit) === 1 ? value : Number((value / factorOf(unit)).toPrecision(10));

/** The unit of each item, or null for one that is not cash. */
export const itemUnits = ({ items, salary }: PayPlan, unit: PayUnit): (PayUnit | null)[] =>
  items.map(({ cash }, k) => (k === salary ? unit : cash ? wholeAmounts(unit) : null));
