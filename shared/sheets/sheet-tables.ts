import type { Tables } from '../../data-schemas/tables.ts';
import { DESK_TABLES } from '../desk/roles-of-run.ts';

/** With the acceptance model, all that a run's sheets are made from. */
export const SHEET_TABLES = [
  ...DESK_TABLES,
  'runs',
  'menu_items',
  'item_worth',
  'negotiation',
  'backtest',
  'backtest_bins',
] as const;

export type SheetTables = Pick<Tables, (typeof SHEET_TABLES)[number]>;
