import { firstNames } from '../../text/names.ts';
import { quote } from '../../text/quote.ts';
import { caution } from './kind.ts';

// What the answer of `validate`, `query`, `predict` or `check` may be missing. `runFile` is the file whose deletion drops a run.

const INCOMPLETE = 'A file of the results cannot be read, so the answer may lack rows.';

type Drafts = {
  ids: string[];
};

const drafts = ({ ids }: Drafts): string => `${ids.length > 1 ? 'Drafts' : 'Draft'} ${firstNames(ids)}`;

export const COMMAND_WARNINGS = {
  inputs_changed_since_run: caution(
    'The inputs have changed since the run that the verdicts rest on.',
    ({ files }: { files: string[] }) =>
      `The inputs have changed since the latest run: ${firstNames(files)}. The verdicts rest on that run. Use qoffer run to renew them.`,
  ),
  drafts_outside_band: caution(
    "A draft's salary is outside its band.",
    (some: Drafts) => `${drafts(some)}: The salary is outside the job's band. qoffer check says by how much.`,
  ),
  drafts_name_no_job: caution(
    'A draft names a requisition and no job, which predict does not look up.',
    (some: Drafts) =>
      `${drafts(some)}: A requisition is named and no job, so the chance is not that of its job. Add the job's columns, or use qoffer check.`,
  ),
  drafts_read_as_local: caution(
    "A draft gives no currency, and is read in its job's.",
    (some: Drafts) =>
      `${drafts(some)}: No currency is given, so the amounts are read in the job's own, which is not the workspace's. Add a currency column if that is wrong.`,
  ),
  draft_requisition_unknown: caution(
    "A draft's requisition is not in the latest run.",
    (some: Drafts) => `${drafts(some)}: The requisition is not in the latest run, so the verdict is by the job alone.`,
  ),
  logs_not_checked: caution(
    'The logs have not been checked.',
    () => 'The logs cannot be checked until the settings can be read.',
  ),
  no_finished_run: caution(
    'There is no finished run to query.',
    ({ workspace }: { workspace: string }) =>
      `${workspace} has no finished run, so every table is empty. Use qoffer run.`,
  ),
  latest_run_partial: caution(
    'Some roles failed in the latest run, and have no rows.',
    ({ markets }: { markets: string[] }) =>
      `The latest run has no rows for the markets that failed: ${markets.map(quote).join(', ')}.`,
  ),
  result_file_missing: caution(
    INCOMPLETE,
    ({ runFile }: { runFile: string }) =>
      `is missing, so its rows are left out. Run its inputs again, or delete ${runFile} to drop that run.`,
  ),
  result_file_damaged: caution(
    INCOMPLETE,
    ({ runFile, isRunFile }: { runFile: string; isRunFile: boolean }) =>
      `is damaged. To rebuild it, delete it and use qoffer run on that run's inputs. ${isRunFile ? 'Deleting it alone drops that run.' : `Or delete ${runFile} to drop that run.`}`,
  ),
};
