import type { Result } from '../../../data-schemas/tables.ts';
import type { Warning } from '../../warnings/warning.ts';

export type Rejected = Omit<Result<'rejected_rows'>, 'file'>;

export const [DECIDED, UNDECIDED, REJECTED] = [0, 1, 2];

/** One label for each decision. */
export interface LabelList {
  codes: Int32Array;
  labels: string[];
}

/**
 * One file of choices, with an entry for each decision in the typed arrays. It holds nothing from unmapped columns, and
 * no candidate's id from a hiring log.
 */
export interface ChoiceLog {
  file: string;
  features: string[];
  /** A hash of the decision's id. */
  id: Float64Array;
  /** Its first line. */
  line: Int32Array;
  fate: Uint8Array;
  /** The employer, or in an offer log the segment. */
  owner: LabelList;
  level: LabelList;
  /** The rest of the job, in an offer log. */
  job?: Record<'family' | 'location', LabelList>;
  /** The manager, or in an offer log the candidate. */
  chooser: LabelList;
  /** NaN where the file has none. */
  time: Float64Array;
  round: Float64Array;
  /** A hash of its options and their outcomes. */
  signature: Int32Array;
  /** The rows that it has in the file, and how many of those withdrew. */
  rows: Int32Array;
  withdrawn: Int32Array;
  /** A decided decision has the options `start[d]` up to `start[d + 1]`, the `hires[d]` chosen ones first. */
  start: Int32Array;
  hires: Int32Array;
  /** `values[option * features.length + feature]`; NaN is a missing rating. */
  values: Float64Array;
  /** The rows that belong to no decision, by the reason under which the account counts them. */
  leftOut?: Record<string, number>;
  /** By decision, with -1 for rows that belong to none. */
  rejected: Map<number, Rejected[]>;
  warnings: Warning[];
}
