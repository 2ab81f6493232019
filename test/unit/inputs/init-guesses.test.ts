import { readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { describe, expect, test } from 'vitest';
import { parse, parseDocument } from 'yaml';
import { init } from '../../../cli/api/init.ts';
import { learnWeights } from '../../../cli/api/learnt-weights.ts';
import { run } from '../../../cli/api/run.ts';
import { readSettings } from '../../../shared/inputs/settings.ts';
import { areProtectedValues, namesPayHistory } from '../../../shared/inputs/vocabulary/protected-attributes.ts';
import { lines, readExports } from '../../support/exports.ts';
import { fileWith, folderWith } from '../../support/files.ts';
import { textSource } from '../../support/reading.ts';

async function sort(from) {
  const workspace = join(folderWith(), 'workspace');
  const folder = typeof from === 'string' ? resolve('test/fixtures/cases/misreads', from) : folderWith(from);
  const result = await init(workspace, { from: [folder] });
  const file = join(workspace, 'inputs/settings.yaml');
  const text = readFileSync(file, 'utf8');
  return {
    ...result,
    text,
    written: parse(text),
    kinds: result.files.map(({ kind }) => kind),
    basisOf: (value) => result.settings.find((one) => one.value === value).basis,
    edit(change) {
      const document = parseDocument(text);
      change(document);
      writeFileSync(file, String(document));
    },
    run: () => run(workspace, { workers: 1 }),
  };
}

const rows = (header, row) =>
  lines(
    header,
    Array.from({ length: 40 }, (_, k) => row(k)),
  );
const offersWith = (header, pay, answer = 'Accepted') => ({
  'export.csv': rows(
    `Job Title,${header},Status`,
    (k) => `Cook,"${pay(k)}",${['Accepted', 'Declined', answer][k % 3]}`,
  ),
});
const salaryIn = ({ recommendations }) => recommendations[0].package.salary;

describe('a guess is marked, and stays before the reader until it is confirmed', () => {
  test("a competitor's offer that was accepted is a decline", async () => {
    const sorted = await sort('competitor-counts-as-accepted');
    expect(sorted.written.offers.statuses.hired).toEqual(['Accepted']);
    expect(['Accepted', 'Joined competitor'].map(sorted.basisOf)).toEqual(['evident', 'guess']);
    expect(sorted.written.unconfirmed).toEqual(['offers.statuses.rejected']);
    expect((await sorted.run()).warning_codes).toContain('settings_unconfirmed');
    sorted.edit((document) => document.set('unconfirmed', null));
    expect((await sorted.run()).warning_codes).not.toContain('settings_unconfirmed');
  });

  test.for(['Accepted at Globex', 'Signed with a startup', 'Accepted then ghosted'])(
    '"%s" is asked',
    async (answer) => {
      const { written } = await sort(offersWith('Salary', (k) => 50_000 + 500 * k, answer));
      expect(written.offers.statuses.FILL_IN).toEqual([answer]);
    },
  );

  test('hourly pay may have three decimals', async () => {
    const sorted = await sort('hourly-three-decimals');
    expect(sorted.written.unconfirmed).toEqual(expect.arrayContaining(['format.decimal', 'offers.factors.salary']));
    expect(salaryIn(await sorted.run()) / 49_100).toBeCloseTo(1, 1);
  });

  test.for([
    ['Salary', (k) => `${50 + k}.500`, 'comma', 'guess'],
    ['Salary', (k) => (k ? `${50 + k}.500` : '50.500,25'), 'comma', 'evident'],
    ['Hourly Rate', (k) => `1,${200 + k}`, 'point', 'guess'],
    ['Hourly Rate', (k) => `$22.${801 + k}`, 'point', 'guess'],
  ])('the decimal mark under %s, case %#', async ([header, pay, mark, basis]) => {
    expect((await sort(offersWith(header, pay))).basisOf(mark)).toBe(basis);
  });

  test('a bare $ beside C$ is asked about', async () => {
    const sorted = await sort('dollar-and-c-dollar');
    expect(sorted.written).toMatchObject({ currency: 'FILL_IN', exchange_rates: { CAD: 'FILL_IN' } });
    await expect(sorted.run()).rejects.toThrow(/currency/);
    sorted.edit((document) => {
      document.set('currency', 'USD');
      document.setIn(['exchange_rates', 'CAD'], 0.73);
    });
    expect(salaryIn(await sorted.run()) / 102_000).toBeCloseTo(1, 1);
  });

  test('a keyword never overrides how a run reads a reason, and no guess about hiring awaits confirming', async () => {
    const reasons = ['Hiring manager not interested', 'Better fit for another role', 'Salary too high'];
    const row = (k) => `R${k >> 2},C${k},${k % 5},${k % 4 ? `Rejected,${reasons[k % 3]}` : 'Hired,'}`;
    const { written } = await sort({ 'log.csv': rows('Requisition,Candidate,Score,Status,Reason', row) });
    expect(written.statuses.rejected.toSorted()).toEqual(['Rejected', ...reasons].toSorted());
    expect(written.unconfirmed).toBeUndefined();
  });
});

describe('a table is taken for what it is', () => {
  test.for([
    ['employees-as-requisitions', ['employees']],
    ['stage-history-as-log', ['logs', null]],
  ])('%s', async ([name, kinds]) => expect((await sort(name)).kinds).toEqual(kinds));

  test('a header may be in the plural', async () => {
    expect((await sort('plural-job-titles')).written.employees.columns.job_family).toBe('Job Titles');
  });

  test.for([
    ['decision_id,candidate_id,utility,chosen', [1, 0]],
    ['Requisition,Candidate,Score,Status,Salary', ['Hired,50000', 'Rejected,52000']],
  ])('a log in which two in five are hired is a log: %s', async ([header, [yes, no]]) => {
    const row = (k) => `R${Math.floor(k / 5)},C${k},0.${k % 7},${k % 5 < 2 ? yes : no}`;
    expect((await sort({ 'export.csv': rows(header, row) })).kinds).toEqual(['logs']);
  });
});

describe('a protected attribute or pay history is never read', () => {
  test.for([
    ['gender-as-outcome', /gender(?!-)/],
    ['current-pay-as-rating', /CTC/],
  ])('%s', async ([name, header]) => {
    const { text, files } = await sort(name);
    expect(text).not.toMatch(header);
    expect(files[0].unmapped_columns.join()).toMatch(header);
  });

  test('init goes by the values too, and by any language that it knows', async () => {
    const row = (k) =>
      `Cook,${k % 2 ? 'Male' : 'Female'},${40_000 + k},${50_000 + k},${k % 3 ? 'Accepted' : 'Declined'}`;
    const { text } = await sort({ 'export.csv': rows('Role,Band,Bisheriges Gehalt,Gehalt,Status', row) });
    expect(text).not.toMatch(/Band|Bisheriges/);
  });

  test("an employee's own salary is read", async () => {
    const staff = rows('Employee ID,Title,Current salary', (k) => `E${k},Cook,${40_000 + k}`);
    expect((await sort({ 'export.csv': staff })).written.employees.columns.salary).toBe('Current salary');
  });

  test.for([
    'acceptance: { covariates: [Geslacht] }',
    'acceptance: { covariates: [Salario actual] }',
    'offers: { columns: { reference_pay: Previous salary } }',
    'offers: { items: [salary, Edad] }',
    'employees: { columns: { job_level: Altersgruppe } }',
    'columns: { manager: Sexe }',
    'scorecards: { attributes: [Huidig salaris] }',
    'pay: { salary: {}, last_drawn_ctc: {} }',
    'scales: { fit: { levels: { Homme: 1, Femme: 0 } } }',
  ])('the setting %s is refused', (text) =>
    expect(readSettings(textSource('settings.yaml', text))).rejects.toThrow(/protected attribute|pay history/),
  );

  test('a covariate is refused by its values', async () => {
    const offers = rows('salary,chosen,group', (k) => `${50_000 + k},${k % 2},${k % 3 ? 'M' : 'F'}`);
    await expect(readExports({ offers }, { acceptance: { covariates: ['group'] } })).rejects.toThrow(/protected/);
  });

  test('a scorecard that rates age leaves the utilities as they are without it', async () => {
    const logs = rows('decision_id,candidate_id,chosen', (k) => `R${k >> 2},C${k},${k % 4 ? 'rejected' : 'hired'}`);
    const plain = rows('candidate_id,attribute,rating', (k) => `C${k},Care,0.${k % 7}`);
    const aged = plain + Array.from({ length: 40 }, (_, k) => `C${k},Age,0.${k % 9}`).join('\n');
    const poolsOf = async (scorecards) => (await readExports({ logs, scorecards })).company.pastPools;
    expect(await poolsOf(plain)).not.toHaveLength(0);
    expect(await poolsOf(aged)).toEqual(await poolsOf(plain));
  });

  test.for(['age', 'current_salary'])('weights fits no %s', async (name) => {
    const text = rows(`decision_id,chosen,${name}`, (k) => `${k >> 1},${k % 2},${20 + (k % 7)}`);
    await expect(learnWeights(fileWith('choices.csv', text), [name], {})).rejects.toThrow(/never reads/);
  });

  test('ordinary names and values pass', async () => {
    expect(['Actual salary', 'Current offer base', 'Current market median pay'].filter(namesPayHistory)).toEqual([]);
    const values = ['A,B,C,D,F', 'H,M,L', 'H,M', 'T,F', 'White,Black,Patel,Ng,Okafor'];
    expect(values.filter((list) => areProtectedValues(list.split(',')))).toEqual([]);
    const text = 'benchmarks: { columns: { p50: P50 aged } }\nscorecards: { attributes: [Learning orientation] }';
    await expect(readSettings(textSource('settings.yaml', text))).resolves.toHaveProperty('benchmarks');
  });
});
