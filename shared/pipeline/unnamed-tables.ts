import { posix } from 'node:path';
import * as z from 'zod';
import { InputError } from '../errors.ts';
import { readDocument } from '../formats/document.ts';
import { otherFiles } from '../services/check-inputs.ts';
import { filesOf } from '../services/input-files.ts';
import { INPUTS } from '../store/layout.ts';
import { mapLimited } from '../store/map-limited.ts';
import type { Entry, Store } from '../store/store.ts';
import { type Warning, warning } from '../warnings/warning.ts';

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
export async function unnamedTables(store: Store, files: Entry[]): Promise<Warning[]> {
  const tables = otherFiles(files).filter(({ key }) => key.startsWith(`${INPUTS}markets/`));
  if (tables.length === 0) return [];
  const named = await mapLimited(filesOf(files, 'market'), (market) => keysNamedBy(store, market));
  // A market that cannot be read fails on its own, and may name any of them.
  if (named.includes(undefined)) return [];
  const known = new Set(named.flat());
  const [first, ...others] = tables.filter(({ key }) => !known.has(key.normalize()));
  return first ? [warning('file_named_by_no_market', { file: first.key, others: others.length })] : [];
}
