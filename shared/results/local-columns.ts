import type { Row } from '../../data-schemas/tables.ts';
import { type PayUnit, type Period, toLocal, yearlyIn } from '../model/requisition/pay-unit.ts';

// A job's unit of pay, as the tables hold it.

export type UnitColumns = Pick<
  Row<'recommendations'>,
  'pay_currency' | 'paid_per' | 'exchange_rate' | 'periods_per_year'
>;

export const unitColumns = (unit: PayUnit | undefined): UnitColumns => ({
  pay_currency: unit?.currency ?? null,
  paid_per: unit?.per ?? null,
  exchange_rate: unit?.rate ?? null,
  periods_per_year: unit?.periods ?? null,
});

/** A market file, and a run before release 0.3, have no unit. Their amounts stand as they are. */
export function unitOfRow(row: UnitColumns, currency: string | null): PayUnit {
  const { pay_currency, paid_per: per, exchange_rate: rate, periods_per_year: periods } = row;
  return per && rate && periods ? { currency: pay_currency, per: per as Period, rate, periods } : yearlyIn(currency);
}

export const localOrNull = (value: number | null | undefined, unit: PayUnit | null | undefined): number | null =>
  typeof value === 'number' && unit ? toLocal(value, unit) : null;
