import { resolve } from 'node:path';
import type { ColumnType } from '../../data-schemas/columns.ts';
import type { Problem } from '../../data-schemas/problem.ts';
import { TABLE_NAMES, TABLES, type TableName } from '../../data-schemas/tables.ts';
import { VIEWS } from '../../data-schemas/views.ts';
import { problemAt } from '../../shared/errors.ts';
import { listRuns, readManifest } from '../../shared/pipeline/published.ts';
import { parquetKey, runIdsAmong, tableFolder } from '../../shared/store/layout.ts';
import type { Store } from '../../shared/store/store.ts';
import { type ValuesOf, WARNINGS } from '../../shared/warnings/catalogue.ts';
import { type Warning, warning } from '../../shared/warnings/warning.ts';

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
export const pathLiteral = (path: string): string => `'${path.replace(/[*?[]/g, '[$&]').replaceAll("'", "''")}'`;

/** One run's rows of one table. */
export interface ResultFile {
  table: TableName;
  runId: string;
  path: string;
}

export interface Catalog {
  files: ResultFile[];
  /** The files that are already known to be damaged. */
  damaged: ResultFile[];
  latestRunId?: string;
  warnings: Warning[];
}

const keyOf = ({ table, runId }: ResultFile): string => parquetKey(table, runId);

const runFileOf = ({ table, runId }: ResultFile): ValuesOf<'result_file_damaged'> => ({
  runFile: parquetKey('runs', runId),
  isRunFile: table === 'runs',
});

/** A damaged file is a warning to a query that can do without it, and a problem to one that cannot. */
export const damageWarning = (file: ResultFile): Warning =>
  warning('result_file_damaged', runFileOf(file), { file: keyOf(file) });
export const damageProblem = (file: ResultFile): Problem =>
  problemAt({ file: keyOf(file) }, WARNINGS.result_file_damaged.sentence(runFileOf(file)));

const NEEDED = 'needs the damaged file';

/** The damaged file that stopped a query, if one did. */
export function neededBy({ message }: Error, damaged: ResultFile[]): ResultFile | undefined {
  return damaged.find((file) => message.includes(`${NEEDED} ${keyOf(file)}`));
}

/**
 * The empty first part gives the columns their types, and a column that an older file lacks reads as null. A damaged file
 * is a part that fails when it is read, and that DuckDB leaves out of a query for another run_id.
 */
function viewOf(name: string, table: TableName, files: ResultFile[], damaged: ResultFile[]): string {
  const columns = Object.entries(TABLES[table].columns).map(
    ([column, { type }]) => `NULL::${TYPES[type as ColumnType]} AS "${column}"`,
  );
  const paths = files.filter((file) => !damaged.includes(file)).map(({ path }) => pathLiteral(path));
  const parts = [
    `(SELECT ${columns.join(', ')} LIMIT 0)`,
    ...files
      .filter((file) => damaged.includes(file))
      .map(
        (file) =>
          `(SELECT '${file.runId}' AS run_id, ${failingColumns(table, file)} FROM range(1) WHERE error('${NEEDED} ${keyOf(file)}'))`,
      ),
  ];
  if (paths.length > 0)
    parts.push(`FROM read_parquet([${paths.join()}], union_by_name = true, hive_partitioning = false)`);
  return `CREATE OR REPLACE VIEW "${name}" AS ${parts.join(' UNION ALL BY NAME ')}`;
}

/** Were these null, DuckDB would leave the part out of any query that filters on them. */
function failingColumns(table: TableName, file: ResultFile): string {
  return Object.entries(TABLES[table].columns)
    .filter(([column]) => column !== 'run_id')
    .map(([column, { type }]) => `error('${NEEDED} ${keyOf(file)}')::${TYPES[type as ColumnType]} AS "${column}"`)
    .join(', ');
}

/** The statements that make every table and view. The views are made while the tables are empty, which is quicker. */
export function statementsOf({ files, damaged, latestRunId }: Catalog): string[] {
  const filesOf = (table: TableName): ResultFile[] => files.filter((file) => file.table === table);
  const affected = new Set(damaged.map(({ table }) => table));
  // The latest run's rows need no other run's file, unless it is unknown which run is the latest.
  const narrowed = (affected.has('runs') ? [] : [...affected]).map((table) =>
    viewOf(
      `latest_${table}`,
      table,
      filesOf(table).filter(({ runId }) => runId === latestRunId),
      damaged,
    ),
  );
  return [
    ...TABLE_NAMES.map((table) => viewOf(table, table, [], [])),
    ...VIEWS.map(({ name, sql }) => `CREATE VIEW "${name}" AS ${sql}`),
    ...TABLE_NAMES.map((table) => viewOf(table, table, filesOf(table), damaged)),
    ...narrowed,
  ];
}

/** The files' paths lie in `folder`, which for a bucket is where they will be downloaded. */
export async function catalogOf(workspace: string, store: Store, folder: string): Promise<Catalog> {
  const unreadable: string[] = [];
  const runs = await listRuns(store, (id) => unreadable.push(id));
  const ids = [...runs.map(({ run_id }) => run_id), ...unreadable];
  const warnings: Warning[] = [];
  if (ids.length === 0) warnings.push(warning('no_finished_run', { workspace }));
  else if (unreadable.length === 0 && runs[0].failed_markets.length > 0)
    warnings.push(warning('latest_run_partial', { markets: runs[0].failed_markets }));
  const files: ResultFile[] = [];
  for (const table of TABLE_NAMES) {
    const stored = new Set(runIdsAmong(await store.list(tableFolder(table))));
    for (const id of ids.filter((one) => !stored.has(one))) {
      // A run from before a table existed never had it.
      const listed = await readManifest(store, id).then(
        (manifest) => table in manifest.tables,
        () => true,
      );
      if (listed)
        warnings.push(
          warning('result_file_missing', { runFile: parquetKey('runs', id) }, { file: parquetKey(table, id) }),
        );
    }
    for (const runId of ids.filter((id) => stored.has(id)))
      files.push({ table, runId, path: resolve(folder, parquetKey(table, runId)) });
  }
  const damaged = files.filter(({ table, runId }) => table === 'runs' && unreadable.includes(runId));
  return { files, damaged, latestRunId: runs[0]?.run_id, warnings };
}
