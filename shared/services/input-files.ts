import { createHash } from 'node:crypto';
import { posix } from 'node:path';
import { LIMITS, mebibytes } from '../../data-schemas/limits.ts';
import { marketItems } from '../../data-schemas/market.ts';
import type { Problem } from '../../data-schemas/problem.ts';
import type { Settings } from '../../data-schemas/settings.ts';
import { InputChangedError, InputError, problemAt } from '../errors.ts';
import { readDocument } from '../formats/document.ts';
import type { MarketSource } from '../inputs/market/market.ts';
import { INPUTS, type InputKind, isStray, kindOf, marketName, TABLE_FOLDERS, TABLE_KINDS } from '../store/layout.ts';
import { mapLimited } from '../store/map-limited.ts';
import type { Entry, Store } from '../store/store.ts';
import { nearest } from '../text/suggest.ts';
import { PRODUCT_VERSION } from '../version.ts';
import { type Warning, warning } from '../warnings/warning.ts';

export interface PinnedFile extends Entry {
  sha256: string;
}

/**
 * The inputs of a run. Files are pinned by version and never copied, because a raw log holds columns that must not
 * reach the scratch space.
 */
export interface Pin {
  pinnedAt: string;
  files: PinnedFile[];
  settings: Settings;
  /** What only the stage that may read every input can tell of them. */
  warnings?: Warning[];
}

export function filesOf<T extends Entry>(files: T[], ...kinds: InputKind[]): T[] {
  return files.filter(({ key }) => kinds.includes(kindOf(key)));
}

/** The tables that the ingest stage reads, one for each of its parts. A warehouse copy is one part, under its first file. */
export function tableFiles<T extends Entry>(files: T[]): T[] {
  return [...filesOf(files, ...TABLE_KINDS), ...filesOf(files, 'warehouse').slice(0, 1)];
}

export async function listInputs(store: Store): Promise<Entry[]> {
  return (await store.list(INPUTS)).filter(({ key }) => !isStray(key));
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

/** The inputs as they all stood at one moment. */
export async function pinFiles(store: Store): Promise<Omit<Pin, 'settings'>> {
  const listed = await listInputs(store);
  const pinnedAt = new Date().toISOString();
  const problems = layoutProblems(listed);
  if (problems.length > 0) throw new InputError(problems);
  const files = await mapLimited(listed, async ({ key }) => {
    const entry = await store.pin(key);
    if (!entry) throw new InputChangedError(key);
    const hash = createHash('sha256');
    for await (const chunk of store.open(entry).chunks()) hash.update(chunk);
    return { ...entry, sha256: hash.digest('hex') };
  });
  const state = (entries: Entry[]): string => JSON.stringify(entries.map(({ key, tag }) => [key, tag]));
  if (state(files) !== state(listed) || state(await listInputs(store)) !== state(listed))
    throw new InputChangedError(INPUTS);
  return { pinnedAt, files };
}

export function digest(value: unknown): string {
  const text = JSON.stringify(value, (_, part) => (part instanceof Map ? [...part] : part));
  return createHash('sha256').update(text).digest('hex');
}

/** Names within `inputs/` count, since they name the markets and order the logs. The settings count as parsed. */
export function runIdOf({ files, settings }: Pin): string {
  const contents = files.filter(({ key }) => kindOf(key) !== 'settings').map(({ key, sha256 }) => [key, sha256]);
  return digest([PRODUCT_VERSION, contents, settings]).slice(0, 16);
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
  const folders = Object.values(TABLE_FOLDERS);
  const shown = lost.slice(0, MISPLACED_SHOWN);
  return shown.map(({ key }, k) =>
    warning('file_misplaced', {
      file: key,
      nearest: nearest(key.slice(INPUTS.length).split(/[/.]/)[0], [...folders, 'warehouse', 'markets']) ?? null,
      folders,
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
