import type { Settings } from '../../../data-schemas/settings.ts';
import { payItemsOf } from './pay-items.ts';

// Our names for the columns of each folder's tables. The folder's `columns` setting maps them to the user's headers.

export const JOB_COLUMNS = ['job_family', 'job_level', 'location'];

export const PERCENTILES = ['p10', 'p25', 'p50', 'p75', 'p90'] as const;

/** Where an export gives the pay of hourly people in a column of its own. */
export const HOURLY_RATE = 'hourly_rate';

/** The hours of a full week, for a row of hourly pay. */
export const FULL_TIME_HOURS = 'full_time_hours';

export const BENCHMARK_COLUMNS = [...JOB_COLUMNS, ...PERCENTILES, 'as_of', 'currency', 'paid_per'];

export const BAND_COLUMNS = [...JOB_COLUMNS, 'min', 'max', 'as_of', 'currency', 'paid_per', FULL_TIME_HOURS];

/** The names that `bands.columns` may map. Each item but the salary may have a range of its own. */
export function bandColumns(settings: Settings): string[] {
  const items = payItemsOf(settings).slice(1);
  return [...BAND_COLUMNS, ...items.flatMap(({ name }) => [`${name}_min`, `${name}_max`])];
}

export const EMPLOYEE_COLUMNS = [
  'employee_id',
  ...JOB_COLUMNS,
  'salary',
  HOURLY_RATE,
  'currency',
  'paid_fte',
  'paid_per',
];

export const REQUISITION_COLUMNS = [
  'requisition_id',
  ...JOB_COLUMNS,
  'manager',
  'openings',
  'priority',
  'status',
  'opened_at',
  'recruiter',
];

/** A wide table has a column for each attribute in place of `attribute` and `rating`. */
export const SCORECARD_COLUMNS = [
  'candidate_id',
  'application_id',
  'decision_id',
  'stage',
  'interviewer',
  'attribute',
  'rating',
];

/** Where an export has one row for each offer, the salary at which it opened. */
export const OPENING_SALARY = 'opening_salary';

/** The pay items and the covariates come on top of these. */
export const OFFER_COLUMNS = [
  'decision_id',
  'chosen',
  'candidate_id',
  'application_id',
  'requisition_id',
  'segment',
  ...JOB_COLUMNS,
  'decided_at',
  'sent_at',
  'version',
  OPENING_SALARY,
  HOURLY_RATE,
  'reference_pay',
  'decline_reason',
  'currency',
  'paid_fte',
  'paid_per',
  FULL_TIME_HOURS,
];

/** The names that `offers.columns` may map. */
export function offerColumns(settings: Settings): string[] {
  const pay = payItemsOf(settings).map(({ name }) => name);
  return [...new Set([...OFFER_COLUMNS, ...pay, ...settings.acceptance.covariates, ...(settings.offers?.items ?? [])])];
}

/** The attributes that the settings name, which a wide table of scorecards has as columns. */
export function namedAttributes({ scorecards, weights, scales, learn_weights }: Settings): string[] {
  const mapped = [...(scorecards?.columns?.keys() ?? [])].filter((name) => !SCORECARD_COLUMNS.includes(name));
  const scaled = learn_weights || mapped.length === 0 ? [...(scales?.keys() ?? [])] : [];
  return scorecards?.attributes ?? [...new Set([...mapped, ...(weights?.keys() ?? scaled)])];
}
