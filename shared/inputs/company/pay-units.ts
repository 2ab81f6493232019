import type { Settings } from '../../../data-schemas/settings.ts';

/** Pay that differs from other pay by this factor is in another unit, or a digit off. Monthly pay differs by 12. */
export const MOST_RATIO = 5;

export const isApart = (a: number, b: number): boolean => a > MOST_RATIO * b || b > MOST_RATIO * a;

export interface SalaryBounds {
  min: number;
  max: number;
}

/** Yearly pay for full time, from below the lowest minimum wages to above the highest base salaries. */
const IN_DOLLARS: SalaryBounds = { min: 200, max: 10_000_000 };

/** The currencies of which about 1, 10, 100, 1,000 and 10,000 units buy a US dollar. */
const BY_MAGNITUDE = [
  'USD EUR GBP CHF CAD AUD NZD SGD BGN KWD BHD OMR JOD',
  'CNY HKD SEK NOK DKK PLN CZK RON BRL MXN ZAR ILS AED SAR QAR MYR PEN MAD TWD',
  'JPY INR RUB PHP THB ISK KES PKR LKR BDT UAH RSD EGP TRY',
  'KRW CLP HUF KZT NGN ARS',
  'IDR VND COP UZS PYG',
].map((codes) => codes.split(' '));

/** A currency that is unnamed, or not listed, has between these many units to the dollar. */
const ANY_UNITS = [0.5, 1_000_000];

/** The yearly salaries that somebody could be paid in a currency. The setting `possible_salary` replaces either end. */
export function possibleSalaries(currency: string | null, vouched?: Settings['possible_salary']): SalaryBounds {
  const magnitude = BY_MAGNITUDE.findIndex((codes) => codes.includes(currency ?? ''));
  const [fewest, most] = magnitude < 0 ? ANY_UNITS : [10 ** magnitude, 10 ** magnitude];
  return { min: vouched?.min ?? IN_DOLLARS.min * fewest, max: vouched?.max ?? IN_DOLLARS.max * most };
}

export const isPossibleSalary = (salary: number, { min, max }: SalaryBounds): boolean => salary >= min && salary <= max;
