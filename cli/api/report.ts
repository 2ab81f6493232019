import { writeFile } from 'node:fs/promises';
import { InputError } from '../../shared/errors.ts';
import { isWholeReport } from '../../shared/report/is-whole.ts';
import { inputsChangedAt } from '../../shared/results/inputs-changed.ts';
import { LATEST_REPORT, reportKey, workbookKey } from '../../shared/store/layout.ts';
import type { Store } from '../../shared/store/store.ts';
import { chooseRun, withWorkspace } from './finished-run.ts';
import type { Link } from './report-link.ts';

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
  /** When its data last changed. */
  inputs_changed_at: string;
  /** The file that was written. */
  file: string;
}

async function wholeReport(store: Store, key: string): Promise<Uint8Array> {
  // S3 tells an analyst, who may list only some prefixes, that a missing key is forbidden.
  const entry = (await store.list(key.replace(/[^/]+$/, ''))).find((listed) => listed.key === key);
  const found = entry && (await store.read(key));
  if (!found) throw InputError.at({ file: key }, 'is missing. Run those inputs again to restore it.');
  if (!isWholeReport(key, found.bytes))
    throw InputError.at({ file: key }, 'is cut short. Run those inputs again to restore it.');
  return found.bytes;
}

async function saveReport(store: Store, workspace: string, { run, output }: ReportOptions): Promise<ReportResult> {
  const chosen = await chooseRun(store, workspace, run);
  const { run_id, status, pinned_at } = chosen;
  const key = (/\.xlsx$/i.test(output ?? '') ? workbookKey : reportKey)(run_id);
  const bytes = await wholeReport(store, key);
  const file = output ?? `qoffer-${run_id}.html`;
  await writeFile(file, bytes).catch(({ code }: NodeJS.ErrnoException) => {
    throw InputError.at({ file }, `cannot be written (${code}). Name a file in a folder that you may write to.`);
  });
  return { run_id, status, pinned_at, inputs_changed_at: inputsChangedAt(chosen), file };
}

const LINK_HOURS = { usual: 1, most: 168 };

/** A link to the report of a run in s3://BUCKET, which expires after so many hours. */
export async function reportLink(
  workspace: string,
  { run, output, link }: ReportOptions & { link: true | number },
): Promise<Omit<ReportResult, 'file'> & Link> {
  if (!workspace.startsWith('s3://'))
    throw InputError.at({ file: workspace }, `is a folder, and --link needs s3://BUCKET. Open its ${LATEST_REPORT}.`);
  if (output !== undefined) throw InputError.at({}, '--link writes no file. Leave out --output.');
  const hours = link === true ? LINK_HOURS.usual : link;
  if (!Number.isInteger(hours) || hours < 1 || hours > LINK_HOURS.most)
    throw InputError.at({}, `--link takes a whole number of hours, from 1 to ${LINK_HOURS.most}.`);
  return withWorkspace(workspace, async (store) => {
    const chosen = await chooseRun(store, workspace, run);
    const { run_id, status, pinned_at } = chosen;
    await wholeReport(store, reportKey(run_id));
    const { signLink } = await import('./report-link.ts');
    return {
      run_id,
      status,
      pinned_at,
      inputs_changed_at: inputsChangedAt(chosen),
      ...(await signLink(workspace, reportKey(run_id), hours)),
    };
  });
}

/** Saves a run's report, from a workspace folder or from s3://BUCKET. */
export async function report(workspace: string, options: ReportOptions = {}): Promise<ReportResult> {
  return withWorkspace(workspace, (store) => saveReport(store, workspace, options));
}
