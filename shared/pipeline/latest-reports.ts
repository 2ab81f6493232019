import type { Row } from '../../data-schemas/tables.ts';
import { digest } from '../store/digest.ts';
import { LATEST_REPORT, LATEST_SHEETS, LATEST_WORKBOOK, reportKey, workbookKey } from '../store/layout.ts';
import { mapLimited } from '../store/map-limited.ts';
import type { Store } from '../store/store.ts';
import { grouped } from '../text/format.ts';
import { listRuns } from './run-list.ts';
import { listSheets, MOST_STORED } from './stored-sheets.ts';

// Keeps copies of the latest run's pages at addresses that never change.

const SHEET_INDEX = `${LATEST_SHEETS}index.json`;

/** Where the index sends the owner of a sheet that the run did not store. */
const SHEET_NOTICE = `${LATEST_SHEETS}on-demand.html`;

const notice = (words: string): Buffer =>
  Buffer.from(
    `<!doctype html>\n<html lang="en"><meta charset="utf-8"><title>Offer sheet</title><p>${words}</p></html>\n`,
  );

// These take the place of a sheet that the latest run did not store, so that a bookmark never shows old offers.
const NO_ROLES = notice('The latest run has no open role for this sheet.');
const ON_DEMAND = notice(
  `A run with more than ${grouped(MOST_STORED.roles, 0)} open roles or ${MOST_STORED.sheets} sheets does not store them. Ask your analyst for yours, which the command <code>qoffer sheets</code> writes.`,
);

/** A bucket keeps every version, so the same bytes are not written twice. */
async function replace(store: Store, key: string, bytes: Uint8Array): Promise<void> {
  const held = await store.read(key);
  if (!held || Buffer.compare(held.bytes, bytes) !== 0) await store.write(key, bytes);
}

async function copyPages(store: Store, runId: string): Promise<void> {
  const sheets = ((await listSheets(store, runId)) ?? []).map(({ key, ...owner }) => ({
    from: key,
    listed: {
      ...owner,
      key: key ? `${LATEST_SHEETS}${digest([owner.kind, owner.name]).slice(0, 16)}.html` : SHEET_NOTICE,
    },
  }));
  const isOnDemand = sheets.some(({ from }) => from === undefined);
  const sources = new Map([
    [LATEST_REPORT, reportKey(runId)],
    [LATEST_WORKBOOK, workbookKey(runId)],
    ...sheets.flatMap(({ from, listed }) => (from ? [[listed.key, from] as const] : [])),
  ]);
  await mapLimited([...sources], async ([key, from]) => {
    const found = await store.read(from);
    if (found) await replace(store, key, found.bytes);
  });
  if (isOnDemand) await replace(store, SHEET_NOTICE, ON_DEMAND);
  const stored = (await store.list(LATEST_SHEETS)).map(({ key }) => key);
  const left = stored.filter((key) => /\/[0-9a-f]{16}\.html$/.test(key) && !sources.has(key));
  await mapLimited(left, (key) => replace(store, key, isOnDemand ? ON_DEMAND : NO_ROLES));
  const index = sheets.map(({ listed }) => listed);
  if (stored.length > 0) await replace(store, SHEET_INDEX, Buffer.from(`${JSON.stringify(index, null, 2)}\n`));
}

/**
 * Copies the pages of whichever run is the latest, which need not be the caller's. It looks
 * again afterwards, so of attempts that end together, the last to write leaves the latest pages.
 */
export async function renewLatestReports(store: Store): Promise<void> {
  let copied: Row<'runs'> | undefined;
  for (;;) {
    const [latest] = await listRuns(store, () => undefined);
    if (!latest || (latest.run_id === copied?.run_id && latest.pinned_at === copied.pinned_at)) return;
    await copyPages(store, latest.run_id);
    copied = latest;
  }
}
