import { type Row, TABLE_NAMES, TABLES } from '../../data-schemas/tables.ts';
import { toParquet } from '../formats/write-parquet.ts';
import { arrowKey, manifestKey, parquetKey, runIdsAmong, tableFolder } from '../store/layout.ts';
import { mapLimited } from '../store/map-limited.ts';
import type { Store } from '../store/store.ts';
import { manifestIfSound } from './hold.ts';
import { rowsOf } from './published.ts';

async function readRow(store: Store, runId: string): Promise<Row<'runs'> | undefined> {
  const key = parquetKey('runs', runId);
  const found = await store.read(key);
  return found && (await rowsOf<'runs'>(key, found.bytes))[0];
}

const timesOf = ({ pinned_at, inputs_changed_at }: Row<'runs'>): Partial<Row<'runs'>> => ({
  pinned_at,
  inputs_changed_at,
});

/** The row of a run whose files are all there. */
export async function committedRun(store: Store, runId: string): Promise<Row<'runs'> | undefined> {
  const row = await readRow(store, runId);
  if (!row) return undefined;
  const listed = (await manifestIfSound(store, runId))?.tables;
  const tables = TABLE_NAMES.flatMap((table) => [parquetKey(table, runId), listed?.[table]?.arrow ?? []].flat());
  const keys = [manifestKey(runId), ...tables];
  return (await mapLimited(keys, (key) => store.pin(key))).every(Boolean) ? row : undefined;
}

/**
 * Writes a run's row, which is what makes the run exist. If the row is there already, only its two times of the inputs change,
 * and `pinned_at` only moves forward. That keeps the newest inputs the latest run, in whatever order attempts end.
 */
async function writeRow(store: Store, row: Row<'runs'>): Promise<void> {
  const { toArrow } = await import('../formats/write-arrow.ts');
  const key = parquetKey('runs', row.run_id);
  for (;;) {
    const found = await store.read(key);
    const [held] = found ? await rowsOf<'runs'>(key, found.bytes) : [row];
    const rows = [{ ...row, ...held, ...(row.pinned_at > held.pinned_at && timesOf(row)) }];
    await store.write(arrowKey('runs', row.run_id), toArrow(TABLES.runs, rows));
    if (await store.writeIf(key, toParquet(TABLES.runs, rows), found?.tag ?? null)) return;
  }
}

/**
 * An attempt that lost markets to a fault has the id `<inputs' id>-<suffix>`. It must not hide the complete run on the
 * same inputs, so that run takes its `pinned_at`, and wins the tie by its shorter id.
 */
async function keepCompleteRunAhead(store: Store, inputsId: string): Promise<void> {
  const ids = runIdsAmong(await store.list(tableFolder('runs'))).filter((id) => id.startsWith(`${inputsId}-`));
  const complete = ids.length > 0 && (await committedRun(store, inputsId));
  if (!complete) return;
  const partial = (await mapLimited(ids, (id) => readRow(store, id))).filter((row) => row !== undefined);
  const newest = partial.reduce((a, b) => (b.pinned_at > a.pinned_at ? b : a), complete);
  if (newest !== complete) await writeRow(store, { ...complete, ...timesOf(newest) });
}

/** Makes a run exist. Each attempt writes its own row before it looks for others, so one of any two sees both. */
export async function commitRun(store: Store, row: Row<'runs'>): Promise<void> {
  await writeRow(store, row);
  await keepCompleteRunAhead(store, row.run_id.split('-')[0]);
}
