import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { expect, test } from 'vitest';
import { adviseCompany } from '../support/companies.ts';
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
const JOB = { job_family: 'Job Name', job_level: 'Level', location: 'Office' };
const ROLE = { columns: { job_family: 'Role', job_level: 'Level' } };
const PAY = { salary: 'Base Salary', bonus: 'Target Bonus', equity: 'Equity (4yr)', sign_on: 'Sign-on' };
const SETTINGS = {
  columns: { ...JOB, decision_id: 'Requisition ID', chosen: 'Status', decided_at: 'Last Activity' },
  finalist_stages: ['Onsite', 'Offer'],
  scorecards: {
    columns: { stage: 'Interview' },
    scale: { levels: { 'Definitely Not': 0, No: 0.25, Mixed: 0.5, Yes: 0.75, 'Strong Yes': 1 } },
  },
  offers: {
    columns: { ...JOB, ...PAY, chosen: 'Offer Status', decided_at: 'Sent', competing_offer: 'Competing Offer Base' },
  },
  benchmarks: ROLE,
  bands: ROLE,
  requisitions: ROLE,
  pay: {
    salary: { step: 1000 },
    bonus: { percent_of: 'salary' },
    equity: { years: 4 },
    sign_on: { years: 2 },
    remote: { type: 'binary', cost: 0 },
  },
  acceptance: { covariates: ['competing_offer'] },
};

/** The truth in the case's README, as a mean over those with a competing offer and those without. */
function trueChance({ salary, bonus, equity, sign_on, remote }, { reference_pay, job_level }) {
  const expected = reference_pay * (1.1 + { L2: 0.05, L3: 0.1, L4: 0.18, L5: 0.28 }[job_level]);
  const logit = 1.75 + 7 * Math.log((salary + bonus + equity / 4 + sign_on / 2) / expected) + 0.3 * remote;
  return 0.72 / (1 + Math.exp(-logit)) + 0.28 / (1 + Math.exp(1 - logit));
}

test("a simulated company's packages are accepted about as often as stated", async () => {
  const files = Object.entries(FILES).map(([folder, name]) => [folder, readFileSync(resolve(CASE, name))]);
  const { company, settings } = await readExports(Object.fromEntries(files), SETTINGS);
  const roles = adviseCompany(company, settings).map(({ market, advice }) => {
    const items = Object.fromEntries(advice.package_items.map(({ item, value }) => [item, value]));
    const [row] = advice.recommendations;
    return { market, items, row, truth: trueChance(items, row) };
  });
  expect(roles).toHaveLength(12);
  const [first, second] = ['REQ-1720', 'REQ-1726'].map((id) => roles.find(({ market }) => market === id).items);
  expect(first).toEqual(second);
  for (const { market, items, row, truth } of roles) {
    expect(items.bonus, market).toBe(items.salary / 10);
    expect(row.accept_probability_low, market).toBeLessThan(truth);
    expect(row.accept_probability_high, market).toBeGreaterThan(truth);
  }
  // By chance its offers were accepted 3 points more often than the truth gives them, which no estimate can undo.
  const errors = roles.map(({ row, truth }) => Math.abs(row.accept_probability - truth));
  expect(errors.reduce((sum, error) => sum + error) / errors.length).toBeLessThan(0.04);
});
