import { posix } from 'node:path';
import * as z from 'zod';
import { InputError } from '../errors.ts';
import { readDocument } from '../formats/document.ts';
import { filesOf } from '../services/input-files.ts';
import { INPUTS } from '../store/layout.ts';
import { mapLimited } from '../store/map-limited.ts';
import type { Entry, Store } from '../store/store.ts';
import { counted } from '../text/format.ts';

/** The keys that a market's fields would name if they were paths, or undefined if the market cannot be read. */
async function keysNamedBy(store: Store, market: Entry): Promise<string[] | undefined> {
  const document = await readDocument(store.open(market), z.record(z.string(), z.unknown())).catch((error) =>
    error instanceof InputError ? undefined : Promise.reject(error),
  );
  if (!document) return undefined;
  return Object.values(document.value)
    .filter((field) => typeof field === 'string')
    .map((path) => posix.join(posix.dirname(market.key), path.replaceAll('\\', '/')).normalize());
}

/** A warning about the files in the markets' folder that are neither a market nor a table that one names. */
export async function unnamedTables(store: Store, files: Entry[]): Promise<string[]> {
  const tables = filesOf(files, 'other').filter(({ key }) => key.startsWith(`${INPUTS}markets/`));
  if (tables.length === 0) return [];
  const named = await mapLimited(filesOf(files, 'market'), (market) => keysNamedBy(store, market));
  // A market that cannot be read fails on its own, and may name any of them.
  if (named.includes(undefined)) return [];
  const known = new Set(named.flat());
  const [first, ...others] = tables.filter(({ key }) => !known.has(key.normalize()));
  if (!first) return [];
  const more = others.length > 0 ? ` The same holds for ${counted(others.length, 'other file')} there.` : '';
  return [
    `${first.key} is not read: it is no YAML or JSON market, and no market names it. A table of open roles belongs in ${INPUTS}requisitions/.${more}`,
  ];
}
