import { writeFile } from 'node:fs/promises';
import { InputError } from '../../shared/errors.ts';
import { isWholeReport } from '../../shared/report/is-whole.ts';
import { reportKey, workbookKey } from '../../shared/store/layout.ts';
import type { Store } from '../../shared/store/store.ts';
import { chooseRun, withWorkspace } from './finished-run.ts';

export interface ReportOptions {
  /** A `run_id`. The default is the latest run. */
  run?: string;
  /** The file to write, which is the workbook if its name ends in .xlsx. The default is `qoffer-<run_id>.html` in the current folder. */
  output?: string;
}

export interface ReportResult {
  run_id: string;
  status: string;
  /** When the run's inputs were last seen as current. */
  pinned_at: string;
  /** The file that was written. */
  file: string;
}

async function saveReport(store: Store, workspace: string, { run, output }: ReportOptions): Promise<ReportResult> {
  const { run_id, status, pinned_at } = await chooseRun(store, workspace, run);
  const key = (/\.xlsx$/i.test(output ?? '') ? workbookKey : reportKey)(run_id);
  // S3 tells an analyst, who may list only some prefixes, that a missing key is forbidden.
  const entry = (await store.list(key.replace(/[^/]+$/, ''))).find((listed) => listed.key === key);
  const found = entry && (await store.read(key));
  if (!found) throw InputError.at({ file: key }, 'is missing. Run those inputs again to restore it.');
  if (!isWholeReport(key, found.bytes))
    throw InputError.at({ file: key }, 'is cut short. Run those inputs again to restore it.');
  const file = output ?? `qoffer-${run_id}.html`;
  await writeFile(file, found.bytes).catch(({ code }: NodeJS.ErrnoException) => {
    throw InputError.at({ file }, `cannot be written (${code}). Name a file in a folder that you may write to.`);
  });
  return { run_id, status, pinned_at, file };
}

/** Saves a run's report, from a workspace folder or from s3://BUCKET. */
export async function report(workspace: string, options: ReportOptions = {}): Promise<ReportResult> {
  return withWorkspace(workspace, (store) => saveReport(store, workspace, options));
}
