import type { Json } from '@duckdb/node-api';
import { InputError } from '../../shared/errors.ts';
import { FolderStore } from '../../shared/store/folder.ts';
import { type WarningFields, warningFields } from '../../shared/warnings/describe.ts';
import { withScratchFolder } from '../driver/scratch-folder.ts';
import { type Catalog, catalogOf, damageProblem, damageWarning, neededBy, statementsOf } from '../sql/catalog.ts';
import { findDamaged, withDatabase } from '../sql/database.ts';
import { downloadFor } from '../sql/download.ts';
import { toJson } from '../sql/values.ts';
import { checkWorkspace } from './workspace.ts';

export interface Answer extends WarningFields {
  columns: string[];
  rows: Json[][];
}

const HELP = '"SHOW TABLES" lists the tables, and "DESCRIBE latest_recommendations" the columns of one.';

/** The answer, or DuckDB's complaint. */
function attempt(catalog: Catalog, sql: string): Promise<Answer | Error> {
  const warnings = warningFields([...catalog.warnings, ...catalog.damaged.map(damageWarning)]);
  return withDatabase(async (connection) => {
    try {
      await connection.run(statementsOf(catalog).join(';'));
      const result = await connection.runAndReadAll(sql);
      return { columns: result.deduplicatedColumnNames(), rows: result.convertRows(toJson), ...warnings };
    } catch (error) {
      return error as Error;
    }
  });
}

async function answer(catalog: Catalog, sql: string): Promise<Answer> {
  let outcome = await attempt(catalog, sql);
  // Reading every file to its end takes a while, so it waits until a query has failed.
  if (outcome instanceof Error && !/^(Failed to extract statements|Catalog Error)/.test(outcome.message)) {
    const found = await findDamaged(catalog.files.filter((file) => !catalog.damaged.includes(file)));
    catalog.damaged.push(...found);
    if (found.length > 0) outcome = await attempt(catalog, sql);
  }
  if (!(outcome instanceof Error)) return outcome;
  const needed = neededBy(outcome, catalog.damaged);
  if (needed) throw new InputError([damageProblem(needed)]);
  throw InputError.at({}, `${outcome.message.replace(/^Failed to extract statements: /, '').trimEnd()}\n${HELP}`);
}

/** Runs SQL over the committed runs of a folder or of s3://BUCKET. Of several statements, the last gives the answer. */
export async function query(workspace: string, sql: string): Promise<Answer> {
  if (!sql.replace(/--.*|[\s;]/g, '')) throw InputError.at({}, 'The SQL is empty. Try "SHOW TABLES".');
  if (workspace.startsWith('s3://'))
    return (await import('./bucket.ts')).withBucket(workspace, (store) =>
      withScratchFolder(async (folder) =>
        answer(await downloadFor(sql, await catalogOf(workspace, store, folder), store), sql),
      ),
    );
  await checkWorkspace(workspace);
  return answer(await catalogOf(workspace, new FolderStore(workspace), workspace), sql);
}
