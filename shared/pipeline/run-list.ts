import { parquetMetadata, parquetReadObjects, parquetSchema } from 'hyparquet';
import { FORMAT_VERSION } from '../../data-schemas/format-version.ts';
import type { Row, TableName } from '../../data-schemas/tables.ts';
import { InputError } from '../errors.ts';
import { toArrayBuffer } from '../formats/source.ts';
import { parquetKey, runIdsAmong, tableFolder } from '../store/layout.ts';
import { mapLimited } from '../store/map-limited.ts';
import type { Store } from '../store/store.ts';
import { compareText } from '../text/labels.ts';

// Finds the published runs. It loads no schema, so that a command that needs only the latest run starts quickly.

export const damaged = (file: string): InputError => InputError.at({ file }, 'is damaged. Delete it, and run again.');

export const missing = (file: string): InputError =>
  InputError.at({ file }, 'is missing. Run those inputs again to restore it.');

export function checkVersion(file: string, version: number): void {
  if (version > FORMAT_VERSION) throw InputError.at({ file }, 'was written by a newer qoffer. Upgrade to read it.');
}

async function decode(file: ArrayBuffer, only?: readonly string[]): Promise<Record<string, unknown>[]> {
  const metadata = parquetMetadata(file);
  const stored = parquetSchema(metadata).children.map(({ element }) => element.name);
  return parquetReadObjects({ file, metadata, columns: only?.filter((name) => stored.includes(name)) });
}

/** With `only`, the rows have just those of its columns that the file has. */
export async function rowsOf<T extends TableName>(
  file: string,
  bytes: Uint8Array,
  only?: readonly string[],
): Promise<Row<T>[]> {
  const rows = await decode(toArrayBuffer(bytes), only).catch(() => Promise.reject(damaged(file)));
  for (const row of rows) for (const name in row) if (row[name] instanceof Date) row[name] = row[name].toISOString();
  return rows as Row<T>[];
}

export async function bytesOf(store: Store, file: string): Promise<Uint8Array> {
  const found = await store.read(file);
  if (!found) throw missing(file);
  return found.bytes;
}

export async function readTable<T extends TableName>(store: Store, table: T, runId: string): Promise<Row<T>[]> {
  const file = parquetKey(table, runId);
  return rowsOf<T>(file, await bytesOf(store, file));
}

/** Every committed run, the latest first. With `onDamaged`, a run whose row cannot be read is left out. */
export async function listRuns(store: Store, onDamaged?: (runId: string) => void): Promise<Row<'runs'>[]> {
  const ids = runIdsAmong(await store.list(tableFolder('runs')));
  const rowsFor = (id: string): Promise<Row<'runs'>[]> =>
    readTable(store, 'runs', id).catch((error) => {
      if (!onDamaged || !(error instanceof InputError)) throw error;
      onDamaged(id);
      return [];
    });
  const runs = (await mapLimited(ids, rowsFor)).flat();
  for (const { run_id, format_version } of runs) checkVersion(parquetKey('runs', run_id), format_version);
  return runs.sort((a, b) => compareText(b.pinned_at, a.pinned_at) || compareText(a.run_id, b.run_id));
}
