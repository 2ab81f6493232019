import { expect, test } from 'vitest';
import { filesOf, LAYOUTS, SECRET, SURVEY, simulateHiring } from '../support/warehouses.ts';
import { deployed, localRun } from './deployed.ts';

const FILES = {
  ...filesOf(LAYOUTS.Ashby.write(simulateHiring(12)), 'inputs/warehouse/'),
  'inputs/benchmarks/survey.csv': SURVEY,
  'inputs/settings.yaml': { finalist_stages: ['Onsite', 'Offer'], calibration: { bootstrap: 0 } },
};

const cloud = await deployed({ uploadWindowSeconds: 1 });

test('a warehouse copy gives the tables of a local run, and no personal value is stored', async () => {
  const local = await localRun(FILES);
  await cloud.put(FILES);
  await cloud.fireSchedule();
  expect(await cloud.executions()).toMatchObject([{ status: 'SUCCEEDED', run_id: local.run_id }]);
  expect(local.tables.recommendations).toHaveLength(3);
  expect(await cloud.tables()).toEqual(local.tables);
  const written = cloud.seen.requests.filter(({ action }) => action === 's3:PutObject');
  expect(written.length).toBeGreaterThan(10);
  for (const { key } of written) expect(await cloud.text(key), key).not.toContain(SECRET);
});
