import type { Table } from '../../formats/tables/table.ts';
import { warning } from '../../warnings/warning.ts';
import { pairKey } from './key-index.ts';
import type { Pools } from './pools.ts';
import { type Feature, featureColumn } from './scores.ts';

/**
 * Where fewer finalists than these have several rows that differ, the rows are more likely a slip than a row for each
 * scorecard, and stay bad rows.
 */
const [LEAST_FINALISTS, LEAST_SHARE] = [3, 0.1];

/** Calls `visit` with the rows of each finalist who has several. Returns how many finalists there are. */
function eachRepeated(table: Table, pools: Pools, outcomes: Uint8Array, visit: (rows: Int32Array) => void): number {
  const keys = table.values('option') as Float64Array;
  const keyOf = (row: number): number => pairKey(keys[row], outcomes[row]) || -1 - row;
  let finalists = 0;
  for (let pool = 1; pool < pools.start.length - 1; pool++) {
    const [from, to] = [pools.start[pool], pools.start[pool + 1]];
    if (!mayRepeat(keys, pools.rows, from, to)) {
      finalists += to - from;
      continue;
    }
    const rows = pools.rows.slice(from, to).sort((a, b) => keyOf(a) - keyOf(b));
    for (let first = 0, end = 1; first < rows.length; first = end++, finalists++) {
      while (end < rows.length && keyOf(rows[end]) === keyOf(rows[first])) end++;
      if (end - first > 1) visit(rows.subarray(first, end));
    }
  }
  return finalists;
}

/** Comparing every pair allocates nothing, and is quicker than sorting up to this many rows. */
const SMALL_POOL = 24;

function mayRepeat(keys: Float64Array, rows: Int32Array, from: number, to: number): boolean {
  if (to - from > SMALL_POOL) return true;
  for (let a = from + 1; a < to; a++) for (let b = from; b < a; b++) if (keys[rows[a]] === keys[rows[b]]) return true;
  return false;
}

/** The mean of some ratings, summed in ascending order so that the order of the rows cannot change its last digit. */
export function meanRating(ratings: number[]): number {
  if (ratings.length > 2) ratings.sort((a, b) => a - b);
  return ratings.reduce((sum, rating) => sum + rating, 0) / ratings.length;
}

/**
 * Some exports have a row for each scorecard. This gives all of a finalist's rows the mean of their ratings, after which
 * they count once. `expected` says that the log comes from a system that exports it so.
 */
export function averageScorecardRows(
  table: Table,
  pools: Pools,
  outcomes: Uint8Array,
  features: Feature[],
  expected: boolean,
): void {
  if (features.length === 0 || !table.values('option')) return;
  const differ = (rows: Int32Array): boolean =>
    features.some(({ values }) => rows.some((row) => !Object.is(values[row], values[rows[0]])));
  let several = 0;
  const finalists = eachRepeated(table, pools, outcomes, (rows) => {
    several += Number(differ(rows));
  });
  if (several === 0 || (!expected && several < Math.max(LEAST_FINALISTS, LEAST_SHARE * finalists))) return;
  eachRepeated(table, pools, outcomes, (rows) => {
    for (const { name, values } of features) {
      const sound = [...rows].filter((row) => !table.faultAt(featureColumn(name), row));
      const mean = meanRating(sound.map((row) => values[row]).filter((value) => !Number.isNaN(value)));
      for (const row of sound) values[row] = mean;
    }
  });
  table.warnings.add(warning('finalist_rows_averaged', { count: several }));
}
