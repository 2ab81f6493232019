import type { Row } from '../../data-schemas/tables.ts';
import { InputError } from '../errors.ts';
import type { Previous } from '../report/changes.ts';
import { isWholeReport } from '../report/is-whole.ts';
import type { ReportedRun } from '../report/report.ts';
import { COMPARED_TABLES } from '../results/job-moves.ts';
import { reportKey, workbookKey } from '../store/layout.ts';
import type { Store } from '../store/store.ts';
import { listRuns, readRun, readRunForReport } from './published.ts';
import { storedModel } from './stored-model.ts';

/** The run that was the latest when this one's inputs were pinned. */
async function previousRun(store: Store, { run_id, pinned_at }: Row<'runs'>): Promise<Previous> {
  try {
    const before = (await listRuns(store)).find((run) => run.run_id !== run_id && run.pinned_at <= pinned_at);
    if (!before) return {};
    return { run: await readRun(store, before.run_id, [...COMPARED_TABLES]) };
  } catch (error) {
    if (error instanceof InputError) return { unreadable: error };
    throw error;
  }
}

async function write(store: Store, run: ReportedRun, previous: Previous): Promise<void> {
  const [{ overviewOf, reportOf }, { workbookOf }] = await Promise.all([
    import('../report/report.ts'),
    import('../report/workbook.ts'),
  ]);
  const overview = overviewOf(run);
  // Another thread compresses the workbook while this one writes the page.
  const [workbook, page] = await Promise.all([workbookOf(run, overview), reportOf(run, overview, previous)]);
  await store.write(workbookKey(run.manifest.run_id), workbook);
  await store.write(reportKey(run.manifest.run_id), Buffer.from(page));
}

/** Writes the page and the workbook. */
export async function writeReport(store: Store, run: ReportedRun): Promise<void> {
  await write(store, run, await previousRun(store, run.tables.runs[0]));
}

async function isStoredWhole(store: Store, key: string): Promise<boolean> {
  const found = await store.read(key);
  return found !== undefined && isWholeReport(key, found.bytes);
}

/** For a run that becomes the latest again. Its report stands, unless a file is gone or cut short, or another run came in between. */
export async function renewReport(store: Store, known: Row<'runs'>, renewed: Row<'runs'>): Promise<void> {
  const { run_id } = known;
  const previous = await previousRun(store, renewed);
  const overtaken = previous.run !== undefined && previous.run.tables.runs[0].pinned_at > known.pinned_at;
  if (
    !overtaken &&
    (await isStoredWhole(store, reportKey(run_id))) &&
    (await isStoredWhole(store, workbookKey(run_id)))
  )
    return;
  const { manifest, tables } = await readRunForReport(store, run_id);
  const runs = [{ ...tables.runs[0], pinned_at: renewed.pinned_at, inputs_changed_at: renewed.inputs_changed_at }];
  await write(store, { manifest, tables: { ...tables, runs }, model: await storedModel(store, run_id) }, previous);
}
