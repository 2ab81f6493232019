import type { Place } from '../../errors.ts';
import type { Job, Synonym } from '../company/records.ts';
import { foldJobLabel } from '../company/spelling.ts';

export const CROSSWALK_COLUMNS = ['table', 'part', 'ours', 'theirs', 'factor', 'basis'];

/** The folders whose labels a crosswalk can translate. */
export const CROSSWALK_TABLES = ['benchmarks', 'bands', 'employees', 'offers', 'logs'] as const;
export type CrosswalkTable = (typeof CROSSWALK_TABLES)[number];

/** What the column `part` calls each part of a job. */
export const PART_COLUMNS = { family: 'job_family', level: 'job_level', location: 'location' } as const;

/** Equal for two labels of one part that differ only in case and spacing. */
export const keyOf = (part: keyof Job, label: string | null): string => `${part} ${foldJobLabel(label ?? '')}`;

export interface CrosswalkRow extends Synonym {
  table: CrosswalkTable;
  /** Scales the pay that is found under `theirs`. */
  factor: number;
  guessed: boolean;
  place: Place;
}
