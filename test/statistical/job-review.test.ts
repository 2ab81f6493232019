import { expect, test } from 'vitest';
import { ceilingOf } from '../../shared/model/requisition/ceiling.ts';
import { fitAcceptanceModel } from '../../shared/services/acceptance/fit-model.ts';
import { decideAcrossRoles } from '../../shared/services/budget/decide.ts';
import { readCompany } from '../../shared/services/read-company.ts';
import { adviseRequisitions } from '../../shared/services/requisitions/advise.ts';
import { MOST_BAND_ONLY } from '../../shared/services/requisitions/job-review.ts';
import { outlookOf } from '../../shared/services/requisitions/outlook.ts';
import { teamOf } from '../../shared/services/requisitions/team.ts';
import { FolderStore } from '../../shared/store/folder.ts';
import { folderWith } from '../support/files.ts';

const HEADS = {
  bands: 'min,max',
  benchmarks: 'p50',
  employees: 'salary',
  offers: 'salary,chosen',
  requisitions: 'requisition_id',
};
const times = (count, row) => Array.from({ length: count }, (_, k) => row(k));
const staff = (job, salary) => times(5, (k) => `${job},${salary + 100 * (k - 2)}`);

async function review(tables, settings = {}) {
  const files = Object.entries(tables).map(([kind, rows]) => [
    `inputs/${kind}/table.csv`,
    [`job_family,location,${HEADS[kind]}`, ...rows.flat()].join('\n'),
  ]);
  const inputs = { 'inputs/settings.yaml': { pay: { salary: { step: 1000 } }, ...settings } };
  const read = await readCompany(new FolderStore(folderWith({ ...inputs, ...Object.fromEntries(files) })));
  const team = teamOf(read.company, fitAcceptanceModel(read.company, read.settings), [], read.settings);
  const { tables: made, warnings } = outlookOf(team, read.company.requisitions);
  const jobs = Object.fromEntries(
    made.job_review.map((row) => [`${row.job_family} ${row.location ?? ''}`.trim(), row]),
  );
  return { ...read, team, jobs, rows: made.job_review, warnings };
}

test('a ceiling is rounded down to a step, and lies between the opening and the top', () => {
  const salaries = { first: 100_000, step: 1000, count: 21 };
  const ceilings = [100_000, 112_000, 118_000, 120_000, 125_000].map((opening) => ceilingOf(opening, 0.06, salaries));
  expect(ceilings).toEqual([106_000, 118_000, 120_000, 120_000, 125_000]);
  expect(ceilingOf(100_000, 0.15, salaries)).toBe(115_000);
});

test("a job's one range follows the team's negotiated raises, or else is 5% wide", async () => {
  const { company, settings, team } = await review({
    bands: ['Ops,,80000,120000'],
    offers: times(12, (k) => `Ops,Rome,100000,${k % 4 > 0}`),
    requisitions: ['Ops,Rome,A', 'Ops,Rome,B'],
  });
  const rangesOf = (one) => {
    const briefs = adviseRequisitions(one, company.requisitions).map(({ brief }) => brief);
    const checks = decideAcrossRoles(briefs, 0, company, settings).tables.pay_checks;
    return checks.map((row) => `${row.advertise_low} ${row.advertise_high}`);
  };
  expect(rangesOf(team)).toEqual(['100000 105000', '100000 105000']);
  // The upper quartile of raises of 1% to 12% is 9.25%.
  const offers = company.offers.map((offer, k) => ({ ...offer, revised: new Map([['salary', 101_000 + 1000 * k]]) }));
  expect(rangesOf(teamOf({ ...company, offers }, team.model, [], settings))).toEqual([
    '100000 109000',
    '100000 109000',
  ]);
});

test('a band of several jobs has one mend, and each person counts under one band', async () => {
  const { jobs, rows } = await review({
    bands: ['Ops,,80000,100000', 'Ops,Bern,60000,120000', 'Law,,90000,110000'],
    benchmarks: ['Ops,Rome,102000', 'Ops,Oslo,105000', 'Ops,Bern,110000', 'Law,,100000'],
    requisitions: ['Ops,Rome,A', 'Ops,Oslo,B'],
    employees: [
      staff('Ops,Rome', 82_000),
      staff('Ops,Oslo', 84_000),
      staff('Ops,Pisa', 90_000),
      staff('Ops,Bern', 65_000),
    ],
  });
  const mend = { held_back_by: 'band', lags_market: true, mended_min: 85_000, mended_max: 105_000 };
  expect(jobs['Ops Oslo']).toMatchObject({ ...mend, wanted_salary: 105_000, mend_employees: 15, mend_cost: 20_000 });
  expect(jobs['Ops Rome']).toMatchObject({ ...mend, wanted_salary: 102_000, leads_band: false, mend_cost: null });
  // Its middle must rise from 90,000 to 99,000.
  expect(jobs['Ops Bern']).toMatchObject({ held_back_by: null, mended_min: 69_000, mend_cost: 20_000 });
  expect(jobs.Law).toMatchObject({ held_back_by: null, lags_market: false, band_market_ratio: 1, mended_min: null });
  expect(rows).toHaveLength(4);
});

test.each([{ acceptance: 0.75 }, { decline_cost: 3, years: 1 }, { hire_value: 10 }])(
  'the mend is the least move that frees the goal %j',
  async (goal) => {
    const under = async (max) => {
      const tables = { bands: [`Ops,,${max - 40_000},${max}`], benchmarks: ['Ops,,100000'], requisitions: ['Ops,,A'] };
      const { jobs, team, company } = await review(tables, { goal });
      const [row] = adviseRequisitions(team, company.requisitions)[0].advice.recommendations;
      for (const column of ['cost', 'accept_probability', 'accept_probability_low', 'usual_salary', 'usual_cost'])
        expect(jobs.Ops[column]).toBe(row[column]);
      return jobs.Ops;
    };
    const { held_back_by, wanted_salary } = await under(101_000);
    expect(held_back_by).toBe('band');
    expect(await under(wanted_salary)).toMatchObject({ held_back_by: null, salary: wanted_salary });
    expect(await under(wanted_salary - 1000)).toMatchObject({ held_back_by: 'band' });
  },
);

test('employees.limit and pay.salary.max are told apart from the band', async () => {
  const tables = (pay) => ({
    bands: ['Ops,,94000,100000'],
    benchmarks: ['Ops,,100000'],
    requisitions: ['Ops,,A'],
    employees: staff('Ops,Rome', pay),
  });
  const goal = { decline_cost: 3, years: 1 };
  const limited = async (pay) => (await review(tables(pay), { goal, employees: { limit: true } })).jobs.Ops;
  expect(await limited(97_000)).toMatchObject({ held_back_by: 'employees_limit', salary: 97_000, mended_max: null });
  expect(await limited(102_500)).toMatchObject({ held_back_by: 'band', mended_max: 102_000, mend_cost: 0 });
  const { jobs } = await review(tables(97_000), { goal, pay: { salary: { max: 100_000 } } });
  expect(jobs.Ops).toMatchObject({ held_back_by: null, mended_max: null });
});

test('with no open role, pay that rests on fewer than five offers is withheld', async () => {
  const offers = [times(4, (k) => `Law,Rome,173000,${k > 0}`), times(5, (k) => `Ops,Rome,90000,${k > 0}`)];
  const { jobs } = await review({ offers });
  expect(jobs['Law Rome']).toMatchObject({ offers: 4, pay_withheld: true });
  expect(Object.values(jobs['Law Rome']).filter((value) => typeof value === 'number' && value > 1000)).toEqual([]);
  expect(jobs['Ops Rome']).toMatchObject({ pay_withheld: false, usual_salary: 90_000, openings: 0 });
});

test('a lone offer cannot be read from its job, from its family or from the sentences of an open role', async () => {
  const others = ['A', 'B', 'C'].map((family, f) =>
    times(20, (k) => `${family},Rome,${96_000 + 4000 * f + 50 * k},${k % 4 > 0}`),
  );
  const { jobs, team, company } = await review({
    offers: [...others, 'Law,Rome,117000,true'],
    benchmarks: ['A', 'B', 'C', 'Law'].map((family) => `${family},,100000`),
    bands: ['Law,Rome,90000,105000', 'Law,Oslo,90000,130000'],
    requisitions: ['Law,Rome,R1'],
  });
  for (const job of ['Law Rome', 'Law Oslo'])
    expect(jobs[job], job).toMatchObject({ pay_withheld: true, usual_salary: null, salary: null, wanted_salary: null });
  expect(jobs['A Rome'].pay_withheld).toBe(false);
  const [row] = adviseRequisitions(team, company.requisitions)[0].advice.recommendations;
  expect(row.usual_salary).toBe(117_000);
  expect(row.warning_codes).toContain('usual_pay_outside_band');
  expect([row.explanation, row.warnings].join()).not.toContain('117,000');
});

test('people whose band is not settled are left out, and so are bands past the cap', async () => {
  const { jobs, rows, warnings } = await review({
    bands: ['Ops,,60000,80000', 'Ops,Rome,60000,80000', times(MOST_BAND_ONLY + 2, (k) => `Z${k},,60000,80000`)],
    benchmarks: ['Ops,,100000'],
    requisitions: ['Ops,Oslo,A'],
    employees: staff('Ops,', 70_000),
  });
  expect(jobs['Ops Oslo']).toMatchObject({ mended_min: 80_000, leads_band: true, mend_cost: null });
  expect(rows).toHaveLength(MOST_BAND_ONLY + 1);
  expect(warnings).toContainEqual(
    expect.objectContaining({ code: 'job_review_shortened', values: { left: 3, most: 2000 } }),
  );
});

test("a junior level's band does not lag a benchmark that covers every level", async () => {
  const lagsWith = async (level) => {
    const folder = folderWith({
      'inputs/bands/bands.csv': 'job_family,job_level,min,max\nOps,Junior,70000,90000',
      'inputs/benchmarks/survey.csv': `job_family,job_level,p50\nOps,${level},100000`,
      'inputs/requisitions/open.csv': 'requisition_id,job_family,job_level\nA,Ops,Junior',
    });
    const { company, settings } = await readCompany(new FolderStore(folder));
    const team = teamOf(company, fitAcceptanceModel(company, settings), [], settings);
    return outlookOf(team, company.requisitions).tables.job_review[0].lags_market;
  };
  expect([await lagsWith(''), await lagsWith('Junior')]).toEqual([null, true]);
});
