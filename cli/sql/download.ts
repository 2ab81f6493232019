import { mkdir, writeFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import { RunError } from '../../shared/errors.ts';
import { parquetKey } from '../../shared/store/layout.ts';
import { mapLimited } from '../../shared/store/map-limited.ts';
import type { Store } from '../../shared/store/store.ts';
import type { Catalog, ResultFile } from './catalog.ts';

/** These functions take a table's name as a value, so the text does not show which tables are read. */
const NAMES_AS_VALUES = /\b(query|query_table|json_execute_serialized_sql)\b/i;

function mayRead(sql: string, { table, runId }: ResultFile, latestRunId: string | undefined): boolean {
  if (table === 'runs' || NAMES_AS_VALUES.test(sql)) return true;
  const mentions = (name: string): boolean => new RegExp(`\\b${name}\\b`, 'i').test(sql);
  return mentions(`(committed_)?${table}`) || (mentions(`latest_${table}`) && runId === (latestRunId ?? runId));
}

/** Copies the files that a query may read to their paths, and returns the catalog of those alone. */
export async function downloadFor(sql: string, catalog: Catalog, store: Store): Promise<Catalog> {
  const files = catalog.files.filter((file) => mayRead(sql, file, catalog.latestRunId));
  await mapLimited(files, async ({ table, runId, path }) => {
    const key = parquetKey(table, runId);
    const entry = await store.pin(key);
    if (!entry) throw new RunError(`${key} was deleted during the query. Ask again.`);
    await mkdir(dirname(path), { recursive: true });
    // Analysts may read current versions only.
    await writeFile(path, store.open({ ...entry, version: undefined }).chunks());
  });
  return { ...catalog, files };
}
