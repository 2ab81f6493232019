import { optional, required, type Table } from '../columns.ts';
import { run, warningCodes } from './common-columns.ts';

/** The tables about a run as a whole. */
export const RUN_TABLES = {
  runs: {
    description: 'One row for each run, written last. A run that is not here does not exist.',
    columns: {
      ...run,
      status: required('text', 'succeeded, or partial where some markets failed.'),
      format_version: required('integer', 'The version of these tables.'),
      product_version: required('text', 'The version of qoffer.'),
      seed: required('number', 'The seed of every random draw.'),
      pinned_at: required('timestamp', 'When these inputs were last seen as current. The newest is the latest run.'),
      finished_at: required('timestamp', 'When the tables were written.'),
      markets: required('integer', 'The markets with a recommendation.'),
      failed_markets: required('text_list', 'The markets that failed.'),
      rows_read: required('integer', 'The rows of all logs.'),
      rows_used: required('integer', 'The rows that entered a calibration.'),
      warnings: required('text_list', 'What a reader should know about the data.'),
      currency: optional('text', 'The currency of every amount, where the inputs name one.'),
      ...warningCodes,
      inputs_changed_at: optional(
        'timestamp',
        'When a run first saw these data. Neither a run on the same files nor an edit of the settings moves it.',
      ),
    },
  },
  rejected_rows: {
    description: 'The rows of logs that were set aside: each bad row, and the other rows of its decision.',
    columns: {
      ...run,
      file: required('text', 'The log.'),
      line: required('integer', "The row's line, or its number in a Parquet or Arrow file."),
      column: optional('text', 'The header of the bad cell; null where no one cell is at fault.'),
      decision_id: optional('text', 'Null where the row shows none.'),
      reason: required('text', 'What is wrong, and the remedy.'),
      at_fault: required('boolean', 'False for a sound row that is set aside with its decision.'),
    },
  },
} as const satisfies Record<string, Table>;
