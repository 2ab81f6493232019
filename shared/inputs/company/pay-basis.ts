import { FULL_WEEK } from '../../../data-schemas/limits.ts';
import type { LocationSpec } from '../../../data-schemas/settings/pay.ts';
import type { Settings } from '../../../data-schemas/settings.ts';
import { tidy } from '../../model/numerics/tidy.ts';
import { foldLabel } from '../../text/labels.ts';
import { FULL_TIME_HOURS, HOURLY_RATE } from './columns.ts';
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
  const periods = label === null ? 1 : periodsInYear(label, hoursPerYear(settings, row));
  if (!periods)
    row.refuse('paid_per', `${row.table.cite(label ?? '')} is not a period. Write hour, day, week, month or year.`);
  return periods ?? 1;
}

/** The column that holds a row's pay: its salary, or without one its hourly rate. */
export const payColumnOf = (row: Row, salary: string): string =>
  !row.number(salary) && row.number(HOURLY_RATE) ? HOURLY_RATE : salary;

/** What `locations` says of a location, however its case and spaces are written. */
export function locationIn({ locations }: Settings, name: string | null): LocationSpec | undefined {
  if (!locations || name === null) return undefined;
  const folded = foldLabel(name);
  return locations.get(name) ?? [...locations].find(([known]) => foldLabel(known) === folded)?.[1];
}

export const WEEKS = 52;

/** The hours of a full year at a location, where `locations` gives them. */
export function hoursAt(settings: Settings, location: string | null): number | undefined {
  const week = locationIn(settings, location)?.hours_per_week;
  return week && tidy(week * WEEKS);
}

/** The hours of a full year: the row's own, else those of its location, else the workspace's. */
export function hoursPerYear(settings: Settings, row?: Row): number {
  const week = row?.number(FULL_TIME_HOURS) ?? null;
  if (week !== null && week >= FULL_WEEK.min && week <= FULL_WEEK.max) return tidy(week * WEEKS);
  if (week !== null) row?.refuse(FULL_TIME_HOURS, 'The cell is not the hours of a full week. Write some such as 37.5.');
  const location = settings.locations && row ? row.label('location') : null;
  return hoursAt(settings, location) ?? settings.hours_per_year ?? HOURS_PER_YEAR;
}

/** Whether a factor that makes pay yearly is a count of hours. */
export const countsHours = (periods: number): boolean => periods > 25 * WEEKS && periods <= FULL_WEEK.max * WEEKS;

function isHourly(row: Row): boolean {
  const label = row.label('paid_per');
  return label !== null && periodsInYear(label) === HOURS_PER_YEAR;
}

/** No one works more than this many full weeks in one, so a larger share of full time is a percentage. */
const MOST_FTE = 1.5;

/** The share of full time that some cell gives, as a fraction or a percentage. */
export const shareOfFullTime = (value: number): number => (value > MOST_FTE ? value / 100 : value);

/** The share of full time that a row's salary is for. An hour's pay is the same however many are worked. */
export const paidFte = (row: Row): number => (isHourly(row) ? 1 : shareWorked(row));

/** The share of full time that a row's person works. */
export function shareWorked(row: Row): number {
  const value = row.number('paid_fte') ?? 1;
  const share = shareOfFullTime(value);
  if (share > 0 && share <= MOST_FTE) return share;
  row.refuse('paid_fte', `${row.table.cite(value)} is not a share of full time. Write one such as 0.6 or 60%.`);
  return 1;
}
