import type { RowOf } from './columns.ts';
import { BACKTEST_TABLES } from './tables/backtest.ts';
import { BUDGET_TABLES } from './tables/budget.ts';
import { CALIBRATION_TABLES } from './tables/calibration.ts';
import { COMPARISON_TABLES } from './tables/comparison.ts';
import { COMPETITION_TABLES } from './tables/competition.ts';
import { HISTORY_TABLES } from './tables/history.ts';
import { JOB_REVIEW_TABLES } from './tables/job-review.ts';
import { MARKET_ODDS_TABLES } from './tables/market-odds.ts';
import { ACCEPTANCE_TABLES } from './tables/requisitions.ts';
import { ROLE_TABLES } from './tables/roles.ts';
import { RUN_TABLES } from './tables/run.ts';
import { WEIGHT_TABLES } from './tables/weights.ts';
import { WORTH_TABLES } from './tables/worth.ts';

/** Every result table. Parquet, Arrow, Glue and docs/reference/tables.md all derive from this. Add columns at the end. */
export const TABLES = {
  ...RUN_TABLES,
  ...CALIBRATION_TABLES,
  ...WEIGHT_TABLES,
  ...ROLE_TABLES,
  ...MARKET_ODDS_TABLES,
  ...COMPETITION_TABLES,
  ...ACCEPTANCE_TABLES,
  ...BUDGET_TABLES,
  ...BACKTEST_TABLES,
  ...HISTORY_TABLES,
  ...COMPARISON_TABLES,
  ...JOB_REVIEW_TABLES,
  ...WORTH_TABLES,
} as const;

export type TableName = keyof typeof TABLES;
export const TABLE_NAMES = Object.keys(TABLES) as TableName[];

export type Row<T extends TableName> = RowOf<(typeof TABLES)[T]>;

export type Tables = { [T in TableName]: Row<T>[] };

/** A row before `publish` stamps it with the run and, for a role, the market. */
export type Result<T extends TableName> = Omit<Row<T>, 'run_id' | 'market'>;
export type Results<T extends TableName> = { [K in T]: Result<K>[] };

/** The same for a table about a whole run, in which a row names its own market if it has one. */
export type RunRow<T extends TableName> = Omit<Row<T>, 'run_id'>;
export type RunTables<T extends TableName> = { [K in T]: RunRow<K>[] };
