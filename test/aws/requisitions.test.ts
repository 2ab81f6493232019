import { expect, test } from 'vitest';
import { companyFiles, simulateCompany } from '../support/companies.ts';
import { deployed, localRun } from './deployed.ts';

const cloud = await deployed({ minBatchSeconds: 0.0001 });

test('many requisitions share a call, and give the tables of a local run', async () => {
  const files = companyFiles(simulateCompany({ seed: 5, offers: 80, requisitions: 12 }).company);
  const local = await localRun(files);
  await cloud.put(files);
  expect(await cloud.run()).toMatchObject({ run_id: local.run_id, status: 'SUCCEEDED' });
  expect(local.tables.recommendations).toHaveLength(12);
  expect(await cloud.tables()).toEqual(local.tables);
  expect(cloud.seen.calls.filter(({ name }) => name === 'advise')).toHaveLength(1);
});
