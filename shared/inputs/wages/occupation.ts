import type { Place } from '../../errors.ts';
import type { WageGap } from '../../warnings/catalogue/company/job-tables.ts';
import type { PERCENTILES } from '../company/columns.ts';
import type { Benchmark } from '../company/records.ts';

export type Percentile = (typeof PERCENTILES)[number];

/** One row of a published wage table, in yearly pay. A figure that is censored or suppressed is null. */
export interface Occupation extends Record<Percentile, number | null>, Pick<Benchmark, 'asOf'> {
  code: string;
  title: string;
  /** Its place in the classification. An occupation is deeper than the groups that hold it. */
  depth: number;
  /** Null for the whole country. The first name is the area's title, and the others are its codes. */
  area: string[] | null;
  /** Why it has no median: the reason under which the account counts its row, and the table's own reason. */
  gap: { kind: 'censored' | 'suppressed' | 'hourly_only'; cause: WageGap } | null;
  place: Place;
}

/** O*NET adds .00 to a code, and some systems drop its hyphen. */
export const codeKey = (code: string): string => code.trim().replace(/^(\d\d)[-‐-―]?(\d{4})(\.00)?$/, '$1-$2');
