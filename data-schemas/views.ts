import { KIND_IN_SQL, OWN_COLUMNS, type RoleKind } from './role-kinds.ts';
import { TABLE_NAMES, TABLES, type TableName } from './tables.ts';

export interface View {
  name: string;
  /** The table that it reads. */
  table: TableName;
  columns: string[];
  description: string;
  sql: string;
}

/** Some rows and columns of a table, under a name. */
interface Selection extends Pick<View, 'name' | 'table' | 'columns'> {
  rows: string;
  condition?: string;
}

const wholeTable = (table: TableName): Selection => ({
  name: table,
  table,
  columns: Object.keys(TABLES[table].columns),
  rows: `The rows of ${table}`,
});

function recommendationsOf(kind: RoleKind, other: RoleKind): Selection {
  const leftOut: string[] = ['kind', ...OWN_COLUMNS[other]];
  return {
    name: `${kind}_recommendations`,
    table: 'recommendations',
    columns: Object.keys(TABLES.recommendations.columns).filter((column) => !leftOut.includes(column)),
    rows: `The recommendations for ${kind}s, with only the columns that they fill,`,
    condition: `${KIND_IN_SQL} = '${kind}'`,
  };
}

const SPANS = [
  { prefix: 'latest', runs: 'the run on the newest inputs', order: ' ORDER BY pinned_at DESC, run_id LIMIT 1' },
  { prefix: 'committed', runs: 'every finished run', order: '' },
];

/** The views over the result tables, in SQL that Athena and DuckDB both take. */
export const VIEWS: View[] = [
  ...TABLE_NAMES.map(wholeTable),
  recommendationsOf('requisition', 'market'),
  recommendationsOf('market', 'requisition'),
].flatMap(({ name, table, columns, rows, condition }) =>
  SPANS.map(({ prefix, runs, order }) => ({
    name: `${prefix}_${name}`,
    table,
    columns,
    description: `${rows} from ${runs}.`,
    sql: `SELECT ${columns.map((column) => `"${column}"`).join(', ')} FROM "${table}" WHERE run_id IN (SELECT run_id FROM "runs"${order})${condition ? ` AND ${condition}` : ''}`,
  })),
);
