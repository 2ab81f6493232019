import { expect, test } from 'vitest';
import { companyFiles, simulateCompany } from '../support/companies.ts';
import { deployed, localRun } from './deployed.ts';

const cloud = await deployed({ minBatchSeconds: 0.0001 });

test('many requisitions share a call, and give the tables of a local run', async () => {
  const { company } = simulateCompany({ seed: 5, offers: 80, requisitions: 12 });
  const { family, level } = company.requisitions[0].job;
  const files = {
    ...companyFiles(company, { total_budget: 1_700_000 }),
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
});
