import { quote } from '../../text/quote.ts';
import { caution } from './kind.ts';

// What the answer of `validate` or `query` may be missing. `runFile` is the file whose deletion drops a run.

const INCOMPLETE = 'A file of the results cannot be read, so the answer may lack rows.';

export const COMMAND_WARNINGS = {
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
