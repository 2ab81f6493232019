import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, afterEach, expect } from 'vitest';
import { VIEWS } from '../../data-schemas/views.ts';
import { folderWith, put, qoffer } from '../support/files.ts';
import { duck, tablesOf } from '../support/tables.ts';
import { startCloud } from './harness/cloud.ts';
import { sharedStack } from './stack.ts';

const TABLE = /FROM "(\w+)"/g;

/** A stack for one test file. Each test starts with an empty bucket, and fails if it breaks a policy or a limit. */
export async function deployed() {
  const template = await sharedStack();
  const cloud = await startCloud(template);
  afterAll(() => cloud.close());
  afterEach(async () => {
    const breaches = [...cloud.seen.breaches];
    await cloud.reset();
    expect(breaches).toEqual([]);
  });

  function download(prefixes = ['results/']) {
    const keys = [...prefixes].flatMap((prefix) => cloud.versions(prefix).map(({ key }) => key));
    return folderWith(Object.fromEntries(keys.map((key) => [key, cloud.peek(key)]).filter(([, body]) => body)));
  }
  return {
    ...cloud,
    /** Every stage that a whole run calls. */
    stages: Object.keys(template.functions).filter((name) => !['start', 'watch', 'fail'].includes(name)),
    tables: async (runId) => tablesOf(download(), runId),
    text: async (key) => Buffer.from(cloud.peek(key)).toString(),
    /** The rows of one of Athena's views, by its own SQL. */
    async view(name) {
      const { sql } = VIEWS.find((view) => view.name === name);
      const folder = download(new Set([...sql.matchAll(TABLE)].map(([, table]) => `results/${table}/`)));
      return duck(sql.replace(TABLE, `FROM '${folder}/results/$1/*.parquet'`));
    },
  };
}

/** The run that a laptop makes of the same files. */
export async function localRun(files) {
  const folder = put(folderWith(), files);
  const { run_id, report } = qoffer('run', folder, '--json', '--workers', '1').json;
  return { run_id, report: readFileSync(join(folder, report), 'utf8'), tables: await tablesOf(folder) };
}
