import { LIMITS } from '../../data-schemas/limits.ts';
import { InputError } from '../errors.ts';
import type { SizeCheck } from '../formats/tables/table.ts';
import { grouped } from '../text/format.ts';

// The limits that readers stop at, or that several kinds of table count towards.

/** How much of something a run has memory for, in all of a workspace's tables together. */
export interface Limit {
  most: number;
  noun: string;
  remedy: string;
}

export const KEEP_RECENT = 'Keep the recent years, and remove exports that later ones repeat.';

export const RATINGS: Limit = {
  most: LIMITS.ratings,
  noun: 'ratings in logs (rows × competencies or items)',
  remedy: `${KEEP_RECENT} Or give one utility column.`,
};

export const BAD_ROWS: Limit = {
  most: LIMITS.badRows,
  noun: 'rows that are set aside',
  remedy: 'Check the columns and the statuses in the settings against these files.',
};

export const RECORDS: Limit = {
  most: LIMITS.recordRows,
  noun: 'rows of benchmarks, bands, requisitions and employees',
  remedy: 'Keep those of your own jobs.',
};

export const PAST_OFFERS: Limit = { most: LIMITS.pastOffers, noun: 'past offers', remedy: KEEP_RECENT };

export const DRAFTS: Limit = { most: LIMITS.recordRows, noun: 'offers to predict', remedy: 'Split the file.' };

export const OPEN_ROLES: Limit = {
  most: LIMITS.requisitions,
  noun: 'open requisitions',
  remedy: 'Map their status, so that the closed ones do not count, or share them between workspaces.',
};

export const CROSSWALK_ROWS: Limit = {
  most: LIMITS.crosswalkRows,
  noun: 'rows of a crosswalk',
  remedy: 'Keep those of the labels that are in use.',
};

/** Which rows are open is known only once the table is whole. */
export const REQUISITION_ROWS: Limit = {
  most: LIMITS.recordRows,
  noun: `rows of requisitions, of which ${grouped(LIMITS.requisitions, 0)} may be open`,
  remedy: 'Export only the open ones, or share them between workspaces.',
};

export const SCORES: Limit = { most: LIMITS.rows, noun: 'ratings on scorecards', remedy: KEEP_RECENT };

export const ANSWERS: Limit = { most: LIMITS.surveyAnswers, noun: 'answers to survey tasks', remedy: KEEP_RECENT };

/** A task may have so many options that a survey passes this limit with fewer answers than it may have. */
export const SURVEY_ROWS: Limit = {
  most: LIMITS.recordRows,
  noun: 'rows in one file of a survey',
  remedy: KEEP_RECENT,
};

/** The refusal of a file that passes a limit by itself. It is not read to its end, so its size is unknown. */
export const pastLimit = (file: string, { most, noun, remedy }: Limit): InputError =>
  InputError.at({ file }, `is too long: a run has memory for ${grouped(most, 0)} ${noun}. ${remedy}`);

/**
 * Stops the reading of a table whose every row is to become a record. Bad and unused rows count towards no `limit`, and
 * are known only once the table is whole, so it may have more rows than that, up to the most that any such table may.
 */
export const recordsWithin =
  (limit: Limit): SizeCheck =>
  ({ file, rows }) => {
    if (rows > LIMITS.recordRows) throw pastLimit(file, limit);
  };
