import type { Result } from '../../data-schemas/tables.ts';

type Labelled = Pick<Result<'calibrations'>, 'employer' | 'job_level'>;

export const sameGroup = (a: Labelled, b: Labelled): boolean =>
  a.employer === b.employer && a.job_level === b.job_level;

/** The rows about one employer at one level. */
export const ofGroup = <T extends Labelled>(rows: T[], group: Labelled): T[] =>
  rows.filter((row) => sameGroup(row, group));
