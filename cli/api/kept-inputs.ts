import { createHash } from 'node:crypto';
import { existsSync } from 'node:fs';
import { readdir } from 'node:fs/promises';
import { join } from 'node:path';
import * as z from 'zod';
import { InputError } from '../../shared/errors.ts';
import { readDocument } from '../../shared/formats/document.ts';
import { collect, type Source } from '../../shared/formats/source.ts';
import { ROLE_NUMBER } from '../../shared/inputs/detect/edited-copy.ts';
import { placeAs } from '../../shared/inputs/detect/finding.ts';
import { Kept } from '../../shared/inputs/detect/kept.ts';
import { type Export, profileTables, ROWS_SEEN } from '../../shared/inputs/detect/profile.ts';
import { parseSettings } from '../../shared/inputs/detect/settings-text.ts';
import { isOfKind } from '../../shared/inputs/kinds/names.ts';
import { TABLE_FOLDERS } from '../../shared/inputs/kinds/registry.ts';
import { fileSource } from '../../shared/store/folder.ts';
import { sortKnownSources } from './sort-sources.ts';
import { keyOf, sourcesIn } from './workspace-changes.ts';

/** What a workspace's inputs hold before `init` adds to them. A new workspace has nothing. */
export interface KeptInputs {
  kept: Kept;
  settings: { key: string; text: string } | null;
  /** The key of the file in a folder that has the same bytes as a source, or the same cells. */
  copyOf(source: Source, folder: string): Promise<string | undefined>;
}

async function readSettingsText(workspace: string): Promise<KeptInputs['settings']> {
  const inputs = join(workspace, 'inputs');
  const keys = existsSync(inputs) ? (await readdir(inputs)).map((name) => `inputs/${name}`) : [];
  const key = keys.find((one) => isOfKind(one, 'settings'));
  if (!key) return null;
  const source = await fileSource(join(workspace, key));
  await readDocument(source, z.looseObject({}).nullish());
  const text = (await collect(source.chunks())).toString();
  if (/[\0\ufffd]/.test(text))
    throw InputError.at({ file: source.name }, 'is not in UTF-8. Save it so, and init can add to it.');
  return { key, text };
}

/** `validate` says what is wrong with a file that cannot be read. */
const tablesIn = (source: Source): Promise<Export[]> =>
  profileTables(source).catch((error) => (error instanceof InputError ? [] : Promise.reject(error)));

async function digestOfBytes(source: Source): Promise<string> {
  const hash = createHash('sha256');
  for await (const chunk of source.chunks()) hash.update(chunk);
  return hash.digest('hex');
}

/** A workbook that is exported again has other bytes, and a copy may number its roles from elsewhere. */
function digestOfCells(tables: Export[]): string | undefined {
  if (tables.length === 0 || tables.some(({ rows }) => rows === ROWS_SEEN)) return undefined;
  const hash = createHash('sha256');
  for (const column of tables.flatMap(({ columns }) => columns))
    if (column.share((cell) => ROLE_NUMBER.test(cell)) < 1) hash.update(JSON.stringify([column.header, column.cells]));
  return hash.digest('hex');
}

export async function readKeptInputs(workspace: string): Promise<KeptInputs> {
  const settings = await readSettingsText(workspace);
  const kept = new Kept(settings ? parseSettings(settings.text).toJS() : {}, []);
  kept.tables.push(...(await sortKnownSources(await sourcesIn(workspace, 'warehouse'))).joined);
  const digests = new Map<string, Map<string | undefined, string>>();
  for (const folder of [...TABLE_FOLDERS, 'warehouse' as const]) {
    const sources = await sourcesIn(workspace, folder);
    if (sources.length === 0) continue;
    const keys = new Map<string | undefined, string>();
    digests.set(folder, keys);
    for (const source of sources) keys.set(await digestOfBytes(source), keyOf(workspace, source.name));
    if (folder === 'warehouse') continue;
    for (const source of folder === 'benchmarks' ? (await sortKnownSources(sources)).others : sources) {
      const tables = await tablesIn(source);
      keys.set(digestOfCells(tables), keyOf(workspace, source.name)).delete(undefined);
      const shown = tables.filter(({ hidden, rows }) => !hidden && rows > 0);
      const widest = shown.toSorted((a, b) => b.columns.length - a.columns.length)[0];
      const table = shown.find(({ sheet }) => sheet === kept.at(['format', 'sheet'])) ?? widest;
      if (table) kept.tables.push(placeAs(folder, table, 'evident', ''));
    }
  }
  const copyOf: KeptInputs['copyOf'] = async (source, folder) => {
    const keys = digests.get(folder);
    return keys && (keys.get(await digestOfBytes(source)) ?? keys.get(digestOfCells(await tablesIn(source))));
  };
  return { kept, settings, copyOf };
}
