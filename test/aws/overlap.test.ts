import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { TABLES } from '../../data-schemas/tables.ts';
import { toParquet } from '../../shared/formats/write-parquet.ts';
import { listRuns } from '../../shared/pipeline/published.ts';
import { folderWith } from '../support/files.ts';
import { SMALL_TEAM } from '../support/small-team.ts';
import { deployed, localRun } from './deployed.ts';
import { STOPPED } from './harness/execution.ts';
import { noisyMarket } from './workspace.ts';

// Runs that meet other runs, uploads and deployments, and what an analyst then sees.

const cloud = await deployed();
const TWO = {
  'inputs/settings.yaml': { search: { particles: 4, iterations: 1, scenarios: 100, verify_scenarios: 200 } },
  'inputs/markets/a.json': noisyMarket(),
  'inputs/markets/b.json': noisyMarket({ budget: 2000 }),
};
const EDIT = { 'inputs/markets/b.json': noisyMarket({ budget: 2100 }) };
/** What the starter asks for, once the window has closed. */
const AUTOMATIC = { not_before: '2020-01-01T00:00:00.000Z' };

const raise = (name, message = name) => Promise.reject(Object.assign(new Error(message), { name }));
const reasonOf = async ({ name }) => JSON.parse(await cloud.text(`failures/${name}.json`)).problems[0].message;
const stages = () => cloud.seen.calls.map(({ name }) => name);

/** Does something once, just before a stage is first called. */
function before(stage, act) {
  cloud.faults.invoke = async (name, call) => {
    if (name === stage) {
      cloud.faults.invoke = undefined;
      await act();
    }
    return call();
  };
}

test('a child execution that is stopped costs its own market alone, and the next run computes that alone', async () => {
  await cloud.put(SMALL_TEAM);
  cloud.faults.invoke = (name, call, { market }) => (name === 'move' && market === 0 ? raise(STOPPED) : call());
  expect(await cloud.run()).toMatchObject({ error: 'MarketsFailed' });
  expect(stages()).not.toContain('fail');
  expect(await cloud.view('latest_runs')).toMatchObject([{ markets: 3, failed_markets: ['a'] }]);

  cloud.faults.invoke = undefined;
  for (const seen of [cloud.seen.calls, cloud.seen.requests]) seen.length = 0;
  const { run_id } = await cloud.run();
  const moved = cloud.seen.calls.filter(({ name }) => name === 'move').map(({ event }) => event.market);
  expect(new Set(moved)).toEqual(new Set([0]));
  const kept = cloud.seen.requests.filter(({ action, key }) => action === 's3:PutObject' && key.startsWith('cache/'));
  expect(kept).toMatchObject([{ caller: 'recommend' }]);
  expect(await cloud.tables(run_id)).toEqual((await localRun(SMALL_TEAM)).tables);
});

test.for(['first', 'last'])('a later partial attempt that ends %s does not hide the complete run', async (order) => {
  await cloud.put(TWO);
  const [complete, partial] = [Promise.withResolvers(), Promise.withResolvers()];
  cloud.faults.invoke = async (name, call, { market, ...event }) => {
    const [attempt] = event.attempt.split('-');
    if (attempt === 'complete' && name === 'group') cloud.run({}, `partial-${order}`).then(partial.resolve);
    if (attempt === 'partial' && name === 'prepare' && market === 1) return raise('Runtime.ExitError');
    if (name === 'publish' && attempt === (order === 'first' ? 'complete' : 'partial'))
      await (order === 'first' ? partial : complete).promise;
    return call();
  };
  cloud.run({}, `complete-${order}`).then(complete.resolve);
  const [{ run_id }] = await Promise.all([complete.promise, partial.promise]);
  expect(await cloud.view('committed_runs')).toHaveLength(2);
  expect(await cloud.view('latest_runs')).toMatchObject([{ run_id, status: 'succeeded' }]);
});

test.for(['group', 'move', 'publish'])('an upload before %s supersedes an automatic run, quietly', async (stage) => {
  await cloud.put(TWO);
  before(stage, () => cloud.put(EDIT));
  expect(await cloud.run(AUTOMATIC)).toMatchObject({ status: 'SUCCEEDED', error: { Error: 'Superseded' } });
  expect(stages().includes('recommend')).toBe(stage === 'publish');
  expect([await cloud.store.list('results/'), await cloud.store.list('failures/')]).toEqual([[], []]);
});

test('the upload that supersedes a run is computed by the next, even if the first had failed for want of it', async () => {
  await cloud.put({ 'inputs/logs/a.csv': 'job,candidate_id,chosen,utility\n1,x,1,0.5\n1,y,0,0.4\n' });
  const mapping = { columns: { decision_id: 'job' }, calibration: { bootstrap: 0 } };
  before('fail', () =>
    cloud.put({ 'inputs/settings.yaml': mapping }).then(() => cloud.announce('inputs/settings.yaml')),
  );
  expect(await cloud.run(AUTOMATIC)).toMatchObject({ status: 'SUCCEEDED' });
  expect(cloud.seen.calls.find(({ error }) => error)).toMatchObject({ name: 'ingest', error: 'InputError' });
  await cloud.executions();
  expect(await cloud.store.list('failures/')).toEqual([]);
  expect(await cloud.view('latest_runs')).toMatchObject([{ rows_read: 2 }]);

  await cloud.put({ 'inputs/settings.yaml': { seed: 2 } });
  expect(await reasonOf(await cloud.run(AUTOMATIC))).toContain('decision_id');
});

test('a run that has gone on for long finishes whatever is uploaded', async () => {
  await cloud.put(TWO);
  cloud.faults.invoke = async (name, call) => {
    const answer = await call();
    if (name !== 'plan') return answer;
    await cloud.put(EDIT);
    answer.origin.yields.until -= 15 * 60_000;
    return answer;
  };
  expect(await cloud.run(AUTOMATIC)).toMatchObject({ status: 'SUCCEEDED', unchanged: false });
});

test('the expiry of an old version starts no run', async () => {
  const expiry = { reason: 'Lifecycle Expiration', 'deletion-type': 'Permanently Deleted' };
  await cloud.announce('inputs/logs/a.csv', 'Object Deleted', expiry);
  expect([stages(), await cloud.executions()]).toEqual([['start'], []]);
});

test.for([
  ['pin', { build: 'older' }],
  ['move', { build: 'older' }],
  // Version 0.1.0 passed no origin.
  ['publish', undefined],
])('a deployment before %s stops the run with its reason, and the new code reads nothing', async ([stage, origin]) => {
  await cloud.put(TWO);
  let since;
  cloud.faults.invoke = (name, call, event) => {
    if (name === stage) since ??= cloud.seen.requests.length;
    return since === undefined ? call() : call({ ...event, origin });
  };
  const stopped = await cloud.run();
  expect(stopped).toMatchObject({ status: 'FAILED', error: 'DeployedDuringRun' });
  expect(await reasonOf(stopped)).toMatch(/^qoffer was deployed during this run/);
  expect(new Set(cloud.seen.requests.slice(since).map(({ caller }) => caller))).toEqual(new Set(['fail']));
});

test.for([
  ['Runtime.OutOfMemory', '', /out of memory.*higher dataMemorySize/],
  ['Runtime.ExitError', 'Runtime exited with error: signal: killed', /out of memory/],
  ['Sandbox.Timedout', '', /out of time/],
])('%s has its own remedy', async ([error, cause, remedy]) => {
  cloud.faults.invoke = (name, call) => (name === 'pin' ? raise(error, cause) : call());
  expect(await reasonOf(await cloud.run())).toMatch(remedy);
});

test('the command line waits out answers that lag, and an analyst then needs no console', async () => {
  await cloud.put(TWO);
  const early = [{ __type: 'ExecutionDoesNotExist' }];
  const late = [{ status: 'SUCCEEDED' }];
  cloud.faults.describe = ({ status }) => early.pop() ?? (status === 'SUCCEEDED' ? late.pop() : undefined);
  expect(await cloud.qoffer('run', 's3://hiring')).toMatchObject({ status: 0 });
  expect([early, late]).toEqual([[], []]);
  await cloud.put(EDIT);
  const { run_id } = await cloud.run();

  const ask = async (sql) => JSON.parse((await cloud.analyst('query', 's3://hiring', sql, '--json')).stdout);
  cloud.seen.requests.length = 0;
  const [latest] = await ask(
    'SELECT (SELECT list(run_id) FROM Latest_Recommendations) AS ids, count(DISTINCT run_id) AS runs FROM "matches"',
  );
  expect(latest).toEqual({ ids: [run_id, run_id], runs: 2 });
  const fetched = cloud.seen.requests.filter(({ key }) => /^results\/(?!runs|matches)/.test(key));
  expect(new Set(fetched.map(({ key }) => key))).toEqual(new Set([`results/recommendations/${run_id}.parquet`]));
  expect(await ask("SELECT count(*) AS n FROM query_table('recommend' || 'ations')")).toEqual([{ n: 4 }]);

  const file = join(folderWith(), 'report.html');
  const saved = await cloud.analyst('report', 's3://hiring', '--output', file, '--json');
  expect(JSON.parse(saved.stdout)).toMatchObject({ run_id, status: 'succeeded', file });
  expect(readFileSync(file, 'utf8')).toBe(await cloud.text(`runs/${run_id}/report.html`));
  expect(await cloud.qoffer('report', 's3://other')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('does not exist'),
  });
});

test('the watcher reports a cycle without a run', async () => {
  expect(await cloud.invoke('watch', {})).toEqual({ missed: false, stale: false });
  await cloud.put(TWO);
  const { run_id } = await cloud.run();
  expect(await cloud.invoke('watch', {})).toEqual({ missed: false, stale: false });
  const [row] = await listRuns(cloud.store);
  const pinned_at = new Date(Date.now() - 40 * 86_400_000).toISOString();
  await cloud.put({ [`results/runs/${run_id}.parquet`]: toParquet(TABLES.runs, [{ ...row, pinned_at }]) });
  expect(await cloud.invoke('watch', {})).toEqual({ missed: true, stale: false });
  await expect.poll(() => cloud.seen.logs.join('')).toContain('"service":"qoffer","CycleMissed":1');
});
