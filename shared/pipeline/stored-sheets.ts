import * as z from 'zod';
import type { Tables } from '../../data-schemas/tables.ts';
import type { AcceptanceModel } from '../pay/offer-terms.ts';
import { sheetIndexKey, sheetKey, sheetsFolder } from '../store/layout.ts';
import { mapLimited } from '../store/map-limited.ts';
import type { Store } from '../store/store.ts';
import { readRunForReport } from './published.ts';
import { storedModel } from './stored-model.ts';

// No key holds a user's text, so a run's sheets are numbered, and an index says whose each one is.

const sheetIndex = z.array(
  z.object({
    kind: z.enum(['recruiter', 'manager', 'nobody']),
    name: z.string().nullable(),
    roles: z.array(z.string()),
  }),
);

export type ListedSheet = z.infer<typeof sheetIndex>[number] & { key: string };

/** Writes the index last. A run without a model has no requisitions, and gets neither. */
export async function writeSheets(store: Store, tables: Tables, model: AcceptanceModel | undefined): Promise<void> {
  if (!model) return;
  const [{ run_id }] = tables.runs;
  const sheets = (await import('../sheets/sheet.ts')).sheetsOf(tables, model);
  await mapLimited(sheets, (sheet, k) => store.write(sheetKey(run_id, k), Buffer.from(sheet.page())));
  const index = sheets.map(({ kind, name, roles }) => ({ kind, name, roles }));
  await store.write(sheetIndexKey(run_id), Buffer.from(`${JSON.stringify(index, null, 2)}\n`));
}

/** A run's sheets. There is no list if the index is missing or damaged, or if a page is missing. */
export async function listSheets(store: Store, runId: string): Promise<ListedSheet[] | undefined> {
  // S3 tells an analyst, who may list only some prefixes, that a missing key is forbidden.
  const keys = new Set((await store.list(sheetsFolder(runId))).map(({ key }) => key));
  const found = keys.has(sheetIndexKey(runId)) && (await store.read(sheetIndexKey(runId)));
  if (!found) return undefined;
  try {
    const index = sheetIndex.parse(JSON.parse(Buffer.from(found.bytes).toString()));
    const sheets = index.map((sheet, k) => ({ ...sheet, key: sheetKey(runId, k) }));
    return sheets.every(({ key }) => keys.has(key)) ? sheets : undefined;
  } catch {
    return undefined;
  }
}

/** For a run that becomes the latest again. Its sheets stand, unless a file is gone. */
export async function renewSheets(store: Store, runId: string): Promise<void> {
  if (await listSheets(store, runId)) return;
  const model = await storedModel(store, runId);
  if (model) await writeSheets(store, (await readRunForReport(store, runId)).tables, model);
}
