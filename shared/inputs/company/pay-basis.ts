import type { Settings } from '../../../data-schemas/settings.ts';
import { HOURLY_RATE } from './columns.ts';
import type { Row } from './rows.ts';

// What a row's pay is for: a period, and a share of full time.

/** 40 hours a week. */
export const HOURS_PER_YEAR = 2080;

const PERIODS: [RegExp, number][] = [
  [/^(year(ly)?|annual(ly)?|annum|yr|pa|salary|salaried)$/, 1],
  [/^(month(ly)?|mo)$/, 12],
  [/^semimonthly$/, 24],
  [/^(biweekly|fortnight(ly)?)$/, 26],
  [/^(week(ly)?|wk)$/, 52],
  [/^(day|daily)$/, 260],
];

/** How many of a period, such as "Hourly" or "per month", make a year. */
export function periodsInYear(label: string, hours = HOURS_PER_YEAR): number | undefined {
  const word = label.toLowerCase().replace(/^per\b|[^a-z]/g, '');
  return /^(hour(ly)?|hr)$/.test(word) ? hours : PERIODS.find(([pattern]) => pattern.test(word))?.[1];
}

/** The factor that makes a row's salary yearly. It is 1 if the row gives no period. */
export function paidPer(row: Row, settings: Settings): number {
  const label = row.label('paid_per');
  const periods = label === null ? 1 : periodsInYear(label, settings.hours_per_year);
  if (!periods)
    row.refuse('paid_per', `${row.table.cite(label ?? '')} is not a period. Write hour, day, week, month or year.`);
  return periods ?? 1;
}

/** The column that holds a row's pay: its salary, or without one its hourly rate. */
export const payColumnOf = (row: Row, salary: string): string =>
  !row.number(salary) && row.number(HOURLY_RATE) ? HOURLY_RATE : salary;

export const hoursPerYear = (settings: Settings): number => settings.hours_per_year ?? HOURS_PER_YEAR;

/** No one works more than this many full weeks in one, so a larger share of full time is a percentage. */
const MOST_FTE = 1.5;

/** The share of full time that some cell gives, as a fraction or a percentage. */
export const shareOfFullTime = (value: number): number => (value > MOST_FTE ? value / 100 : value);

/** The share of full time that a row's pay is for. */
export function paidFte(row: Row): number {
  const value = row.number('paid_fte') ?? 1;
  const share = shareOfFullTime(value);
  if (share > 0 && share <= MOST_FTE) return share;
  row.refuse('paid_fte', `${row.table.cite(value)} is not a share of full time. Write one such as 0.6 or 60%.`);
  return 1;
}
