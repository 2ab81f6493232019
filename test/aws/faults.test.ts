import { expect, test } from 'vitest';
import { TABLE_NAMES } from '../../data-schemas/tables.ts';
import { SMALL_TEAM } from '../support/small-team.ts';
import { deployed, localRun } from './deployed.ts';
import { noisyMarket, PRIVATE_TEXT, SMALL, TINY } from './workspace.ts';

const cloud = await deployed();
const local = await localRun(SMALL);
const OTHER = { 'inputs/markets/calibrated.json': noisyMarket() };

const raise = (name) => Promise.reject(Object.assign(new Error(name), { name }));
const failureOf = async ({ name }) => JSON.parse(await cloud.text(`failures/${name}.json`));

const REQUISITIONS = {
  'inputs/bands/bands.csv': SMALL_TEAM['inputs/bands/bands.csv'],
  'inputs/requisitions/open.csv': SMALL_TEAM['inputs/requisitions/open.csv'],
};

test('when every call is throttled, finds its function idle, and fails before and after its write, the tables are right', async () => {
  const files = { ...SMALL, ...REQUISITIONS };
  await cloud.put(files);
  const mishaps = [
    () => raise('Lambda.TooManyRequestsException'),
    () => raise('Lambda.CodeArtifactUserPendingException'),
    () => raise('Lambda.ServiceException'),
    (call) => call().then(() => raise('Lambda.ServiceException')),
  ];
  const tries = new Map();
  cloud.faults.invoke = (name, call, event) => {
    const key = JSON.stringify([name, event]);
    const earlier = tries.get(key) ?? 0;
    tries.set(key, earlier + 1);
    return earlier < mishaps.length ? mishaps[earlier](call) : call();
  };
  const { run_id, tables } = await localRun(files);
  expect(await cloud.run()).toMatchObject({ status: 'SUCCEEDED', run_id });
  expect(new Set([...tries.keys()].map((key) => JSON.parse(key)[0]))).toEqual(new Set(cloud.stages));
  expect(await cloud.tables()).toEqual(tables);
});

test('a call of advise that fails costs its requisitions alone, and the next run completes them', async () => {
  await cloud.put({ ...TINY, ...REQUISITIONS });
  // It dies after its write, so what it left must not reach the pay checks either.
  cloud.faults.invoke = (name, call) =>
    call().then((answer) => (name === 'advise' ? raise('Runtime.OutOfMemory') : answer));
  expect(await cloud.run()).toMatchObject({ error: 'MarketsFailed' });
  const [{ run_id, failed_markets }] = await cloud.view('latest_runs');
  expect(failed_markets).toEqual(['R1', 'R2']);
  expect(await cloud.view('latest_pay_checks')).toMatchObject([{ market: 'calibrated' }]);
  const [failure] = JSON.parse(await cloud.text(`runs/${run_id}/manifest.json`)).failed_markets;
  expect(failure.problems[0].message).toMatch(/out of memory.*higher dataMemorySize/);

  cloud.faults.invoke = undefined;
  expect(await cloud.run()).toMatchObject({ status: 'SUCCEEDED', unchanged: false });
  expect(await cloud.view('latest_recommendations')).toHaveLength(3);
});

test("S3's throttling is retried past the SDK's own tries, and a refusal is not retried", async () => {
  await cloud.put(TINY);
  let throttled = 0;
  cloud.faults.s3 = ({ caller, action, key }) =>
    caller === 'plan' &&
    action === 's3:PutObject' &&
    key.startsWith('scratch/') &&
    throttled++ < 4 && [503, 'SlowDown'];
  expect(await cloud.run()).toMatchObject({ status: 'SUCCEEDED' });
  expect(cloud.seen.calls.filter(({ name }) => name === 'plan').map(({ error }) => error)).toEqual([
    'TransientError',
    undefined,
  ]);

  await cloud.put(SMALL);
  cloud.faults.s3 = ({ caller, action }) => caller === 'group' && action === 's3:GetObject' && [403, 'AccessDenied'];
  expect(await failureOf(await cloud.run())).toMatchObject({ kind: 'fault' });
  expect(cloud.seen.calls.filter(({ error }) => error === 'StageError')).toHaveLength(1);
});

test('a lasting failure at any stage is recorded, leaves earlier results whole, and can be run again', async () => {
  await cloud.put({ ...SMALL, ...OTHER });
  const earlier = await cloud.run();
  const before = await cloud.tables();
  await cloud.put(SMALL);
  for (const stage of cloud.stages.filter((name) => name !== 'advise')) {
    // A call dies after its write, which leaves the most behind. But the writes of these two complete their work.
    const writes = !['recommend', 'publish'].includes(stage);
    const crash = (call) => Promise.resolve(writes && call()).then(() => raise('Runtime.ExitError'));
    await cloud.purge('cache/markets/');
    cloud.faults.invoke = (name, call) => (name === stage ? crash(call) : call());
    const failed = await cloud.run();
    expect(failed.status, stage).toBe('FAILED');
    expect((await failureOf(failed)).problems[0].message, stage).toContain('Runtime.ExitError');
  }
  await cloud.purge('cache/markets/');
  expect(await cloud.tables()).toEqual(before);
  expect(await cloud.view('latest_runs')).toMatchObject([{ run_id: earlier.run_id }]);

  cloud.faults.invoke = (name, call) =>
    call().then((answer) => (['recommend', 'publish'].includes(name) ? raise('Runtime.ExitError') : answer));
  expect((await failureOf(await cloud.run())).kind).toBe('fault');
  expect(await cloud.tables(local.run_id)).toEqual(local.tables);
  cloud.faults.invoke = undefined;
  expect(await cloud.run()).toMatchObject({ status: 'SUCCEEDED', run_id: local.run_id });
});

test('a run that breaks off while publishing does not exist for readers', async () => {
  await cloud.put({ ...SMALL, ...OTHER });
  const earlier = await cloud.run();
  await cloud.put(SMALL);
  cloud.faults.s3 = ({ action, key }) =>
    action === 's3:PutObject' && key.endsWith('manifest.json') && [403, 'AccessDenied'];
  expect((await cloud.run()).status).toBe('FAILED');
  expect(await cloud.store.list('results/recommendations/')).toHaveLength(2);
  for (const view of ['latest_recommendations', 'committed_recommendations']) {
    expect(await cloud.view(view)).toMatchObject([{ run_id: earlier.run_id }]);
  }

  cloud.faults.s3 = undefined;
  cloud.seen.requests.length = 0;
  await cloud.run();
  const keys = cloud.seen.requests.filter(({ action }) => action === 's3:PutObject').map(({ key }) => key);
  expect(keys.filter((key) => key.endsWith('.parquet'))).toHaveLength(TABLE_NAMES.length);
  // Only the copies at the latest address follow the row that makes the run exist.
  const row = keys.indexOf(`results/runs/${local.run_id}.parquet`);
  expect(keys.slice(row + 1)).toEqual(keys.filter((key) => key.startsWith('reports/')));
});

test.for([
  ['ingest', 'inputs/logs/high.csv'],
  ['prepare', 'inputs/markets/calibrated.json'],
])('%s reads the version that was pinned, and says so if that was purged', async ([stage, key]) => {
  const replaced = { ...OTHER, 'inputs/logs/high.csv': 'nonsense' };
  const runWhile = async (change) => {
    await cloud.put(SMALL);
    const { version } = await cloud.store.pin(key);
    cloud.faults.invoke = async (name, call) => {
      if (name === stage) await cloud.put(replaced).then(() => change(version));
      return call();
    };
    return cloud.run();
  };
  expect(await failureOf(await runWhile((version) => cloud.remove(key, version)))).toMatchObject({
    kind: 'changed',
    problems: [{ message: `${key} changed during the run. Run again to use the new file.` }],
  });
  expect(await cloud.store.list('results/')).toEqual([]);
  expect(await runWhile(() => cloud.remove(key))).toMatchObject({ status: 'SUCCEEDED' });
  expect(await cloud.tables()).toEqual(local.tables);
});

test('two runs at once on the same inputs publish one run', async () => {
  await cloud.put(SMALL);
  expect(await Promise.all([cloud.run(), cloud.run()])).toMatchObject([
    { status: 'SUCCEEDED' },
    { status: 'SUCCEEDED' },
  ]);
  expect(await cloud.tables()).toEqual(local.tables);
  expect(await cloud.view('committed_runs')).toHaveLength(1);
});

test('the views follow the newer inputs when the older run ends last', async () => {
  await cloud.put(SMALL);
  let newer;
  cloud.faults.invoke = async (name, call, { attempt }) => {
    if (name === 'publish' && attempt === 'older') newer = await cloud.put(OTHER).then(() => cloud.run());
    return call();
  };
  expect(await cloud.run({}, 'older')).toMatchObject({ status: 'SUCCEEDED', run_id: local.run_id });
  expect(await cloud.view('latest_recommendations')).toMatchObject([{ run_id: newer.run_id }]);
});

test("one bad market fails alone, and the status, the execution and the alarm's metric say so", async () => {
  await cloud.put({ ...TINY, 'inputs/markets/noisy.json': noisyMarket({ target: PRIVATE_TEXT }) });
  expect(await cloud.run()).toMatchObject({ status: 'FAILED', error: 'MarketsFailed' });
  const [run] = await cloud.view('latest_runs');
  expect(run).toMatchObject({ status: 'partial', markets: 1, failed_markets: ['noisy'] });
  expect(await cloud.view('latest_recommendations')).toMatchObject([{ market: 'calibrated' }]);
  const { failed_markets } = JSON.parse(await cloud.text(`runs/${run.run_id}/manifest.json`));
  expect(failed_markets).toMatchObject([{ kind: 'input', problems: [{ file: 'inputs/markets/noisy.json', line: 3 }] }]);
  await expect.poll(() => cloud.seen.logs.join('')).toMatch(/"service":"qoffer","PartialRuns":1/);
  expect(cloud.seen.logs.join('')).not.toContain(PRIVATE_TEXT);
});

test('a market lost to a fault is completed by the next run', async () => {
  await cloud.put({ ...TINY, 'inputs/markets/noisy.json': noisyMarket({ budget: 2000 }) });
  cloud.faults.invoke = (name, call, { market }) =>
    market === 1 && name !== 'prepare' ? raise('States.Timeout') : call();
  expect(await cloud.run()).toMatchObject({ error: 'MarketsFailed' });
  cloud.faults.invoke = undefined;
  expect(await cloud.run()).toMatchObject({ status: 'SUCCEEDED', unchanged: false });
  expect(await cloud.view('latest_recommendations')).toHaveLength(2);
});
