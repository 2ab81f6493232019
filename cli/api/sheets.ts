import { mkdir, readdir, writeFile } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { InputError } from '../../shared/errors.ts';
import { type SheetEntry, sheetsOfRun } from '../../shared/pipeline/stored-sheets.ts';
import { inputsChangedAt } from '../../shared/results/inputs-changed.ts';
import { digest } from '../../shared/store/digest.ts';
import type { Store } from '../../shared/store/store.ts';
import { chooseRun, withWorkspace } from './finished-run.ts';
import { checkOutsideInputs } from './workspace.ts';

export interface SheetsOptions {
  /** The folder to write to. */
  output: string;
  /** A `run_id`. The default is the latest run. */
  run?: string;
}

export interface SheetsResult {
  run_id: string;
  status: string;
  /** When the run's inputs were last seen as current. */
  pinned_at: string;
  /** When its data last changed. */
  inputs_changed_at: string;
  sheets: {
    /** `nobody` has the roles with neither a recruiter nor a manager. */
    kind: 'recruiter' | 'manager' | 'nobody';
    name: string | null;
    /** The ids of its requisitions. */
    roles: string[];
    file: string;
  }[];
  /** Sheets that were in the folder already and are not of this run, such as that of someone with no open role left. */
  stale_files: string[];
}

const LONGEST_NAME = 40;
const SHEET_FILE = /^(recruiter|manager|nobody)-(.*-)?[0-9a-f]{8}\.html$/;

/** The digest keeps names apart that differ only in case, accents or signs, and gives a person one file in every run. */
function fileNameOf({ kind, name }: SheetEntry): string {
  const words =
    (name ?? '')
      .toLowerCase()
      .normalize('NFC')
      .match(/[\p{L}\p{M}\p{N}]+/gu) ?? [];
  const readable = [...words.join('-')].slice(0, LONGEST_NAME).join('');
  return `${[kind, readable, digest([kind, name]).slice(0, 8)].filter(Boolean).join('-')}.html`;
}

async function saveSheets(store: Store, workspace: string, { run, output }: SheetsOptions): Promise<SheetsResult> {
  const chosen = await chooseRun(store, workspace, run);
  const { run_id, status, pinned_at } = chosen;
  const listed = await sheetsOfRun(store, chosen);
  if (listed.length === 0)
    throw InputError.at(
      { file: workspace },
      `has no sheets for the run ${run_id}. They need open roles in inputs/requisitions. With those in place, use qoffer run.`,
    );
  const refuse = ({ code }: NodeJS.ErrnoException): never => {
    throw InputError.at({ file: output }, `cannot be written (${code}). Name a folder that you may write to.`);
  };
  await mkdir(output, { recursive: true }).catch(refuse);
  const saved: SheetsResult['sheets'] = [];
  for (const { page, ...owner } of listed) {
    const file = join(output, fileNameOf(owner));
    await writeFile(file, await page()).catch(refuse);
    saved.push({ ...owner, file });
  }
  const written = new Set(saved.map(({ file }) => basename(file)));
  const stale = (await readdir(output)).filter((name) => SHEET_FILE.test(name) && !written.has(name.normalize('NFC')));
  return {
    run_id,
    status,
    pinned_at,
    inputs_changed_at: inputsChangedAt(chosen),
    sheets: saved,
    stale_files: stale.map((name) => join(output, name)),
  };
}

/** Saves a run's page for each recruiter, else each manager, from a workspace folder or from s3://BUCKET. */
export async function sheets(workspace: string, options: SheetsOptions): Promise<SheetsResult> {
  if (!options?.output) throw InputError.at({}, 'Name the folder to write to, as output.');
  checkOutsideInputs(workspace, options.output);
  return withWorkspace(workspace, (store) => saveSheets(store, workspace, options));
}
