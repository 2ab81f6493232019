import { globSync, rmSync, statSync } from 'node:fs';
import { basename, join } from 'node:path';
import { expect, test } from 'vitest';
import { run } from '../../cli/api/run.ts';
import { driveRun } from '../../cli/driver/pipeline.ts';
import { withRunner } from '../../cli/driver/runner.ts';
import { folderWith, put } from '../support/files.ts';
import { calibratedMarket, levelLog, requisitions, SMALL_TEAM, teamSettings } from '../support/small-team.ts';
import { tablesOf } from '../support/tables.ts';

const files = { ...SMALL_TEAM };
const workspace = folderWith(files);

/** Each entry with its inode, which a new write changes. */
const entries = () =>
  globSync('cache/*/*', { cwd: workspace }).map((path) => `${path}/${statSync(join(workspace, path)).ino}`);

/** Edits the workspace and runs it. Checks its tables against a fresh run's, and counts what it computed, by kind. */
async function computedAfter(edit) {
  Object.assign(files, edit);
  const before = new Set(entries());
  const result = await run(put(workspace, edit), { workers: 1, batches: 3 });
  if (before.size > 0) {
    const fresh = folderWith(files);
    const { run_id, failed_markets } = await run(fresh, { workers: 1 });
    expect(result).toMatchObject({ run_id, failed_markets });
    expect(await tablesOf(workspace, run_id)).toEqual(await tablesOf(fresh));
  }
  const kinds = Object.groupBy(
    entries().filter((entry) => !before.has(entry)),
    (entry) => entry.split('/')[1],
  );
  return Object.fromEntries(Object.entries(kinds).map(([kind, { length }]) => [kind, length]));
}

test('each edit recomputes what depends on it and nothing else, and gives the tables of a fresh run', async () => {
  const everything = {
    fits: 2,
    bootstraps: 2,
    findings: 1,
    backtests: 3,
    acceptance: 1,
    outlooks: 1,
    requisitions: 2,
    markets: 2,
  };
  expect(await computedAfter({})).toEqual(everything);

  // The new row has no band, so it fails, and it moves the others down a line.
  const edited = requisitions('R0,Legal,high,1', 'R1,Sales,high,2', 'R2,Sales,low,1');
  expect(await computedAfter({ 'inputs/requisitions/open.csv': edited })).toEqual({ outlooks: 1, requisitions: 1 });
  expect((await run(workspace)).failed_markets).toMatchObject([{ market: 'R0', problems: [{ line: 2 }] }]);

  // Both markets are of the level high.
  const level = { fits: 1, bootstraps: 1, findings: 1, backtests: 2, acceptance: 1, outlooks: 1, requisitions: 2 };
  const low = {
    'inputs/logs/low.csv': levelLog('low', 3),
    'inputs/markets/b.json': calibratedMarket({ budget: 2100 }),
  };
  expect(await computedAfter(low)).toEqual({ ...level, markets: 1 });
  expect(await computedAfter({ 'inputs/logs/high.csv': levelLog('high', 4) })).toEqual({ ...level, markets: 2 });
  // The backtests of the two groups' picks draw nothing.
  const reseeded = await computedAfter({ 'inputs/settings.yaml': teamSettings({ seed: 2 }) });
  expect(reseeded).toEqual({ ...everything, backtests: 1 });

  await computedAfter({ 'inputs/settings.yaml': teamSettings({ total_budget: 900_000 }) });
  const rebudgeted = await computedAfter({ 'inputs/settings.yaml': teamSettings({ total_budget: 800_000 }) });
  expect(rebudgeted).toEqual({});
});

test('without Arrow files a run is whole, and with them it needs every one', async () => {
  const folder = folderWith({ ...files, 'inputs/settings.yaml': teamSettings({ arrow_files: false }) });
  const arrowFiles = (id, root = folder) => globSync(`${root}/runs/${id}/*.arrow`);
  const lean = await run(folder, { workers: 1 });
  expect(arrowFiles(lean.run_id).map((path) => basename(path))).toEqual(['runs.arrow']);
  expect(await run(folder, { workers: 1 })).toMatchObject({ unchanged: true });

  const { run_id } = await run(workspace, { workers: 1 });
  const all = arrowFiles(run_id, workspace);
  rmSync(all.find((path) => path.endsWith('frontier.arrow')));
  expect(await run(workspace, { workers: 1 })).toMatchObject({ run_id, unchanged: false });
  expect(arrowFiles(run_id, workspace)).toHaveLength(all.length);
});

test('a call of advise that crashes costs its own batch, and the next run completes it', async () => {
  const folder = folderWith(Object.fromEntries(Object.entries(SMALL_TEAM).filter(([key]) => !key.includes('markets'))));
  const partial = await withRunner(folder, { workers: 1, batches: 2 }, (runner) => {
    const { call } = runner;
    runner.call = (stage, message) =>
      stage === 'advise' && message.part === 0 ? Promise.reject(new TypeError('crash')) : call(stage, message);
    return driveRun(runner, {});
  });
  expect(partial.status).toBe('partial');
  const { recommendations, pay_checks } = await tablesOf(folder);
  expect([recommendations, pay_checks]).toMatchObject([[{ market: 'R2' }], [{ market: 'R2' }]]);
  expect(await run(folder, { workers: 1 })).toMatchObject({ status: 'succeeded', unchanged: false });
});
