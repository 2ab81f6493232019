import type { Labels } from '../../formats/tables/columns.ts';
import { hashId } from '../../formats/tables/ids.ts';
import type { Table } from '../../formats/tables/table.ts';
import type { ChoiceLog, LabelList } from './choice-log.ts';
import type { Pools } from './pools.ts';
import type { Feature } from './scores.ts';
import { BLANK, LEFT_OUT, OPEN } from './statuses.ts';

/** Hashed ids, with NaN for an empty cell. An id that the table has no column for is absent. */
export interface Ids {
  application?: Float64Array;
  candidate?: Float64Array;
  decision?: Float64Array;
}

/**
 * The rows of a hiring log as other tables join to them. The finalists come first, and decision `d` of the log has those
 * from `start[d]` up to `start[d + 1]`. The applications that belong to no decision follow.
 */
export interface Applications extends Ids {
  decision: Float64Array;
  start: Int32Array;
  /** For each finalist. */
  outcome: Uint8Array;
  line: Int32Array;
  /** For each finalist, the ratings that the log itself gives: `ratings[finalist * log.features.length + feature]`. */
  ratings: Float64Array;
  /** The ids of the open finalists, which a requisition's results name. No other person's id is kept. */
  openIds: Map<number, string>;
  /** For each decision. */
  decisionIds: string[];
  family: LabelList;
  location: LabelList;
}

/** The name under which the finalists' ids are also read as text. */
export const WRITTEN_ID = 'written id';

/** The column of a person's id, apart from `option`, which may hold an application's. */
export const CANDIDATE = 'candidate';

export const isOpen = (outcome: number): boolean => outcome === OPEN || outcome === BLANK;

/** A label for each decision: the first in the alphabet that its finalists have, so that their order does not matter. */
function labelOfEach(column: Labels | undefined, rows: Int32Array, start: Int32Array): LabelList {
  const list = { codes: new Int32Array(start.length - 1), labels: column?.labels ?? [''] };
  for (let d = 0; column && d < list.codes.length; d++) {
    for (let at = start[d]; at < start[d + 1]; at++) {
      const code = column.codes[rows[at]];
      if (code > 0 && (list.codes[d] === 0 || list.labels[code] < list.labels[list.codes[d]])) list.codes[d] = code;
    }
  }
  return list;
}

export function applicationsOf(
  table: Table,
  { log, pools }: { log: ChoiceLog; pools: Pools },
  own: Uint8Array,
  features: Feature[],
): Applications {
  const finalists = pools.rows.subarray(pools.start[1], pools.start.at(-1));
  const rows = new Int32Array(table.rows);
  rows.set(finalists);
  rows.set(pools.rows.subarray(0, pools.start[1]), finalists.length);
  for (let row = 0, at = finalists.length + pools.start[1]; row < table.rows; row++)
    if (own[row] === LEFT_OUT) rows[at++] = row;
  const start = new Int32Array(log.id.length + 1);
  for (let pool = 1, d = 0; pool < pools.start.length - 1; pool++)
    if (pools.start[pool + 1] > pools.start[pool]) start[++d] = pools.start[pool + 1] - pools.start[1];

  const gather = (of: (row: number) => number): Float64Array => {
    const values = new Float64Array(rows.length);
    for (let at = 0; at < rows.length; at++) values[at] = of(rows[at]);
    return values;
  };
  const keysOf = (name: string): Float64Array | undefined => {
    const values = table.values(name)?.subarray(0, table.rows);
    return values?.some((key) => !Number.isNaN(key)) ? gather((row) => values[row]) : undefined;
  };
  const ids = table.text('decision_id') as Labels;
  const hashes = ids.labels.map(hashId);
  const written = table.text(WRITTEN_ID);
  const ratings = new Float64Array(finalists.length * features.length);
  const openIds = new Map<number, string>();
  for (let at = 0; at < finalists.length; at++) {
    const row = finalists[at];
    for (let f = 0; f < features.length; f++) ratings[at * features.length + f] = features[f].values[row];
    if (written && isOpen(own[row])) openIds.set(at, written.labels[written.codes[row]]);
  }
  const outcome = new Uint8Array(finalists.length).map((_, at) => own[finalists[at]]);
  return {
    application: keysOf('application_id'),
    candidate: keysOf(CANDIDATE),
    decision: gather((row) => hashes[ids.codes[row]]),
    start,
    outcome,
    line: finalists.map((row) => table.lines[row]),
    ratings,
    openIds,
    decisionIds: Array.from(log.id, (_, d) => ids.labels[ids.codes[finalists[start[d]]]]),
    family: labelOfEach(table.text('job_family'), finalists, start),
    location: labelOfEach(table.text('location'), finalists, start),
  };
}
