import { expect, test } from 'vitest';
import { TABLES } from '../../data-schemas/tables.ts';
import { toParquet } from '../../shared/formats/write-parquet.ts';
import { renewLatestReports } from '../../shared/pipeline/latest-reports.ts';
import { FolderStore } from '../../shared/store/folder.ts';
import { folderWith } from '../support/files.ts';

async function commit(store, run_id, day, recruiters, stored = true) {
  const put = (key, text) => store.write(`runs/${run_id}/${key}`, Buffer.from(text));
  for (const key of ['report.html', 'report.xlsx']) await put(key, run_id);
  for (const [k, name] of stored ? recruiters.entries() : []) await put(`sheets/${k + 1}.html`, `${run_id} ${name}`);
  await put(
    'sheets/index.json',
    JSON.stringify(recruiters.map((name) => ({ kind: 'recruiter', name, roles: [], stored }))),
  );
  const pinned_at = `2025-01-0${day}T00:00:00.000Z`;
  const row = {
    run_id,
    status: 'succeeded',
    format_version: 1,
    product_version: '0',
    seed: 1,
    pinned_at,
    finished_at: pinned_at,
  };
  const rest = {
    markets: 0,
    failed_markets: [],
    rows_read: 0,
    rows_used: 0,
    warnings: [],
    warning_codes: [],
    currency: null,
    inputs_changed_at: null,
  };
  await store.write(`results/runs/${run_id}.parquet`, toParquet(TABLES.runs, [{ ...row, ...rest }]));
  await renewLatestReports(store);
}
const textOf = async (store, key) => Buffer.from((await store.read(key)).bytes).toString();

test("a recruiter's address follows the latest run, and an older run that ends late changes nothing", async () => {
  const store = new FolderStore(folderWith());
  await commit(store, 'a', 1, ['Ann', '../Bo']);
  const [ann, bo] = JSON.parse(await textOf(store, 'reports/sheets/index.json'));
  await commit(store, 'c', 3, ['../Bo']);
  await commit(store, 'b', 2, ['Ann', '../Bo']);
  expect(await textOf(store, 'reports/latest.xlsx')).toBe('c');
  expect(await textOf(store, bo.key)).toBe('c ../Bo');
  expect(await textOf(store, ann.key)).toMatch(/^<!doctype/);
});

test('a run that stores no sheets leaves none of an earlier run at a bookmark', async () => {
  const store = new FolderStore(folderWith());
  const keys = async () => JSON.parse(await textOf(store, 'reports/sheets/index.json')).map(({ key }) => key);
  await commit(store, 'a', 1, ['Ann']);
  const [bookmark] = await keys();
  await commit(store, 'b', 2, ['Ann'], false);
  for (const key of [bookmark, ...(await keys())]) expect(await textOf(store, key)).toContain('qoffer sheets');
  await commit(store, 'c', 3, ['Ann']);
  expect(await textOf(store, bookmark)).toBe('c Ann');
});

test('an older run that is overtaken while it copies leaves the newer pages', async () => {
  const folder = folderWith();
  const slow = new FolderStore(folder);
  let overtaken = false;
  slow.write = async (key, bytes) => {
    const store = new FolderStore(folder);
    if (key === 'reports/latest.html' && !overtaken) {
      overtaken = true;
      await commit(store, 'b', 2, []);
    }
    await store.write(key, bytes);
  };
  await commit(slow, 'a', 1, []);
  expect(await textOf(slow, 'reports/latest.html')).toBe('b');
});
