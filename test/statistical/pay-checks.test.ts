import { expect, test } from 'vitest';
import { fitAcceptanceModel } from '../../shared/services/acceptance/fit-model.ts';
import { decideAcrossRoles } from '../../shared/services/budget/decide.ts';
import { readCompany } from '../../shared/services/read-company.ts';
import { adviseRequisitions } from '../../shared/services/requisitions/advise.ts';
import { teamOf } from '../../shared/services/requisitions/team.ts';
import { FolderStore } from '../../shared/store/folder.ts';
import { bruteForce } from '../support/budgets.ts';
import { folderWith } from '../support/files.ts';

const JOB = 'job_family,job_level,location';
const staff = (job, ...salaries) => salaries.map((salary) => `${job},${salary}`);
const roster = (...rows) => [`${JOB},salary`, ...rows.flat()].join('\n');

/** A team with no offers, whose packages rest on the prior. Its levels are not in the order of their names. */
async function decide(settings = {}, files = {}) {
  const folder = folderWith({
    'inputs/settings.yaml': { goal: { acceptance: 0.72 }, ...settings },
    'inputs/bands/bands.csv':
      'job_family,job_level,min,max\nSales,Senior,100000,140000\nSales,Lead,120000,170000\nOps,Senior,100000,120000',
    'inputs/requisitions/open.csv': `requisition_id,${JOB},openings,priority\nA,Sales,Senior,Rome,1,3\nB,Sales,Senior,Rome,2,1\nC,Ops,Senior,Rome,1,1\nD,Sales,Lead,,1,1`,
    ...files,
  });
  const read = await readCompany(new FolderStore(folder));
  const team = teamOf(read.company, fitAcceptanceModel(read.company, read.settings), [], read.settings);
  const verdicts = adviseRequisitions(team, read.company.requisitions);
  const briefs = verdicts.map(({ brief }) => brief);
  const { tables, warnings } = decideAcrossRoles(briefs, 0, read.company, read.settings);
  const checks = Object.fromEntries(tables.pay_checks.map((row) => [row.market, row]));
  return { ...tables, checks, warnings, briefs, read, verdicts };
}

const PAY = {
  salary: { step: 2000 },
  bonus: { percent_of: 'salary', min: 0.137 },
  sign_on: { years: 3, max: 9000, step: 3000 },
};

test('a binding budget gives the best plan, one package a job, and no item above its recommendation', async () => {
  const [{ minimum_cost, recommended_cost }] = (await decide({ pay: PAY, total_budget: 1e7 })).allocation_summary;
  const total_budget = (minimum_cost + recommended_cost) / 2;
  const { allocation_summary, allocation, allocation_items, briefs, checks } = await decide({ pay: PAY, total_budget });
  const [a, b, ...others] = briefs.map(({ options, openings, priority, reference }) =>
    options.map(({ cost, declines }) => ({
      cost: cost * openings,
      value: -priority * openings * reference.pay * declines,
    })),
  );
  const shared = a.map(({ cost, value }, k) => ({ cost: cost + b[k].cost, value: value + b[k].value }));
  expect(shared.length).toBeGreaterThan(5);
  const [summary] = allocation_summary;
  expect(summary.status).toBe('cut');
  const value = [a, b, ...others].reduce(
    (total, options, k) =>
      total + options[briefs[k].options.findIndex(({ cost }) => cost === allocation[k].cost)].value,
    0,
  );
  expect(value).toBeCloseTo(bruteForce([shared, ...others], total_budget), 4);
  expect(allocation.reduce((sum, row) => sum + row.cost * row.openings, 0)).toBeCloseTo(
    total_budget - summary.unspent,
    4,
  );
  expect(allocation[0].cost).toBe(allocation[1].cost);
  expect(allocation_items.filter(({ value, recommended_value }) => value > recommended_value)).toEqual([]);
  for (const { market, cost, cut, accept_probability_loss } of allocation) {
    const items = allocation_items.filter((row) => row.market === market);
    expect(items.reduce((sum, row) => sum + row.cost, 0)).toBeCloseTo(cost, 4);
    expect(accept_probability_loss > 0).toBe(cut > 0);
    expect(checks[market]).toMatchObject({ salary: items[0].value, basis: cut > 0 ? 'plan' : 'recommendation' });
    expect(checks[market].advertise_low).toBe(items[0].value);
    expect(checks[market].advertise_high).toBeLessThanOrEqual(1.05 * items[0].value);
  }
  const next = allocation.reduce((sum, row) => sum + row.next_cost, 0);
  expect(next).toBeGreaterThan(5000);
  expect(next).toBeLessThanOrEqual(10_000 + summary.unspent);
});

test('when the band minimums do not fit, it says by how much', async () => {
  const { allocation_summary, allocation, warnings } = await decide({ total_budget: 500_000 });
  expect(allocation_summary).toMatchObject([{ status: 'short', minimum_cost: 520_000, shortfall: 20_000 }]);
  expect(allocation.map(({ cost }) => cost)).toEqual([100_000, 100_000, 100_000, 120_000]);
  expect(warnings[0]).toMatchObject({ code: 'budget_short', values: { total_budget: 500_000, shortfall: 20_000 } });
});

const SALES = [
  staff('sales,senior,Rome', 101_000, 102_000, 103_000, 104_000, 115_000),
  staff('Sales,Lead,Rome', 110_000, 111_000, 112_000, 113_000, 114_000),
];

test('an offer above its job and the next level is flagged, with the cost of lifting them', async () => {
  const { checks } = await decide({}, { 'inputs/employees/staff.csv': roster(...SALES) });
  const { salary, advertise_low, advertise_high } = checks.A;
  expect(salary).toBeGreaterThan(115_000);
  expect(checks.A).toMatchObject({
    compa_ratio: salary / 120_000,
    band_position: (salary - 100_000) / 40_000,
    employees: 5,
    employee_pay: 105_000,
    lift_cost: 5 * salary - 525_000,
    next_level: 'Lead',
    next_level_lift_cost: 5 * salary - 560_000,
    flags: ['above_employees', 'above_next_level'],
  });
  expect([100_000, advertise_low, salary, advertise_high, 140_000]).toEqual(
    [100_000, advertise_low, salary, advertise_high, 140_000].sort((x, y) => x - y),
  );
  expect(checks.A.grounds).toMatch(/^For the job "Sales, Senior, Rome", .* of the band's middle, 120,000, .* 72%\.$/);
});

test('employees.limit holds the salary to their pay, but not below the band', async () => {
  const { checks, verdicts } = await decide(
    { employees: { limit: true } },
    { 'inputs/employees/staff.csv': roster(...SALES) },
  );
  expect(checks.A).toMatchObject({
    salary: 105_000,
    advertise_high: 105_000,
    band_max: 140_000,
    flags: ['limited_by_employees'],
  });
  expect(verdicts[0].advice.recommendations[0].goal_met).toBe(false);
  expect(checks.D).toMatchObject({ salary: 120_000, employee_pay: 112_000 });
  expect(checks.D.warning_codes).toEqual(['salary_above_employees', 'salary_limited_by_employees']);
});

test('nothing that a run gives depends on the pay of fewer than five people', async () => {
  const shown = async (few, moved) => {
    const rows = [
      staff('Ops,Senior,Rome', few, few, few, few),
      staff('Sales,Lead,Oslo', few, few),
      staff('Sales,Lead,Rome', 130_000, 131_000, 132_000, 133_000, 134_000),
      staff('Sales,Senior,Rome', 101_000 - moved, 102_000, 110_000 + moved, 111_000, 139_000),
      staff('Sales,Senior,Rome', `${few}x`, -few, few / 100),
    ];
    const settings = { employees: { limit: true }, total_budget: 560_000, max_rejected_share: 0.5 };
    // Listed twice, four people must not pass for eight.
    const files = { 'inputs/employees/a.csv': roster(rows[0]), 'inputs/employees/b.csv': roster(...rows) };
    const { read, briefs, verdicts, ...results } = await decide(settings, files);
    expect(read.account.rows_unused).toEqual({ repeated: 4, small_group: 6, rejected: 3 });
    expect(results.checks.C).toMatchObject({ employees: null, employee_pay: null, lift_cost: null, flags: [] });
    return [results, verdicts, read.rejected, read.warnings, read.company];
  };
  expect(await shown(101_234, 0)).toEqual(await shown(118_765, 3000));
});

test('people who are too few in each location count together for a job without one', async () => {
  const rows = [staff('Sales,Lead,Rome', 121e3, 122e3, 123e3), staff('Sales,Lead,Oslo', 124e3, 125e3, 129e3)];
  const { checks, warnings } = await decide({}, { 'inputs/employees/staff.csv': roster(...rows) });
  expect(checks.D).toMatchObject({ employees: 6, employee_pay: 124_000 });
  expect(checks.A).toMatchObject({ next_level: 'Lead', next_level_pay: null });
  expect(warnings.at(-1)).toMatchObject({ code: 'too_few_employees', values: { roles: { length: 3 } } });
});

test('an error about a list of employees names the place and repeats no salary', async () => {
  const refusal = (text) => decide({}, { 'inputs/employees/staff.csv': text }).catch(({ message }) => message);
  const doubtful = await refusal('job_level;salary\nLead;101.234\nLead;101,234');
  expect(doubtful).toMatch(/staff.csv, line \d, column salary/);
  expect(doubtful).not.toMatch(/101|234/);
  expect(await refusal('name,salary\nAda,100000')).toMatch(/has no job_family, job_level or location/);
});
