import { expect, test } from 'vitest';
import { companyFiles, simulateCompany } from '../support/companies.ts';
import { SECRET, SURVEY, simulateHiring } from '../support/warehouse-company.ts';
import { filesOf, LAYOUTS } from '../support/warehouses.ts';
import { deployed, localRun } from './deployed.ts';
import { statesOf } from './harness/execution.ts';
import { FULLER, noisyMarket, PRIVATE_TEXT, TINY } from './workspace.ts';

const WAREHOUSE = {
  ...filesOf(LAYOUTS.Ashby.write(simulateHiring(12)), 'inputs/warehouse/'),
  'inputs/benchmarks/survey.csv': SURVEY,
  'inputs/settings.yaml': { finalist_stages: ['Onsite', 'Offer'], calibration: { bootstrap: 0 } },
};

const cloud = await deployed();
const callsTo = (stage) => cloud.seen.calls.filter(({ name }) => name === stage);

test('an upload gives the tables of a local run, with real fan-out, and its results trigger nothing', async () => {
  const local = await localRun(FULLER);
  await cloud.put(FULLER);
  await cloud.announce('inputs/markets/noisy.json');
  const [execution] = await cloud.executions();
  expect(execution).toMatchObject({ status: 'SUCCEEDED', run_id: local.run_id });
  expect(await cloud.tables()).toEqual(local.tables);
  const wording = (page) => page.replace(/\d{4}-[-\d]+ \d\d:\d\d UTC/g, '');
  expect(wording(await cloud.text(`runs/${local.run_id}/report.html`))).toBe(wording(local.report));
  for (const stage of ['ingest', 'fit', 'evaluate', 'verify']) {
    expect(new Set(callsTo(stage).map(({ event }) => event.part)).size, stage).toBeGreaterThan(1);
  }
  expect(Object.keys(execution.events).sort()).toEqual(['main', 'market 0', 'market 1']);
  expect(execution.events['market 0']).toBeGreaterThan(
    7 * callsTo('evaluate').filter(({ event }) => event.market === 0).length,
  );

  const written = cloud.seen.requests.filter(({ action }) => action === 's3:PutObject');
  expect(written.length).toBeGreaterThan(20);
  for (const { key } of written) await cloud.announce(key);
  expect(callsTo('start')).toHaveLength(1);

  const lines = cloud.seen.logs
    .join('')
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
  const done = lines.filter(({ message, stage }) => message === 'done' && stage !== 'start');
  expect(new Set(done.map(({ run_id }) => run_id))).toEqual(new Set([local.run_id]));
  expect(lines.some((line) => line._aws && line.evaluateMilliseconds > 0)).toBe(true);
  expect(cloud.seen.logs.join('')).not.toContain(PRIVATE_TEXT);
  for (const { key } of written) expect(await cloud.text(key), key).not.toContain(PRIVATE_TEXT);
});

test('many requisitions share a call, and give the tables of a local run', async () => {
  const { company } = simulateCompany({ seed: 5, offers: 80, requisitions: 12 });
  const { family, level } = company.requisitions[0].job;
  const files = {
    ...companyFiles(company, { total_budget: 1_650_000 }),
    'inputs/employees/staff.csv': `job_family,job_level,salary${`\n${family},${level},60000`.repeat(5)}`,
  };
  const local = await localRun(files);
  await cloud.put(files);
  expect(await cloud.run()).toMatchObject({ run_id: local.run_id, status: 'SUCCEEDED' });
  expect(local.tables.recommendations).toHaveLength(12);
  expect(local.tables.allocation_summary).toMatchObject([{ status: 'cut' }]);
  expect(local.tables.pay_checks[0].flags).toContain('above_employees');
  expect(await cloud.tables()).toEqual(local.tables);
  expect(cloud.seen.calls.filter(({ name }) => name === 'advise')).toHaveLength(1);
  const report = await cloud.text(`runs/${local.run_id}/report.html`);
  const beforeAnyTable = report.slice(0, report.indexOf('<table'));
  expect(beforeAnyTable).toMatch(/id="comparison".*The plan within the budget/s);
});

test('the schedule runs a warehouse copy to the tables of a local run, and no personal value is stored', async () => {
  const local = await localRun(WAREHOUSE);
  await cloud.put(WAREHOUSE);
  await cloud.fireSchedule();
  expect(await cloud.executions()).toMatchObject([{ status: 'SUCCEEDED', run_id: local.run_id }]);
  expect(local.tables.recommendations).toHaveLength(3);
  expect(await cloud.tables()).toEqual(local.tables);
  const written = cloud.seen.requests.filter(({ action }) => action === 's3:PutObject');
  expect(written.length).toBeGreaterThan(10);
  for (const { key } of written) expect(await cloud.text(key), key).not.toContain(SECRET);
});

test('a burst of 50 uploads, each announced twice, is computed once and includes the last', async () => {
  await cloud.put(TINY);
  for (let k = 1; k <= 50; k++) {
    await cloud.put({ 'inputs/markets/calibrated.json': noisyMarket({ budget: 1000 + k }) });
    for (const _ of [1, 2]) await cloud.announce('inputs/markets/calibrated.json');
  }
  const executions = await cloud.executions();
  const windows = new Set(callsTo('pin').map(({ event }) => event.request.not_before));
  expect(executions).toHaveLength(windows.size);
  expect(executions.length).toBeLessThan(25);
  const last = await localRun({ ...TINY, 'inputs/markets/calibrated.json': noisyMarket({ budget: 1050 }) });
  expect(await cloud.view('latest_runs')).toMatchObject([{ run_id: last.run_id }]);
});

test('unchanged inputs are not computed again, and the views follow inputs that return to an earlier state', async () => {
  await cloud.put(TINY);
  const first = await cloud.run();
  const moves = callsTo('move').length;
  expect(await cloud.run()).toMatchObject({ run_id: first.run_id, unchanged: true });
  expect(callsTo('move')).toHaveLength(moves);

  await cloud.put({ 'inputs/markets/calibrated.json': noisyMarket({ budget: 2000 }) });
  const second = await cloud.run();
  expect(await cloud.view('latest_recommendations')).toMatchObject([{ run_id: second.run_id }]);
  await cloud.put(TINY);
  // The report is written again from the tables. S3 is busy for longer than the SDK tries, which damages no file.
  let reads = 0;
  cloud.faults.s3 = ({ caller, key }) => {
    const busy = caller === 'publish' && key === `results/matches/${first.run_id}.parquet` && ++reads > 2 && reads <= 5;
    return busy && [503, 'SlowDown'];
  };
  expect(await cloud.run()).toMatchObject({ run_id: first.run_id, unchanged: true });
  expect(callsTo('publish').at(-2).error).toBe('TransientError');
  expect(await cloud.view('latest_recommendations')).toMatchObject([{ run_id: first.run_id }]);
  expect(await cloud.view('committed_recommendations')).toHaveLength(2);
});

test('qoffer run s3://BUCKET follows an execution to its result, or to its error', async () => {
  await cloud.put(TINY);
  const done = await cloud.qoffer('run', 's3://hiring', '--json');
  const [{ run_id }] = await cloud.executions();
  expect(JSON.parse(done.stdout)).toMatchObject({ run_id, status: 'succeeded' });

  await cloud.put({ 'inputs/markets/noisy.json': noisyMarket({ target: 'Z' }) });
  const partial = await cloud.qoffer('run', 's3://hiring/', '--json', '--seed', '7');
  expect([partial.status, JSON.parse(partial.stdout).status]).toEqual([2, 'partial']);
  expect(await cloud.view('latest_runs')).toMatchObject([{ seed: 7 }]);

  await cloud.put({ 'inputs/settings.yaml': 'sede: 1' });
  const failed = await cloud.qoffer('run', 's3://hiring');
  expect(failed).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/settings.yaml, line 1.*Did you mean "seed"/),
  });
  expect(await cloud.qoffer('run', 's3://other')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('no qoffer pipeline'),
  });
});

test('the harness notices a long history, a large payload and a field that the interpreter ignores', async () => {
  await cloud.put(TINY);
  await cloud.run({}, 'tight', { historyEvents: 50, payloadBytes: 100 });
  expect(cloud.seen.breaches.splice(0).join()).toMatch(/main has \d+ events,market 0 has \d+ events,a payload has/);
  expect(() => statesOf({ States: { a: { Type: 'Map', ItemBatcher: {} } } })).toThrow('ignore ItemBatcher');
});
