import type { Settings } from '../../data-schemas/settings.ts';
import type { Contents, TableKind } from '../inputs/kinds/names.ts';
import { kindOf, TABLE_KINDS } from '../inputs/kinds/registry.ts';
import { joinWarehouse } from '../inputs/warehouse/join.ts';
import type { Entry, Store } from '../store/store.ts';
import { contentsOf, type Ingested, ingestAs, ingestTable } from './ingest.ts';
import { filesOf } from './input-files.ts';

/** Reads one of `tableFiles`: a table, or for a warehouse copy's first file the whole copy, into tables of these `kinds`. */
export async function ingestPart(
  store: Store,
  files: Entry[],
  entry: Entry,
  settings: Settings,
  contents: Contents = contentsOf(files),
  kinds: TableKind[] = TABLE_KINDS,
): Promise<Ingested> {
  if (kindOf(entry.key) !== 'warehouse') return ingestTable(store.open(entry), settings, contents);
  const sources = filesOf(files, 'warehouse').map((one) => store.open(one));
  const joined = await joinWarehouse(sources, settings);
  const tables: Ingested[] = [];
  for (const [kind, source] of Object.entries(joined.tables))
    if (source && kinds.includes(kind as TableKind))
      tables.push(await ingestAs(kind as TableKind, source, joined.settings, contents));
  return { kind: 'warehouse', file: entry.key, audit: joined.audit, tables };
}
