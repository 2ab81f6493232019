import { appendFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { init } from '../../../cli/api/init.ts';
import { validate } from '../../../cli/api/validate.ts';
import { lines, readExports } from '../../support/exports.ts';
import { folderWith } from '../../support/files.ts';

async function sort(files) {
  const workspace = join(folderWith(), 'workspace');
  const result = await init(workspace, { from: [folderWith(files)] });
  const at = (path) => result.settings.filter((one) => one.path.join('.') === path).map(({ value }) => value);
  return { ...result, at };
}

const offersOf = (header, row) =>
  lines(
    header,
    Array.from({ length: 24 }, (_, k) => row(k)),
  );
const answer = (k) => (k % 3 ? 'Accepted' : 'Declined');
const JOBS = ['Nursing,N 5', 'Nursing,N 6', 'Pharmacy,N 5', 'Pharmacy,N 6'];

const companyUnder = (headers, jobs = JOBS, bandJobs = jobs) => ({
  'offers.csv': offersOf(
    `Candidate ID,${headers},Salary,Status`,
    (k) => `C${k},${jobs[k % 4]},${40_000 + 100 * k},${answer(k)}`,
  ),
  'roles.csv': lines(
    `Req ID,${headers}`,
    jobs.map((job, k) => `R${k},${job}`),
  ),
  'bands.csv': lines(
    `${headers},Min,Max`,
    bandJobs.map((job, k) => `${job},${35_000 + k},${50_000 + k}`),
  ),
});

test.for([
  ['Staff Group', 'Grade'],
  ['Job Family', 'Classification'],
  ['Functiegroep', 'Schaal'],
  ['JOB_FAMILY_NAME', 'GRADE_CODE'],
])('init finds the family under %s and the level under %s', async ([family, level]) => {
  const { at } = await sort(companyUnder(`${family},${level}`));
  for (const kind of ['offers', 'bands'])
    expect([at(`${kind}.columns.job_family`), at(`${kind}.columns.job_level`)]).toEqual([[family], [level]]);
});

test('a shared column that tells no bands apart is no part of a job', async () => {
  const { at } = await sort(companyUnder('FLSA,Grade', ['Covered,G1', 'Covered,G2', 'Exempt,G3', 'Exempt,G4']));
  expect([at('bands.columns.job_level'), at('bands.columns.job_family')]).toEqual([['Grade'], []]);
});

test.for([
  ['OFFER_DATE', (k) => 20_260_101 + k, ['OFFER_DATE']],
  ['sentAt', (k) => Date.UTC(2026, 0, 1 + k), ['sentAt']],
  ['Payroll Ref', (k) => 20_260_101 + k, []],
])('digits under %s are dates only if the header says so', async ([header, cell, expected]) => {
  const offers = offersOf(`Job Title,Salary,Status,${header}`, (k) => `Cook,${40_000 + k},${answer(k)},${cell(k)}`);
  expect((await sort({ 'offers.csv': offers })).at('offers.columns.decided_at')).toEqual(expected);
});

test.for([
  [4.5, [100_000]],
  [450_000, []],
])('pay of %d under a header with LPA has the factor %j', async ([pay, expected]) => {
  const offers = offersOf('Job Title,Offered CTC (LPA),Status', (k) => `Cook,${pay + (k % 2)},${answer(k)}`);
  const { at } = await sort({ 'offers.csv': offers });
  expect([at('offers.columns.salary'), at('offers.factors.salary')]).toEqual([['Offered CTC (LPA)'], expected]);
});

test.for([
  ['Kandidaatnummer,Schaal,Bruto maandsalaris,Status', 'Geaccepteerd', 'Niet geaccepteerd'],
  ['ID Candidato,Nível,Salário mensal,Situação', 'Aceita', 'Recusada'],
])('a table with %s holds monthly offers', async ([header, yes, no]) => {
  const { at } = await sort({ 'export.csv': offersOf(header, (k) => `C${k},S8,${4000 + k},${k % 3 ? yes : no}`) });
  const found = ['statuses.hired', 'statuses.rejected', 'factors.salary'].flatMap((path) => at(`offers.${path}`));
  expect(found).toEqual([yes, no, 12]);
});

test('candidates with salaries are no employees, whatever the language of their answers', async () => {
  const offers = offersOf(
    'Candidate ID,Level,Salary,Vastaus',
    (k) => `C${k},L1,${40_000 + k},${k % 3 ? 'Hyväksytty' : 'Hylätty'}`,
  );
  expect((await sort({ 'export.csv': offers })).files.map(({ kind }) => kind)).toEqual(['offers']);
});

const ROLES = lines(
  'requisition_id,job_level,status',
  'R1,L1,Open',
  'R2,L1,Frozen',
  'R3,L1,Advertised',
  'R4,L1,Parked',
);

test('init asks about the statuses of roles that a run does not know', async () => {
  const { at } = await sort({ 'roles.csv': ROLES });
  expect(at('requisitions.statuses.FILL_IN')).toEqual(['Advertised', 'Parked']);
  expect(at('requisitions.statuses.open')).toEqual(['Frozen']);
});

test.for([
  [{}, ['R1', 'R2', 'R3', 'R4'], true],
  [{ open: 'advertised', closed: ['PARKED', 'Frozen'] }, ['R1', 'R3'], false],
  [{ open: ['Parked', 'Advertised'], closed: ['Open', 'Frozen'] }, ['R3', 'R4'], false],
])('with the statuses %j, the open roles are %j', async ([statuses, open, warns]) => {
  const { company, warnings } = await readExports({ requisitions: ROLES }, { requisitions: { statuses } });
  expect(company.requisitions.map(({ id }) => id)).toEqual(open);
  expect(warnings.some(({ code }) => code === 'statuses_taken_as_open')).toBe(warns);
});

test('a status is not both open and closed', async () => {
  const requisitions = { statuses: { open: 'Parked', closed: 'parked' } };
  await expect(readExports({ requisitions: ROLES }, { requisitions })).rejects.toThrow(/requisitions\.statuses/);
});

test('the statuses of a list that is replaced get no warning', async () => {
  const newer = lines('requisition_id,job_level,status', 'R1,L1,Open');
  const files = { 'requisitions/roles_2026Q3.csv': ROLES, 'requisitions/roles_2026Q4.csv': newer };
  const codes = (await readExports(files, { requisitions: { lists: 'newest' } })).warnings.map(({ code }) => code);
  expect(codes).toContain('list_replaced');
  expect(codes).not.toContain('statuses_taken_as_open');
});

test("init does not call an item's range in the bands unread", async () => {
  const { files } = await sort({
    'offers.csv': offersOf('Level,Salary,Equity,Status', (k) => `L1,${40_000 + k},8000,${answer(k)}`),
    'bands.csv': lines('Level,Min,Max,Equity Min,Equity Max,Car Max', 'L1,35000,50000,5000,9000,400'),
  });
  expect(files.find(({ kind }) => kind === 'bands').unmapped_columns).toEqual(['Car Max']);
});

test('a crosswalk that cannot be read does not make every role seem unmatched', async () => {
  const theirs = JOBS.map((job) => job.replace('Nursing', 'Nursing Staff').replace('Pharmacy', 'Pharmacy Staff'));
  const { workspace, crosswalk } = await sort(companyUnder('Job Family,Grade', JOBS, theirs));
  appendFileSync(join(workspace, crosswalk.file), 'bands,job_family,Dental,Nursing Staff,85,guess,\r\n');
  const { problems, warning_codes } = await validate(workspace);
  expect(problems).toMatchObject([{ column: 'factor', line: 4 }]);
  expect(warning_codes).not.toContain('roles_unmatched');
});
