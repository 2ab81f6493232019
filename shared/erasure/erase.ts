import type { Erasure } from '../../data-schemas/erasure.ts';
import type { Settings } from '../../data-schemas/settings.ts';
import { InputError, problemAt } from '../errors.ts';
import { collect } from '../formats/source.ts';
import { readSettings } from '../inputs/settings.ts';
import { readRunForReport } from '../pipeline/published.ts';
import { bytesOf, listRuns } from '../pipeline/run-list.ts';
import { storedModel } from '../pipeline/stored-model.ts';
import { writeReport } from '../pipeline/write-report.ts';
import {
  CACHE,
  FAILURES,
  INPUTS,
  isCacheEntry,
  isOwnPage,
  LATEST_REPORT,
  LATEST_WORKBOOK,
  REPORTS,
  RESULTS,
  RUNS,
  reportKey,
  SCRATCH,
  workbookKey,
} from '../store/layout.ts';
import { mapLimited } from '../store/map-limited.ts';
import type { Entry, ErasableStore } from '../store/store.ts';
import { PRODUCT_VERSION } from '../version.ts';
import { erasedJson, pageShows } from './documents.ts';
import { searchInput } from './inputs.ts';
import { ERASED, Person } from './person.ts';
import { candidatesIn, encodeStoredTable, erasedTable, isTableKey, readStoredTable } from './tables.ts';

// Each step decides from what is stored now, and none relies on an earlier attempt, so an erasure can always be run again.

const isPage = (key: string): boolean => /\.(html|xlsx)$/.test(key);
const isDraft = (key: string): boolean => /\/\.[^/]+\.tmp$/.test(key);
const isOpaque = (key: string): boolean => key.startsWith(CACHE) || key.startsWith(SCRATCH) || isDraft(key);

/** A folder's runs keep their scratch files elsewhere, so its scratch/ is the user's. */
const isOursToClear = (store: ErasableStore, key: string): boolean =>
  key.startsWith(CACHE) ? isCacheEntry(key) : !key.startsWith(SCRATCH) || store.oldVersions !== undefined;

/** A page that somebody saved beside ours may hold their own work, so it is never deleted for them. */
async function refuseWhileInSavedPages(store: ErasableStore, keys: string[], person: Person): Promise<void> {
  const message = 'shows this candidate, and is not a file that qoffer keeps. Edit it or remove it, and erase again.';
  const problems = [];
  for (const key of keys.filter((one) => isPage(one) && !isOwnPage(one)))
    if (pageShows(key, await bytesOf(store, key), person)) problems.push(problemAt({ file: key }, message));
  if (problems.length > 0) throw new InputError(problems);
}

async function refuseWhileInInputs(store: ErasableStore, person: Person): Promise<Settings> {
  const inputs = await store.list(INPUTS);
  const file = inputs.find(({ key }) => /^inputs\/settings\.(ya?ml|json)$/i.test(key));
  const settings = await readSettings(file && store.open(file));
  const problems = [];
  for (const entry of inputs.filter(({ key }) => !/\/(\.DS_Store|thumbs\.db)$|\.crc$/i.test(key))) {
    const verdict = await searchInput(store.open(entry), person, settings);
    const message =
      verdict === 'holds'
        ? 'still holds this candidate, so the next run would bring them back. Remove them from it, and erase again.'
        : 'cannot be searched for this candidate. Mend it or remove it, and erase again.';
    if (verdict !== 'clear') problems.push(problemAt({ file: entry.key }, message));
  }
  if (problems.length > 0) throw new InputError(problems);
  return settings;
}

/** Reads every table, so that a damaged one stops the erasure before it changes anything. */
async function survey(store: ErasableStore, keys: string[], id: string): Promise<{ person: Person; isNamed: boolean }> {
  const [longerIds, bare] = [new Set<string>(), new Person(id)];
  let isNamed = bare.isDistinctive;
  for (const key of keys.filter(isTableKey)) {
    const ids = candidatesIn(await readStoredTable(key, await bytesOf(store, key)));
    // An attempt that was cut short may have left only the mark.
    isNamed ||= ids.has(id) || ids.has(ERASED);
    for (const other of ids) if (other !== id && bare.isIn(other)) longerIds.add(other);
  }
  return { person: new Person(id, longerIds), isNamed };
}

class Eraser {
  readonly done: Erasure = { rewritten: [], deleted: [], deleted_versions: [] };
  private readonly store: ErasableStore;
  private readonly person: Person;
  private readonly dryRun: boolean;

  constructor(store: ErasableStore, person: Person, dryRun: boolean) {
    this.store = store;
    this.person = person;
    this.dryRun = dryRun;
  }

  private async write(key: string, bytes: Uint8Array | AsyncIterable<Uint8Array>): Promise<void> {
    this.done.rewritten.push(key);
    if (!this.dryRun) await this.store.write(key, bytes);
  }

  async remove(key: string): Promise<void> {
    this.done.deleted.push(key);
    if (!this.dryRun) await this.store.remove({ key });
  }

  /** Returns whether any of them held the person. */
  async tablesAndRecords(keys: string[]): Promise<boolean> {
    const rows = new Map<string, number>();
    for (const key of keys.filter(isTableKey)) {
      const table = await readStoredTable(key, await bytesOf(this.store, key));
      const erased = erasedTable(table, this.person);
      rows.set(key, (erased ?? table).rows.length);
      if (erased) await this.write(key, encodeStoredTable(key, erased));
    }
    for (const key of keys.filter((one) => one.endsWith('.json'))) {
      const erased = erasedJson(key, await bytesOf(this.store, key), this.person, rows);
      if (erased) await this.write(key, erased);
    }
    return this.done.rewritten.length > 0;
  }

  /** Reports are made again from the erased tables, since no search of a page can tell an id from a word or a figure. */
  async pages(keys: string[]): Promise<void> {
    const { store, person } = this;
    const shown = new Set<string>();
    for (const key of keys.filter(isOwnPage)) if (pageShows(key, await bytesOf(store, key), person)) shown.add(key);
    const runs = await listRuns(store);
    for (const { run_id, product_version } of runs) {
      const pair = [reportKey(run_id), workbookKey(run_id)];
      if (!pair.map((key) => shown.delete(key)).includes(true)) continue;
      this.done.rewritten.push(...pair);
      if (this.dryRun) continue;
      const model = product_version === PRODUCT_VERSION ? await storedModel(store, run_id) : undefined;
      await writeReport(store, { ...(await readRunForReport(store, run_id)), model });
    }
    for (const key of shown) {
      const original = { [LATEST_REPORT]: reportKey, [LATEST_WORKBOOK]: workbookKey }[key];
      const latest = original && runs.length > 0 && (await store.read(original(runs[0].run_id)));
      if (latest) await this.write(key, latest.bytes);
      // A recruiter's sheet names no candidate, so a word or a number on it is something else.
      else if (person.isDistinctive || !/\/sheets\/|^reports\//.test(key)) await this.remove(key);
    }
  }

  private async isToGo(entry: Entry, settings: Settings): Promise<boolean> {
    const [{ key }, { person }, source] = [entry, this, this.store.open(entry)];
    if (isOpaque(key)) return isOursToClear(this.store, key);
    if (this.done.rewritten.includes(key) || this.done.deleted.includes(key)) return true;
    if (key.startsWith(INPUTS)) return (await searchInput(source, person, settings)) !== 'clear';
    const bytes = await collect(source.chunks());
    if (isPage(key)) return pageShows(key, bytes, person);
    try {
      if (isTableKey(key)) return erasedTable(await readStoredTable(key, bytes), person) !== undefined;
      return erasedJson(key, bytes, person) !== undefined;
    } catch (error) {
      if (error instanceof InputError) return true;
      throw error;
    }
  }

  /** Comes last, because each earlier step turns what it replaces into an old version. */
  async oldVersions(settings: Settings): Promise<void> {
    for (const prefix of [INPUTS, RESULTS, RUNS, REPORTS, FAILURES, CACHE, SCRATCH])
      for (const entry of (await this.store.oldVersions?.(prefix)) ?? []) {
        if (!(await this.isToGo(entry, settings))) continue;
        const version = { key: entry.key, version: entry.version ?? 'null' };
        this.done.deleted_versions.push(version);
        if (!this.dryRun) await this.store.remove(version);
      }
  }
}

/** Removes a candidate from all that runs have stored, and from old versions of the inputs. */
export async function eraseCandidate(store: ErasableStore, id: string, dryRun: boolean): Promise<Erasure> {
  const listed = await mapLimited([RESULTS, RUNS, REPORTS, FAILURES, CACHE, SCRATCH], (prefix) => store.list(prefix));
  const all = listed.flat().map(({ key }) => key);
  const keys = all.filter((key) => !isOpaque(key));
  const { person, isNamed } = await survey(store, keys, id);
  const settings = await refuseWhileInInputs(store, person);
  await refuseWhileInSavedPages(store, keys, person);
  const eraser = new Eraser(store, person, dryRun);
  if ((await eraser.tablesAndRecords(keys)) || isNamed) await eraser.pages(keys);
  await mapLimited(
    all.filter((key) => isOpaque(key) && isOursToClear(store, key)),
    (key) => eraser.remove(key),
  );
  await eraser.oldVersions(settings);
  return eraser.done;
}
