import type { Source } from '../../formats/source.ts';
import { groupBy } from '../../model/collections/group-by.ts';
import type { WarehouseRow } from './row.ts';

/** A folder that stands for a time, such as dt=2024-07-01, month=7 or 2024-07-01. */
const PERIOD = /^(\w+=)?\d[\d\-_:%. TZA]*$/;

/** The folders of a path that stand for a time. It is empty for a file in no such folder. */
export function partitionOf(path: string): string {
  const folders = path.split(/[/\\]/).slice(0, -1);
  return folders.filter((folder) => PERIOD.test(folder)).join('/');
}

/** A table's files by partition, the oldest first. */
function partitionsOf(sources: Source[]): Source[][] {
  return [...groupBy(sources, ({ name }) => partitionOf(name))]
    .sort(([a], [b]) => a.localeCompare(b, 'en', { numeric: true }))
    .map(([, files]) => files);
}

const bytesOf = (files: Source[]): number => files.reduce((sum, { size }) => sum + size, 0);

function markRepeated(rows: WarehouseRow[]): void {
  for (const row of rows) if (row.fate !== 'rejected') row.fate = 'repeated';
}

/**
 * Reads a table's partitions. They are whole snapshots if the newest has most of the rows of the oldest and of the
 * largest, and then only the newest counts. Otherwise they add up, and a row counts as its newest partition has it.
 */
export async function readPartitions(
  sources: Source[],
  read: (files: Source[]) => Promise<WarehouseRow[]>,
  identify: (row: WarehouseRow) => string,
): Promise<{ rows: WarehouseRow[]; snapshot?: string }> {
  const earlier = partitionsOf(sources);
  const newest = earlier.pop() ?? [];
  const latest = await read(newest);
  if (earlier.length === 0) return { rows: latest };

  const seen = new Set(latest.map(identify));
  const largest = earlier.reduce((most, files) => (bytesOf(files) > bytesOf(most) ? files : most));
  const samples = new Map<Source[], WarehouseRow[]>();
  for (const files of new Set([earlier[0], largest])) samples.set(files, await read(files));
  const sampled = [...samples.values()].filter((rows) => rows.length > 0);
  const isRepeated = (rows: WarehouseRow[]): boolean =>
    2 * rows.filter((row) => seen.has(identify(row))).length > rows.length;
  if (sampled.length > 0 && sampled.every(isRepeated)) {
    markRepeated(sampled.flat());
    // An older row is left out of the table, since a lookup by id finds even those that are not in use.
    return { rows: latest, snapshot: partitionOf(newest[0].name) };
  }

  let rows = latest;
  for (const files of earlier.reverse()) {
    const older = samples.get(files) ?? (await read(files));
    const replaced = new Set(older.filter((row) => seen.has(identify(row))));
    markRepeated([...replaced]);
    for (const row of older) seen.add(identify(row));
    rows = older.filter((row) => !replaced.has(row)).concat(rows);
  }
  return { rows };
}
