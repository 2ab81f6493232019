import type { Json } from '@duckdb/node-api';
import { describeProblem, InputError } from '../../shared/errors.ts';
import { type Catalog, catalogOf, damageOf, neededBy, statementsOf } from '../sql/catalog.ts';
import { findDamaged, withDatabase } from '../sql/database.ts';
import { toJson } from '../sql/values.ts';
import { checkWorkspace } from './workspace.ts';

export interface Answer {
  columns: string[];
  rows: Json[][];
  warnings: string[];
}

const HELP = '"SHOW TABLES" lists the tables, and "DESCRIBE latest_recommendations" the columns of one.';

/** The answer, or DuckDB's complaint. */
function attempt(catalog: Catalog, sql: string): Promise<Answer | Error> {
  const warnings = [...catalog.warnings, ...catalog.damaged.map(damageOf).map(describeProblem)];
  return withDatabase(async (connection) => {
    try {
      await connection.run(statementsOf(catalog).join(';'));
      const result = await connection.runAndReadAll(sql);
      return { columns: result.deduplicatedColumnNames(), rows: result.convertRows(toJson), warnings };
    } catch (error) {
      return error as Error;
    }
  });
}

/** Runs SQL over a workspace's committed runs. Of several statements, the last gives the answer. */
export async function query(workspace: string, sql: string): Promise<Answer> {
  if (workspace.startsWith('s3://'))
    throw InputError.at({ file: workspace }, 'is a bucket. Query it in Athena, or copy its results/ to a folder.');
  await checkWorkspace(workspace);
  if (!sql.replace(/--.*|[\s;]/g, '')) throw InputError.at({}, 'The SQL is empty. Try "SHOW TABLES".');
  const catalog = await catalogOf(workspace);
  let outcome = await attempt(catalog, sql);
  // Reading every file to its end takes a while, so it waits until a query has failed.
  if (outcome instanceof Error && !/^(Failed to extract statements|Catalog Error)/.test(outcome.message)) {
    const found = await findDamaged(catalog.files.filter((file) => !catalog.damaged.includes(file)));
    catalog.damaged.push(...found);
    if (found.length > 0) outcome = await attempt(catalog, sql);
  }
  if (!(outcome instanceof Error)) return outcome;
  const needed = neededBy(outcome, catalog.damaged);
  if (needed) throw new InputError([damageOf(needed)]);
  throw InputError.at({}, `${outcome.message.replace(/^Failed to extract statements: /, '').trimEnd()}\n${HELP}`);
}
