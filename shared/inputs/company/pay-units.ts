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

/**
 * A low yearly pay for full time, in the currencies in which a month's pay could pass for a year's in dollars. Each is
 * a round figure of the order of the country's lowest wages, and is used only to raise a doubt.
 */
const LOW_YEARLY = new Map(
  Object.entries({
    'BRL MYR': 18_000,
    'AED SAR QAR CNY RON PLN': 30_000,
    'ILS ZAR MXN': 50_000,
    'HKD INR PHP THB': 100_000,
    'SEK NOK DKK CZK TWD': 150_000,
    'JPY ISK HUF': 1_500_000,
    'KRW CLP COP': 5_000_000,
    'IDR VND': 25_000_000,
  }).flatMap(([codes, pay]) => codes.split(' ').map((code) => [code, pay] as const)),
);

/** Typical pay under this is likelier a month's than a year's, in each of some currencies. It is 0 if one is not listed. */
export const lowYearlyPay = (codes: string[]): number =>
  codes.length > 0 ? Math.min(...codes.map((code) => LOW_YEARLY.get(code) ?? 0)) : 0;

export const isPossibleSalary = (salary: number, { min, max }: SalaryBounds): boolean => salary >= min && salary <= max;
