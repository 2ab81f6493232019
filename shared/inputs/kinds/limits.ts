import { LIMITS } from '../../../data-schemas/limits.ts';
import type { Limit } from './kind.ts';

// The limits that several kinds of table count towards. bench/limits.js runs at these and at each kind's own.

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
