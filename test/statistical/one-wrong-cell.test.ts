import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { randomStream } from '../../shared/model/numerics/random.ts';
import { corrupt, largestMove, outcomeOf, workspaceFrom } from '../support/corruptions.ts';
import { folderWith } from '../support/files.ts';
import { valuesOf } from '../support/warning-values.ts';

const CASES = 'test/fixtures/cases';
const CLEAN = `${CASES}/one-wrong-cell/clean`;
const run = async (...folders) => outcomeOf(await workspaceFrom(folderWith(), ...folders));
const withSlip = (name) => run(CLEAN, `${CASES}/one-wrong-cell/${name}`);
const clean = await run(CLEAN);

test('the clean company has no bad row and no outlier', () => {
  expect([clean.roles.length, clean.rejected]).toEqual([2, []]);
  expect(clean.warnings.filter(({ code }) => code.endsWith('_outlier'))).toEqual([]);
});

test.for([
  ['offer-year-typo', 'date_outlier', 29, 'Sent'],
  ['offer-salary-typo', 'pay_outlier', 53, 'Base Salary'],
  ['offer-equity-typo', 'pay_outlier', 53, 'Equity (4yr)'],
  ['employee-typo', 'pay_outlier', 51, 'Base Pay'],
])('%s is named, and moves no package by over 3 percent', async ([name, code, line, column]) => {
  const outcome = await withSlip(name);
  expect(valuesOf(outcome.warnings, code)).toMatchObject([{ line, column }]);
  expect(largestMove(clean, outcome)).toBeLessThan(0.03);
  const payOf = ({ company }) => company.employees.groups.map(({ blocks }) => blocks[0].mean);
  for (const [k, pay] of payOf(outcome).entries()) expect(Math.abs(pay / payOf(clean)[k] - 1)).toBeLessThan(0.03);
});

test("a band's minimum of 98 is a bad row, and one of twelve stops the run", async () => {
  expect((await withSlip('band-min-typo')).problems[0]).toMatchObject({ line: 9, column: 'Min' });
});

test("an hourly row of a survey is outvoted by the job's band and offers", async () => {
  const { rejected, roles } = await run(`${CASES}/misreads/survey-row-hourly`);
  expect(rejected).toMatchObject([{ file: 'inputs/benchmarks/salary_survey.csv', line: 21 }]);
  expect(roles.find(({ market }) => market === 'REQ-1721').salary / 120_000).toBeCloseTo(1, 1);
});

test('an hourly band is made yearly, and stops the run if it claims to be yearly', async () => {
  const workspace = await workspaceFrom(folderWith(), `${CASES}/misreads/hourly-bands`);
  const [support, engineer] = (await outcomeOf(workspace)).roles;
  expect((10 * support.salary + engineer.salary) / 592_600).toBeCloseTo(1, 2);
  const bands = join(workspace, 'inputs/bands/bands.csv');
  writeFileSync(bands, readFileSync(bands, 'utf8').replace('Hourly', 'Annual'));
  expect((await outcomeOf(workspace)).problems).toMatchObject([{ file: 'inputs/bands/bands.csv', line: 2 }]);
});

test('one corrupt cell moves no package by over 3 percent, or the run stops and names its row', async () => {
  const trials = await corrupt(await workspaceFrom(folderWith(), CLEAN), 60, randomStream('one wrong cell'));
  expect(trials.filter(({ verdict }) => verdict !== 'steady' && verdict !== 'stopped')).toEqual([]);
  expect(new Set(trials.map(({ kind }) => kind)).size).toBe(6);
}, 120_000);
