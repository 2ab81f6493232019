import { expect, test } from 'vitest';
import { TABLES } from '../../data-schemas/tables.ts';
import { toParquet } from '../../shared/formats/write-parquet.ts';
import { listRuns } from '../../shared/pipeline/published.ts';
import { requisitions } from '../support/small-team.ts';
import { deployed } from './deployed.ts';

// Exports that are caught half written, or that stop.

const cloud = await deployed();
const AUTOMATIC = { not_before: '2020-01-01T00:00:00.000Z' };
const [BANDS, STAFF, ROLES] = ['bands', 'employees', 'requisitions'].map((name) => `inputs/${name}/a.csv`);
const staff = (count) =>
  [
    'employee_id,job_family,job_level,salary',
    ...Array.from({ length: count }, (_, k) => `E${k},Sales,high,100000`),
  ].join('\n');
const TEAM = {
  [BANDS]: 'job_family,job_level,min,max\nSales,high,90000,120000',
  [ROLES]: requisitions('R1,Sales,high,1', 'R2,Sales,high,1', 'R3,Sales,high,1'),
  [STAFF]: staff(10),
};
const latest = async () => (await listRuns(cloud.store))[0];
const recordOf = async ({ name }) => JSON.parse(await cloud.text(`failures/${name}.json`));

test('an automatic run on a part of the export is held, until somebody releases it', async () => {
  await cloud.put(TEAM);
  const { run_id } = await cloud.run(AUTOMATIC);
  const first = await latest();

  await cloud.remove(STAFF);
  const held = await cloud.run(AUTOMATIC);
  expect(held).toMatchObject({ status: 'FAILED', error: 'InputsHeld' });
  expect(await recordOf(held)).toMatchObject({ kind: 'held' });
  await expect.poll(() => cloud.seen.logs.join('')).toContain('"HeldRuns":1');
  await cloud.put({ [STAFF]: staff(4) });
  expect(await cloud.run(AUTOMATIC)).toMatchObject({ error: 'InputsHeld' });
  expect(await latest()).toEqual(first);
  expect(await cloud.text('reports/latest.html')).toBe(await cloud.text(`runs/${run_id}/report.html`));
  const { notices } = cloud.seen;
  expect(notices.map(({ Subject }) => Subject.split(/[ :]/)[2])).toEqual(['published', 'held', 'held']);
  expect(notices[0].Message).toContain(`s3://hiring/runs/${run_id}/report.html`);
  // Three roles of one job: their total would be that job's pay.
  expect(notices[0].Message.replaceAll(run_id, '')).not.toMatch(/\d\d/);
  expect(notices[1].Message).toContain('qoffer run s3://');

  const released = await cloud.run();
  expect(released.run_id).not.toBe(run_id);
  expect((await latest()).warning_codes).toContain('inputs_shrank');

  // The table grows back. Inputs that were run before are held like any others.
  await cloud.put(TEAM);
  expect(await cloud.run(AUTOMATIC)).toMatchObject({ run_id, unchanged: true });
  expect((await latest()).inputs_changed_at > first.inputs_changed_at).toBe(true);
  await cloud.put({ [STAFF]: staff(4) });
  expect(await cloud.run(AUTOMATIC)).toMatchObject({ error: 'InputsHeld' });
  expect(await cloud.run()).toMatchObject({ unchanged: true, lost: { warning_codes: ['inputs_shrank'] } });

  await cloud.put({ [ROLES]: requisitions('R1,Sales,high,1') });
  expect(await cloud.run(AUTOMATIC)).toMatchObject({ status: 'SUCCEEDED', unchanged: false });
});

test('a run waits for the ready marker, its report has a link, and a scheduled run on the same files does not make them look fresh', async () => {
  await cloud.put({ ...TEAM, 'inputs/settings.yaml': { ready_marker: true } });
  expect(await cloud.run(AUTOMATIC)).toMatchObject({ status: 'SUCCEEDED', error: { Error: 'Superseded' } });
  expect([await latest(), cloud.seen.notices]).toEqual([undefined, []]);
  await cloud.put({ 'inputs/_READY': '' });
  const { run_id } = await cloud.run(AUTOMATIC);
  expect((await latest()).warning_codes).not.toContain('file_misplaced');

  const { link } = JSON.parse((await cloud.analyst('report', 's3://hiring', '--link', '2', '--json')).stdout);
  expect(new URL(link).searchParams.get('X-Amz-Expires')).toBe('7200');
  expect(await (await fetch(link)).text()).toBe(await cloud.text('reports/latest.html'));

  const old = new Date(Date.now() - 101 * 86_400_000).toISOString();
  const row = { ...(await latest()), pinned_at: old, inputs_changed_at: old };
  await cloud.put({ [`results/runs/${run_id}.parquet`]: toParquet(TABLES.runs, [row]) });
  await cloud.run(AUTOMATIC);
  expect(await latest()).toMatchObject({ inputs_changed_at: old });
  expect(await cloud.invoke('watch', {})).toEqual({ missed: false, stale: true });
});

test('a failure in Pin waits for the rest of the upload', async () => {
  cloud.faults.invoke = async (name, call) => {
    if (name === 'fail') await cloud.put(TEAM);
    return call();
  };
  expect(await cloud.run(AUTOMATIC)).toMatchObject({ status: 'SUCCEEDED' });
  expect(cloud.seen.calls).toMatchObject([
    { name: 'pin', error: 'InputError' },
    { name: 'fail', error: 'Superseded' },
  ]);
  expect(await cloud.store.list('failures/')).toEqual([]);
});

test('the notice of a failure quotes nothing from a file', async () => {
  await cloud.put({ ...TEAM, 'inputs/settings.yaml': { total_budget: '123456 or so', salary_of_ada: 123456 } });
  const failed = await cloud.run({}, 'by-hand');
  expect(JSON.stringify(await recordOf(failed))).toContain('salary_of_ada');
  expect(cloud.seen.notices).toMatchObject([{ Message: expect.stringContaining('failures/by-hand.json') }]);
  expect(JSON.stringify(cloud.seen.notices)).not.toMatch(/123456|salary_of_ada/);
});
