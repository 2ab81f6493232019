import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { type DuckDBConnection, DuckDBInstance } from '@duckdb/node-api';
import { pathLiteral, type ResultFile } from './catalog.ts';

/** Does some work in a database of its own, in memory. */
export async function withDatabase<T>(work: (connection: DuckDBConnection) => Promise<T>): Promise<T> {
  const database = await DuckDBInstance.create(':memory:', {
    autoinstall_known_extensions: 'false',
    temp_directory: join(tmpdir(), `qoffer-sql-${process.pid}`),
  });
  const connection = await database.connect();
  try {
    await connection.run("SET TimeZone = 'UTC'; SET parquet_metadata_cache = true");
    return await work(connection);
  } finally {
    connection.closeSync();
    database.closeSync();
  }
}

/** The files that cannot be read to their end. A bad file can disable its database, so the search goes on in a new one. */
export async function findDamaged(files: ResultFile[]): Promise<ResultFile[]> {
  const damaged: ResultFile[] = [];
  for (let next = 0; next < files.length; next++) {
    await withDatabase(async (connection) => {
      for (; next < files.length; next++) {
        const scan = `SELECT max(run_id), max(hash(COLUMNS(*))) FROM read_parquet(${pathLiteral(files[next].path)}, hive_partitioning = false)`;
        const fails = await connection.run(scan).then(
          () => false,
          () => true,
        );
        if (fails) return void damaged.push(files[next]);
      }
    });
  }
  return damaged;
}
