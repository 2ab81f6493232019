import { cpSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { describe, expect, test } from 'vitest';
import { init } from '../../../cli/api/init.ts';
import { oldestFirst } from '../../../shared/formats/file-order.ts';
import { readCompany } from '../../../shared/services/read-company.ts';
import { FolderStore } from '../../../shared/store/folder.ts';
import { accounted, lines, readExports } from '../../support/exports.ts';
import { folderWith } from '../../support/files.ts';

const CASES = resolve('test/fixtures/cases');

async function readFolder(from) {
  const workspace = join(folderWith({}), 'hiring');
  await init(workspace, { from: [resolve(CASES, from)] });
  return readCompany(new FolderStore(workspace));
}

const codes = ({ warnings }) => warnings.map(({ code }) => code);
const ids = ({ company }) => company.requisitions.map(({ id }) => id).sort();
const ends = ({ company }) => company.bands.map(({ min, max }) => [min, max]);

describe('the order of files', () => {
  test.each([
    ['offers_March.csv', 'offers_June.csv'],
    ['pay_bands_old.xlsx', 'pay_bands_new.xlsx'],
    ['bands_old.csv', 'bands.csv'],
    ['Q4 2025.csv', 'Q1 2026.csv'],
    ['surveyDec2025.csv', 'surveyApr2026.csv'],
    ['roles 30.09.2026.csv', 'roles 15.12.2026.csv'],
    ['roles 12-30-2025.csv.gz', 'roles 01-15-2026.csv.gz'],
    ['z_20260901.csv', 'a_20260915.csv'],
    ['Gehälter März.csv', 'Gehälter Juli.csv'],
    ['bands_2025_final.csv', 'bands_2026.csv'],
    ['export-9.csv', 'export-10.csv'],
    ['new_york.csv', 'paris.csv'],
    ['offers-2026.csv', 'zz-corrections.csv'],
  ])('%s is older than %s', (...names) => {
    for (const given of [names, names.toReversed()])
      expect(oldestFirst(given.map((file) => ({ file }))).map(({ file }) => file)).toEqual(names);
  });

  const offers = (...rows) => lines('application_id,decided_at,salary,chosen', rows);
  const firstSalary = async (files) =>
    (await readExports(files)).company.offers.find(({ time }) => time === Date.UTC(2026, 0, 5)).pay.get('salary');

  test('the dates inside files of offers outrank their names', async () => {
    const files = {
      'offers/a.csv': offers('A,2026-01-05,91000,yes', 'B,2026-06-01,80000,no'),
      'offers/b.csv': offers('A,2026-01-05,90000,yes'),
    };
    expect(await firstSalary(files)).toBe(91000);
  });

  test('a short list of corrections wins by its name', async () => {
    const files = {
      'offers/a.csv': offers(...[2, 3, 4, 5, 6].map((day) => `A${day},2026-01-0${day},90000,yes`)),
      'offers/b.csv': offers('A5,2026-01-05,91000,yes'),
    };
    expect(await firstSalary(files)).toBe(91000);
  });

  test('new bands beat old ones', async () => {
    const band = (max) => lines('job_level,min,max', `L1,50000,${max}`);
    const read = await readExports({ 'bands/pay_bands_new.csv': band(70000), 'bands/pay_bands_old.csv': band(60000) });
    expect(ends(read)).toEqual([[50000, 70000]]);
  });
});

describe('lists of open roles', () => {
  const roles = (files, settings) =>
    readExports(
      Object.fromEntries(
        Object.entries(files).map(([name, rows]) => [
          `requisitions/${name}.csv`,
          lines('requisition_id,job_family,opened_at', rows),
        ]),
      ),
      settings,
    );

  test('stale-requisitions', async () => {
    const workspace = folderWith({});
    cpSync(join(CASES, 'misreads/stale-requisitions'), workspace, { recursive: true });
    const read = await readCompany(new FolderStore(workspace));
    expect(ids(read)).toEqual(['R3']);
    expect(codes(read)).toContain('list_replaced');
    expect(accounted(read.account)).toBe(read.account.rows_read);
  });

  test.each([
    ['quarters', { roles_q3: ['A,Eng,', 'B,Eng,'], roles_q4: ['B,Eng,', 'C,Eng,'] }, 'BC'],
    ['a second download', { roles: ['A,Eng,2026-07-01'], 'roles (1)': ['B,Eng,2026-10-01'] }, 'B'],
    ['units', { emea: ['A,Eng,'], apac: ['B,Eng,'] }, 'AB'],
    ['units by quarter', { eu_q3: ['A,Eng,'], eu_q4: ['B,Eng,'], us_q4: ['C,Ops,'] }, 'BC'],
    ['pages', { roles_page_1: ['A,Eng,2026-07-01'], roles_page_2: ['B,Eng,2026-10-01'] }, 'AB'],
  ])('%s', async (_, files, open) => {
    expect(ids(await roles(files)).join('')).toBe(open);
  });

  test.each([
    ['numbered', { roles_1: ['A,Eng,'], roles_2: ['B,Eng,'] }],
    ['renamed', { a_roles: ['A,Eng,', 'B,Eng,'], b_vacancies: ['B,Eng,'] }],
    ['about New Year', { roles_jan: ['A,Eng,'], roles_dec: ['B,Eng,'] }],
  ])('%s lists are asked about, and the setting answers', async (_, files) => {
    const { message } = await roles(files).catch((error) => error);
    for (const part of [...Object.keys(files), 'requisitions.lists']) expect(message).toContain(part);
    expect(ids(await roles(files, { requisitions: { lists: 'add_up' } }))).toEqual(['A', 'B']);
    expect(ids(await roles(files, { requisitions: { lists: 'newest' } }))).toEqual(['B']);
  });

  test('a role closes only if offers after the list fill it exactly', async () => {
    const hires = ['filled,10', 'half,10', 'remaining,08', 'evergreen,10', 'evergreen,11'];
    const read = await readExports({
      'requisitions/open_2026-09.csv': lines(
        'requisition_id,openings',
        'filled,1',
        'half,2',
        'remaining,1',
        'evergreen,1',
      ),
      offers: lines(
        'requisition_id,decided_at,salary,chosen',
        hires.map((hire) => `${hire.replace(',', ',2026-')}-15,90000,yes`),
      ),
    });
    expect(ids(read)).toEqual(['evergreen', 'half', 'remaining']);
    expect(codes(read)).toEqual(expect.arrayContaining(['roles_filled', 'roles_may_be_filled']));
  });

  test('job-only-in-requisitions', async () => {
    const { company } = await readFolder('misreads/job-only-in-requisitions');
    expect(company.offers).toHaveLength(38);
    for (const { job, pay } of company.offers) expect(job.level).toBe(pay.get('salary') < 100000 ? 'Junior' : 'Lead');
  });
});

describe('people count once', () => {
  const staff = (...salaries) =>
    lines(
      'job_level,salary',
      salaries.map((pay) => `L1,${pay}000`),
    );
  const named = (...people) =>
    lines(
      'employee_id,job_level,salary',
      people.map((id) => `E${id},L1,6${id}000`),
    );

  test('employees-pasted-twice', async () => {
    const read = await readFolder('one-wrong-cell/employees-pasted-twice');
    expect(read.company.employees.groups).toEqual([]);
    expect(read.account.rows_unused).toEqual({ same_person: 3, small_group: 3 });
  });

  test.each([
    ['pasted rows', { employees: staff(61, 62, 63, 61, 62, 63, 61, 62, 63) }, 0],
    ['equal pay', { employees: staff(61, 61, 61, 61, 61, 61) }, 6],
    ['steps of a scale', { employees: staff(61, 62, 63, 63, 62, 61, 62, 63) }, 8],
    ['leavers', { 'employees/q3.csv': named(1, 2, 3, 4, 5, 6), 'employees/q4.csv': named(3, 4, 5, 6, 7) }, 5],
    ['two exports', { 'employees/a.csv': named(1, 2, 3), 'employees/b.csv': named(1, 2, 3) }, 0],
  ])('%s', async (_, files, people) => {
    const { account } = await readExports(files);
    expect(account.rows_used).toBe(people);
    expect(accounted(account)).toBe(account.rows_read);
  });
});

describe('layouts of pay', () => {
  test('hourly-bands', async () => {
    expect(ends(await readFolder('misreads/hourly-bands')).slice(0, 2)).toEqual([
      [18 * 2080, 26 * 2080],
      [88000, 132000],
    ]);
  });

  test('a survey that is all hourly is made yearly once', async () => {
    const survey = lines('Job Family,Median,Frequency', 'Support,22.50,Hourly', 'Warehouse,20.00,Hourly');
    const { company } = await readFolder(folderWith({ 'survey.csv': survey }));
    expect(company.benchmarks.map(({ p50 }) => p50)).toEqual([46800, 41600]);
  });

  test('grade-step-table', async () => {
    const bands = [25000, 30000, 35000, 40000, 45000].map((min) => [min, min + 6300]);
    expect(ends(await readFolder('misreads/grade-step-table'))).toEqual(bands);
  });

  test('a band with fewer steps ends at its last', async () => {
    const scale = lines('Grade,Step 1,Step 2,Step 3,Step 4', 'A,30000,31000,32000,33000', 'B,40000,41000,42000,');
    expect(ends(await readFolder(folderWith({ 'scale.csv': scale })))).toEqual([
      [30000, 33000],
      [40000, 42000],
    ]);
  });

  test('offers may have an annual and an hourly column, and keep how they were written', async () => {
    const offers = lines(
      'Offer ID,Job Title,Annual Salary,Hourly Rate,Currency,Offer Status',
      'O1,Clerk,50000,,GBP,Accepted',
      'O2,Clerk,,24.50,GBP,Accepted',
      'O3,Clerk,52000,,GBP,Declined',
    );
    const { company } = await readFolder(folderWith({ 'offers.csv': offers }));
    expect(company.offers.map(({ pay, writtenIn }) => [pay.get('salary'), writtenIn])).toEqual([
      [50000, { currency: 'GBP', per: 'year' }],
      [50960, { currency: 'GBP', per: 'hour', hours: 2080 }],
      [52000, { currency: 'GBP', per: 'year' }],
    ]);
  });

  test('annual-and-hourly-columns', async () => {
    const { account } = await readFolder('misreads/annual-and-hourly-columns');
    expect(account).toMatchObject({ rows_read: 20, rows_used: 20 });
  });
});
