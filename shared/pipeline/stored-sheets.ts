import * as z from 'zod';
import type { Row } from '../../data-schemas/tables.ts';
import { deskRolesOf } from '../desk/roles-of-run.ts';
import { InputError } from '../errors.ts';
import type { AcceptanceModel } from '../pay/offer-terms.ts';
import { type Caseload, caseloadsOf } from '../sheets/owners.ts';
import { SHEET_TABLES, type SheetTables } from '../sheets/sheet-tables.ts';
import { sheetIndexKey, sheetKey, sheetsFolder } from '../store/layout.ts';
import { mapLimited } from '../store/map-limited.ts';
import type { Store } from '../store/store.ts';
import { PRODUCT_VERSION } from '../version.ts';
import { readRun } from './published.ts';
import { bytesOf } from './run-list.ts';
import { storedModel } from './stored-model.ts';

// No key holds a user's text, so a run's sheets are numbered, and an index says whose each one is.

/** Each sheet repeats its script and the draws of its jobs. So a larger run stores only the index, and its pages are written on demand. */
export const MOST_STORED = { roles: 1000, sheets: 100 };

const sheetIndex = z.array(
  z.object({
    kind: z.enum(['recruiter', 'manager', 'nobody']),
    name: z.string().nullable(),
    roles: z.array(z.string()),
    stored: z.boolean().default(true),
  }),
);

/** Whose a sheet is, and the ids of its requisitions. */
export type SheetEntry = Omit<z.infer<typeof sheetIndex>[number], 'stored'>;

/** A sheet that the run did not store has no key. */
export type ListedSheet = SheetEntry & { key?: string };

const entryOf = ({ owner, roles }: Caseload): SheetEntry => ({ ...owner, roles: roles.map(({ id }) => id) });

async function pageWriter(tables: SheetTables, model: AcceptanceModel): Promise<(caseload: Caseload) => Buffer> {
  const write = (await import('../sheets/sheet.ts')).sheetWriter(tables, model);
  return (caseload) => Buffer.from(write(caseload));
}

/** Writes the index last. A run without a model has no requisitions, and gets neither. */
export async function writeSheets(
  store: Store,
  tables: SheetTables,
  model: AcceptanceModel | undefined,
): Promise<void> {
  if (!model) return;
  const [{ run_id }] = tables.runs;
  const roles = deskRolesOf(tables, model);
  const caseloads = caseloadsOf(roles);
  const stored = roles.length <= MOST_STORED.roles && caseloads.length <= MOST_STORED.sheets;
  if (stored) {
    const pageOf = await pageWriter(tables, model);
    await mapLimited(caseloads, (caseload, k) => store.write(sheetKey(run_id, k), pageOf(caseload)));
  }
  const index = caseloads.map((caseload) => ({ ...entryOf(caseload), stored }));
  await store.write(sheetIndexKey(run_id), Buffer.from(`${JSON.stringify(index, null, 2)}\n`));
}

/** A run's sheets. There is no list if the index is missing or damaged, or if a page that was stored is missing. */
export async function listSheets(store: Store, runId: string): Promise<ListedSheet[] | undefined> {
  // S3 tells an analyst, who may list only some prefixes, that a missing key is forbidden.
  const keys = new Set((await store.list(sheetsFolder(runId))).map(({ key }) => key));
  const found = keys.has(sheetIndexKey(runId)) && (await store.read(sheetIndexKey(runId)));
  if (!found) return undefined;
  try {
    const index = sheetIndex.parse(JSON.parse(Buffer.from(found.bytes).toString()));
    const sheets = index.map(({ stored, ...sheet }, k) => ({ ...sheet, key: stored ? sheetKey(runId, k) : undefined }));
    return sheets.every(({ key }) => key === undefined || keys.has(key)) ? sheets : undefined;
  } catch {
    return undefined;
  }
}

/** A team may have thousands of sheets, so each page is read or written only when it is wanted. */
export type Sheet = SheetEntry & { page(): Promise<Uint8Array> };

/** A run's sheets, stored or not. There are none if the index or a stored page is lost. */
export async function sheetsOfRun(store: Store, { run_id, product_version }: Row<'runs'>): Promise<Sheet[]> {
  const listed = (await listSheets(store, run_id)) ?? [];
  const stored = listed.flatMap(({ key, ...entry }) => (key ? { ...entry, page: () => bytesOf(store, key) } : []));
  if (stored.length === listed.length) return stored;
  const model = product_version === PRODUCT_VERSION && (await storedModel(store, run_id));
  if (!model)
    throw InputError.at(
      { file: sheetIndexKey(run_id) },
      product_version === PRODUCT_VERSION
        ? "lists sheets that are written from the run's acceptance.json, which is missing or damaged. Delete the run's row in results/runs, and use qoffer run."
        : `lists sheets that are written on demand, which takes the release that made the run, ${product_version}. Use that release, or use qoffer run for a new run.`,
    );
  const { tables } = await readRun(store, run_id, [...SHEET_TABLES]);
  const pageOf = await pageWriter(tables, model);
  return caseloadsOf(deskRolesOf(tables, model)).map((one) => ({ ...entryOf(one), page: async () => pageOf(one) }));
}

/** For a run that becomes the latest again. Its sheets stand, unless a file is gone. */
export async function renewSheets(store: Store, runId: string): Promise<void> {
  if (await listSheets(store, runId)) return;
  const model = await storedModel(store, runId);
  if (model) await writeSheets(store, (await readRun(store, runId, [...SHEET_TABLES])).tables, model);
}
