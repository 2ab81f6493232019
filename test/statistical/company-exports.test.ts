import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { expect, test } from 'vitest';
import { fitGroup } from '../../shared/services/calibrate.ts';
import { readExports } from '../support/exports.ts';

const CASE = resolve('test/fixtures/cases/company');
const FILES = {
  logs: 'applications.csv.gz',
  scorecards: 'scorecards.csv.gz',
  offers: 'offers.csv',
  benchmarks: 'salary_survey.csv',
  bands: 'pay_bands.csv',
  requisitions: 'open_reqs.csv',
};
const ROLE = { columns: { job_family: 'Role', job_level: 'Level' } };
const SETTINGS = {
  // With no level mapped, all the decisions are one group.
  columns: { decision_id: 'Requisition ID', chosen: 'Status', manager: 'Hiring Manager', decided_at: 'Last Activity' },
  finalist_stages: ['Onsite', 'Offer'],
  scorecards: {
    columns: { stage: 'Interview' },
    scale: { levels: { 'Definitely Not': 0, No: 0.25, Mixed: 0.5, Yes: 0.75, 'Strong Yes': 1 } },
  },
  offers: {
    columns: {
      job_family: 'Job Name',
      job_level: 'Level',
      location: 'Office',
      chosen: 'Offer Status',
      salary: 'Base Salary',
    },
  },
  benchmarks: ROLE,
  bands: ROLE,
  requisitions: ROLE,
};

test("a simulated company's six exports give back the truth behind them", async () => {
  const files = Object.entries(FILES).map(([folder, name]) => [folder, readFileSync(resolve(CASE, name))]);
  const { company, groups, account, settings } = await readExports(Object.fromEntries(files), SETTINGS);
  expect(account.rows_read).toBe(35_033 + 29_844 + 755 + 72 + 72 + 12);
  expect(account.rows_unused).toMatchObject({ screened_out: 32_965, other_stage: 3532, withdrawn: 130, open: 37 });
  expect(company.offers.filter(({ score }) => score !== null)).toHaveLength(755);
  expect(company.offers.filter(({ accepted }) => accepted)).toHaveLength(649);
  expect(company.requisitions.flatMap(({ finalists }) => finalists)).toHaveLength(37);
  expect(company.withdrawals).toEqual({ finalists: 2031, withdrew: 130 });
  const { calibration } = fitGroup(settings, groups[0]);
  // The truth is 0.07, and 525 decisions measure it to about a tenth of itself.
  expect(Math.abs(calibration.constant.beta - 0.07)).toBeLessThan(0.01);
});
