import { type AsyncBuffer, parquetMetadataAsync, parquetReadObjects } from 'hyparquet';
import { type Manifest, manifest } from '../../data-schemas/manifest.ts';
import { kindOfOldRow } from '../../data-schemas/role-kinds.ts';
import { type Row, TABLE_NAMES, TABLES, type TableName, type Tables } from '../../data-schemas/tables.ts';
import { InputError } from '../errors.ts';
import { collect, toArrayBuffer } from '../formats/source.ts';
import { manifestKey, parquetKey } from '../store/layout.ts';
import { mapLimited } from '../store/map-limited.ts';
import type { Store } from '../store/store.ts';
import type { WarningFields } from '../warnings/describe.ts';
import { type StoredWarnings, storedWarningReader } from '../warnings/stored.ts';
import { likeliestHires } from './matches.ts';
import { bytesOf, checkVersion, damaged, missing, readTable, rowsOf } from './run-list.ts';

// Reads back what runs have published.

export { listRuns, rowsOf } from './run-list.ts';

export async function readManifest(store: Store, runId: string): Promise<Manifest> {
  const file = manifestKey(runId);
  const text = Buffer.from(await bytesOf(store, file)).toString();
  try {
    const raw = JSON.parse(text);
    checkVersion(file, raw.format_version);
    return manifest.parse(raw);
  } catch (error) {
    throw error instanceof InputError ? error : damaged(file);
  }
}

/**
 * A run's manifest, and some of its tables. Where an older release wrote it, a later table is empty and a later column
 * null, except that every warning is given its code.
 */
export async function readRun<T extends TableName>(
  store: Store,
  runId: string,
  names: T[],
): Promise<{ manifest: Manifest & WarningFields; tables: Pick<Tables, T> }> {
  const withCodes = storedWarningReader();
  const manifest = withCodes(await readManifest(store, runId));
  const tables = await mapLimited(names, async (table) => {
    const rows: object[] = table in manifest.tables ? await readTable(store, table, runId) : [];
    const later = Object.keys(TABLES[table].columns).filter((column) => rows.length > 0 && !(column in rows[0]));
    const nulls = Object.fromEntries(later.map((column) => [column, null]));
    const filled = later.length > 0 ? rows.map((row) => ({ ...row, ...nulls })) : rows;
    if (table === 'recommendations' && later.includes('kind'))
      for (const row of filled as Row<'recommendations'>[]) row.kind = kindOfOldRow(row);
    return [table, 'warnings' in TABLES[table].columns ? (filled as StoredWarnings[]).map(withCodes) : filled];
  });
  return { manifest, tables: Object.fromEntries(tables) };
}

/** Some columns of a run's `recommendations`, which has over a hundred. They must be those of release 0.2. */
export async function readRecommendations<C extends keyof Row<'recommendations'>>(
  store: Store,
  runId: string,
  columns: readonly C[],
): Promise<Pick<Row<'recommendations'>, C | 'kind'>[]> {
  const file = parquetKey('recommendations', runId);
  const only = [...new Set([...columns, 'kind', 'accept_probability'])];
  const rows = await rowsOf<'recommendations'>(file, await bytesOf(store, file), only);
  for (const row of rows) row.kind ??= kindOfOldRow(row);
  return rows;
}

/** A table one row group at a time. */
async function* rowGroupsOf(store: Store, key: string): AsyncGenerator<object[]> {
  const entry = await store.pin(key);
  if (!entry) throw missing(key);
  // On AWS, the stages and analysts may read only the current version of a result.
  const source = store.open({ ...entry, version: undefined });
  // A file that the store fails to deliver is not damaged, and nobody should be told to delete it.
  let undelivered: unknown;
  const file: AsyncBuffer = {
    byteLength: source.size,
    slice: (start, end) =>
      collect(source.chunks(start, end)).then(toArrayBuffer, (error) => {
        undelivered = error;
        throw error;
      }),
  };
  const refuse = (): Promise<never> => Promise.reject(undelivered ?? damaged(key));
  const metadata = await parquetMetadataAsync(file).catch(refuse);
  let rowStart = 0;
  for (const { num_rows } of metadata.row_groups) {
    const rowEnd = rowStart + Number(num_rows);
    yield await parquetReadObjects({ file, metadata, rowStart, rowEnd }).catch(refuse);
    rowStart = rowEnd;
  }
}

/** A run as `publish` held it: every table, but of a market's matches only its target's likeliest hires. */
export async function readRunForReport(store: Store, runId: string): Promise<{ manifest: Manifest; tables: Tables }> {
  const { manifest, tables } = await readRun(
    store,
    runId,
    TABLE_NAMES.filter((table) => table !== 'matches'),
  );
  const roles = new Map(tables.recommendations.map((role) => [role.market, { role, hires: [] as Row<'matches'>[] }]));
  for await (const rows of rowGroupsOf(store, parquetKey('matches', runId))) {
    for (const row of rows as Row<'matches'>[]) {
      const found = roles.get(row.market);
      if (found?.role.target === row.employer) found.hires.push(row);
    }
    for (const found of roles.values())
      if (found.role.kind === 'market') found.hires = likeliestHires(found.hires, found.role.target);
  }
  return { manifest, tables: { ...tables, matches: [...roles.values()].flatMap(({ hires }) => hires) } };
}
