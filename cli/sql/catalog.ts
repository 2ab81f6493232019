import { resolve } from 'node:path';
import type { ColumnType } from '../../data-schemas/columns.ts';
import { TABLE_NAMES, TABLES, type TableName } from '../../data-schemas/tables.ts';
import { VIEWS } from '../../data-schemas/views.ts';
import { describeProblem, problemAt } from '../../shared/errors.ts';
import { listRuns, readManifest } from '../../shared/pipeline/published.ts';
import { FolderStore } from '../../shared/store/folder.ts';
import { parquetKey, runIdsAmong, tableFolder } from '../../shared/store/layout.ts';
import { quote } from '../../shared/text/quote.ts';

// A workspace's committed runs, as DuckDB views. infra/catalog.ts says the same to Athena.

const TYPES: Record<ColumnType, string> = {
  text: 'VARCHAR',
  number: 'DOUBLE',
  integer: 'INTEGER',
  boolean: 'BOOLEAN',
  timestamp: 'TIMESTAMP',
  text_list: 'VARCHAR[]',
};

/** DuckDB takes a path as a pattern, so a folder named `[2026]` must have its marks bracketed. */
const pathLiteral = (path: string): string => `'${path.replace(/[*?[]/g, '[$&]').replaceAll("'", "''")}'`;

/** The empty first part gives the columns their types, and a column that an older file lacks reads as null. */
function tableView(table: TableName, paths: string[]): string {
  const columns = Object.entries(TABLES[table].columns).map(
    ([name, { type }]) => `NULL::${TYPES[type as ColumnType]} AS "${name}"`,
  );
  const files = `read_parquet([${paths.map(pathLiteral).join()}], union_by_name = true, hive_partitioning = false)`;
  const stored = paths.length > 0 ? ` UNION ALL BY NAME FROM ${files}` : '';
  return `CREATE OR REPLACE VIEW "${table}" AS (SELECT ${columns.join(', ')} LIMIT 0)${stored}`;
}

export interface Catalog {
  /** Every table and view, still empty. */
  statements: string[];
  /** For each table, the statement that gives it its files. */
  tables: { folder: string; statement: string }[];
  warnings: string[];
}

export async function catalogOf(workspace: string): Promise<Catalog> {
  const store = new FolderStore(workspace);
  const runs = await listRuns(store);
  const ids = runs.map(({ run_id }) => run_id);
  const warnings: string[] = [];
  if (runs.length === 0) warnings.push(`${workspace} has no finished run, so every table is empty. Use qoffer run.`);
  else if (runs[0].failed_markets.length > 0)
    warnings.push(
      `The latest run has no rows for the markets that failed: ${runs[0].failed_markets.map(quote).join(', ')}.`,
    );
  const tables: Catalog['tables'] = [];
  for (const table of TABLE_NAMES) {
    const stored = new Set(runIdsAmong(await store.list(tableFolder(table))));
    for (const id of ids.filter((one) => !stored.has(one))) {
      // A run from before a table existed never had it.
      const listed = await readManifest(store, id).then(
        (manifest) => table in manifest.tables,
        () => true,
      );
      const lost = problemAt(
        { file: parquetKey(table, id) },
        `is missing, so its rows are left out. Run its inputs again, or delete ${parquetKey('runs', id)} to drop that run.`,
      );
      if (listed) warnings.push(describeProblem(lost));
    }
    const paths = ids.filter((id) => stored.has(id)).map((id) => resolve(workspace, parquetKey(table, id)));
    tables.push({ folder: tableFolder(table), statement: tableView(table, paths) });
  }
  const views = VIEWS.map(({ name, sql }) => `CREATE VIEW "${name}" AS ${sql}`);
  return { statements: [...TABLE_NAMES.map((table) => tableView(table, [])), ...views], tables, warnings };
}
