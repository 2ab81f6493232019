import { posix } from 'node:path';
import { LIMITS, mebibytes } from '../../data-schemas/limits.ts';
import { marketItems } from '../../data-schemas/market.ts';
import type { Problem } from '../../data-schemas/problem.ts';
import type { Settings } from '../../data-schemas/settings.ts';
import { InputError, problemAt } from '../errors.ts';
import { readDocument } from '../formats/document.ts';
import type { FileKind } from '../inputs/kinds/names.ts';
import { kindOf, TABLE_FOLDERS, TABLE_KINDS } from '../inputs/kinds/registry.ts';
import type { MarketSource } from '../inputs/market/market.ts';
import { INPUTS, marketName } from '../store/layout.ts';
import { mapLimited } from '../store/map-limited.ts';
import type { Entry, Store } from '../store/store.ts';
import { nearest } from '../text/suggest.ts';
import { type Warning, warning } from '../warnings/warning.ts';

export function filesOf<T extends Entry>(files: T[], ...kinds: FileKind[]): T[] {
  return files.filter(({ key }) => kinds.includes(kindOf(key)));
}

/** The tables that the ingest stage reads, one for each of its parts. A warehouse copy is one part, under its first file. */
export function tableFiles<T extends Entry>(files: T[]): T[] {
  return [...filesOf(files, ...TABLE_KINDS), ...filesOf(files, 'warehouse').slice(0, 1)];
}

/** What is wrong with the set of files, whatever they hold. */
export function layoutProblems(files: Entry[]): Problem[] {
  const problems: Problem[] = [];
  const add = (file: string, message: string): number => problems.push(problemAt({ file }, message));
  const logs = tableFiles(files);
  const markets = filesOf(files, 'market');
  if (logs.length + markets.length === 0) {
    add(
      INPUTS,
      'holds no log in logs/ and no market in markets/. Add some, or start from an example with qoffer init.',
    );
  }
  if (files.length > LIMITS.inputFiles) add(INPUTS, `holds ${files.length} files. Keep at most ${LIMITS.inputFiles}.`);
  for (const { key, size } of files)
    if (size > LIMITS.fileBytes) add(key, `is larger than ${mebibytes(LIMITS.fileBytes)}. Split it, or gzip it.`);
  if (files.reduce((sum, { size }) => sum + size, 0) > LIMITS.inputBytes)
    add(INPUTS, `holds more than ${mebibytes(LIMITS.inputBytes)}. Remove exports that later ones repeat.`);
  if (logs.length > LIMITS.logFiles)
    add(INPUTS, `holds ${logs.length} logs. Merge them into at most ${LIMITS.logFiles}.`);
  if (markets.length > LIMITS.markets) add(INPUTS, `holds ${markets.length} markets. Keep at most ${LIMITS.markets}.`);
  for (const { key } of filesOf(files, 'settings').slice(1)) add(key, 'is a second settings file. Keep one.');
  const seen = new Map<string, string>();
  for (const { key } of markets) {
    const other = seen.get(marketName(key));
    if (other) add(key, `gives its market the same name as ${other}. Rename one of them.`);
    seen.set(marketName(key), key);
  }
  return problems;
}

/** A market of a workspace. The tables that it names must be among the inputs. */
export function marketSource(store: Store, files: Entry[], market: Entry, { format }: Settings): MarketSource {
  return {
    format,
    file: store.open(market),
    async table(path) {
      const wanted = posix.join(posix.dirname(market.key), path.replaceAll('\\', '/'));
      const found = files.find(({ key }) => key.normalize() === wanted.normalize());
      return found && store.open(found);
    },
  };
}

const MISPLACED_SHOWN = 10;

/** Warnings about files that lie where nothing looks for them. A market may name any file in its own folder. */
export function misplaced(files: Entry[]): Warning[] {
  const lost = filesOf(files, 'other').filter(({ key }) => !key.startsWith(`${INPUTS}markets/`));
  const shown = lost.slice(0, MISPLACED_SHOWN);
  return shown.map(({ key }, k) =>
    warning('file_misplaced', {
      file: key,
      nearest: nearest(key.slice(INPUTS.length).split(/[/.]/)[0], [...TABLE_FOLDERS, 'warehouse', 'markets']) ?? null,
      folders: TABLE_FOLDERS,
      others: k === shown.length - 1 ? lost.length - shown.length : 0,
    }),
  );
}

/** The settings with the columns to read from offer logs: unless they name some, the markets' items. */
export async function withOfferItems(store: Store, files: Entry[], settings: Settings): Promise<Settings> {
  if (settings.offers?.items || filesOf(files, 'offers').length === 0) return settings;
  const names = await mapLimited(filesOf(files, 'market'), (entry) =>
    readDocument(store.open(entry), marketItems).then(
      ({ value }) => [...(value.items?.keys() ?? [])],
      // A market that cannot be read fails alone, later.
      (error) => (error instanceof InputError ? [] : Promise.reject(error)),
    ),
  );
  return { ...settings, offers: { ...settings.offers, items: [...new Set(names.flat())] } };
}
