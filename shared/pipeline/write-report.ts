import type { Manifest } from '../../data-schemas/manifest.ts';
import type { Row, Tables } from '../../data-schemas/tables.ts';
import { InputError } from '../errors.ts';
import type { Previous } from '../report/changes.ts';
import { reportKey } from '../store/layout.ts';
import type { Store } from '../store/store.ts';
import { listRuns, readRun, readRunForReport } from './published.ts';

/** The run that was the latest when this one's inputs were pinned. */
async function previousRun(store: Store, { run_id, pinned_at }: Row<'runs'>): Promise<Previous> {
  try {
    const before = (await listRuns(store)).find((run) => run.run_id !== run_id && run.pinned_at <= pinned_at);
    if (!before) return {};
    return { run: await readRun(store, before.run_id, ['runs', 'recommendations', 'package_items', 'calibrations']) };
  } catch (error) {
    if (error instanceof InputError) return { unreadable: error };
    throw error;
  }
}

async function write(store: Store, run: { tables: Tables; manifest: Manifest }, previous: Previous): Promise<void> {
  const { reportOf } = await import('../report/report.ts');
  await store.write(reportKey(run.manifest.run_id), Buffer.from(reportOf(run, previous)));
}

export async function writeReport(store: Store, run: { tables: Tables; manifest: Manifest }): Promise<void> {
  await write(store, run, await previousRun(store, run.tables.runs[0]));
}

/** For a run that becomes the latest again. Its report stands, unless it is gone or another run came in between. */
export async function renewReport(store: Store, known: Row<'runs'>, pinnedAt: string): Promise<void> {
  const row = { ...known, pinned_at: pinnedAt };
  const previous = await previousRun(store, row);
  const overtaken = previous.run !== undefined && previous.run.tables.runs[0].pinned_at > known.pinned_at;
  if (!overtaken && (await store.pin(reportKey(known.run_id)))) return;
  const { manifest, tables } = await readRunForReport(store, known.run_id);
  await write(store, { manifest, tables: { ...tables, runs: [row] } }, previous);
}
