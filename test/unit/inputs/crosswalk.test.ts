import { readdirSync, readFileSync } from 'node:fs';
import { expect, onTestFinished, test } from 'vitest';
import { LIMITS } from '../../../data-schemas/limits.ts';
import { bytesSource } from '../../../shared/formats/source.ts';
import { indexByJob } from '../../../shared/inputs/company/job.ts';
import { peerFinder } from '../../../shared/pay/peers.ts';
import { collectReferences, referenceFinder } from '../../../shared/pay/reference-pay.ts';
import { readOffersToPredict } from '../../../shared/services/acceptance/read-offers.ts';
import { accounted, lines, readExports } from '../../support/exports.ts';
import { valuesOf } from '../../support/warning-values.ts';

const HEADER = 'table,part,ours,theirs,factor,basis';
const crosswalk = (...rows) => lines(HEADER, ...rows);
const at = (location, level = 'L3') => ({ family: null, level, location });
const TEAM = {
  requisitions: lines('requisition_id,job_level,location', 'R1,L3,London', 'R2,L3,Leeds'),
  benchmarks: lines('job_level,location,p25,p50', 'Career,London,70000,80000', 'Career,Paris,60000,66000'),
};
const LEVEL = 'benchmarks,job_level,L3,Career,,';
const LEEDS = 'benchmarks,location,Leeds,London,0.85,';
const problemsOf = (files, settings) =>
  readExports(files, settings).then(
    () => [],
    (error) => error.problems,
  );

test('a place borrows the figures of another, which keeps its own', async () => {
  const { company, warnings, account } = await readExports({ ...TEAM, crosswalk: crosswalk(LEVEL, LEEDS) });
  const find = indexByJob(company.benchmarks);
  expect(find(at('Leeds'))).toMatchObject({ p25: 59500, p50: 68000, p75: null });
  expect(find(at('London'))).toMatchObject({ p25: 70000, p50: 80000 });
  expect(valuesOf(warnings, 'roles_unmatched')).toEqual([]);
  expect(accounted(account)).toBe(account.rows_read);
});

test('levels that are shifted by one do not fall back on their namesakes', async () => {
  const { company } = await readExports({
    requisitions: lines('requisition_id,job_level', 'R1,L3', 'R2,L4'),
    bands: lines('job_level,min,max', 'L3,30,39', 'L4,40,49', 'L5,50,59'),
    crosswalk: crosswalk('bands,job_level,L3,L4,,', 'bands,job_level,L4,L5,,'),
  });
  expect(company.bands.map(({ job, min }) => [job.level, min])).toEqual([
    ['L3', 40],
    ['L4', 50],
  ]);
});

test('the row that an unmatched role asks for is one that matches it', async () => {
  const files = {
    requisitions: lines('requisition_id,location', 'R1,"Austin, TX"'),
    benchmarks: lines('location,p50', 'US - TX - Austin,90000', 'US - TX - Dallas,85000', 'All,70000'),
  };
  const [{ count, rows }] = valuesOf((await readExports(files)).warnings, 'roles_unmatched');
  expect([count, rows.length]).toEqual([1, 1]);
  for (const [row, p50] of [
    [rows[0].csv, 90000],
    ['benchmarks,location,"Austin, TX",All,1.1,', 77000],
  ]) {
    const { company, warnings } = await readExports({ ...files, crosswalk: crosswalk(row) });
    expect(indexByJob(company.benchmarks)(company.requisitions[0].job).p50).toBe(p50);
    expect(valuesOf(warnings, 'roles_unmatched')).toEqual([]);
  }
});

test('a guess is asked about while an open role rests on it, and an open question maps nothing', async () => {
  const rows = [`${LEVEL}guess`, 'benchmarks,location,Lyon,Paris,,guess', 'benchmarks,location,Leeds,,,unknown'];
  const { warnings } = await readExports({ ...TEAM, crosswalk: crosswalk(rows) });
  expect(valuesOf(warnings, 'crosswalk_guessed')).toMatchObject([{ roles: 2, guesses: [{ line: 2 }] }]);
  expect(valuesOf(warnings, 'roles_unmatched')).toMatchObject([{ count: 1, rows: [{ ours: 'Leeds' }] }]);
  const checked = await readExports({ ...TEAM, crosswalk: crosswalk(`${LEVEL}evident`, rows[1]) });
  expect(valuesOf(checked.warnings, 'crosswalk_guessed')).toEqual([]);
});

test.for([
  ['benchmarks,location,Leeds,Paris,,', 'line 3'],
  ['benchmarks,location,leeds,London,0.9,', '0.85'],
  ['benchmarks,location,Lyon,Pariss,,', '"Paris"'],
  ['benchmarks,job_family,Sales,Sales,,', 'job_family'],
  ['benchmarks,location,Lyon,Paris,85,', '0.85'],
  ['benchmarks,location,Lyon,Paris,0,', '0.85'],
  ['benchmarks,location,Lyon,,,guess', 'unknown'],
  ['offers,location,Lyon,Paris,0.9,', 'bands'],
  ['benchmark,location,Lyon,Paris,,', '"benchmarks"'],
  ['benchmarks,location,Lyon,Paris,,gues', '"guess"'],
])('%s is refused at its line', async ([row, hint]) => {
  const problems = await problemsOf({ ...TEAM, crosswalk: crosswalk(LEVEL, LEEDS, row) });
  expect(problems).toMatchObject([{ file: 'inputs/crosswalk/export.csv', line: 4 }]);
  expect(problems[0].message).toContain(hint);
});

test('a bad row of a survey is outvoted under our names, and set aside once', async () => {
  const { company, rejected, account } = await readExports(
    {
      requisitions: TEAM.requisitions,
      benchmarks: lines('job_level,location,p50', 'Career,UK,800000', 'Entry,UK,50000', 'Lead,UK,90000'),
      bands: lines('job_level,min,max', 'L3,70000,90000'),
      employees: lines('job_level,location,salary', 'L3,London,80000', 'L3,Leeds,75000'),
      crosswalk: crosswalk(LEVEL, 'benchmarks,location,London,UK,,', 'benchmarks,location,Leeds,UK,,'),
    },
    { max_rejected_share: 1 },
  );
  expect(rejected).toMatchObject([{ file: 'inputs/benchmarks/export.csv', line: 2 }]);
  expect(indexByJob(company.benchmarks)(at('Leeds'))).toBeUndefined();
  expect([account.rows_unused.rejected, accounted(account)]).toEqual([1, account.rows_read]);
});

test('people under a label that two places share are the peers of both, and count once', async () => {
  const { company } = await readExports({
    requisitions: TEAM.requisitions,
    employees: lines('job_level,location,salary', Array(6).fill('Grade 3,UK,70000')),
    crosswalk: crosswalk(
      'employees,job_level,L3,Grade 3,,',
      'employees,location,London,UK,,',
      'employees,location,Leeds,UK,,',
    ),
  });
  expect(company.employees.groups).toHaveLength(1);
  expect(['London', 'Leeds', 'Paris'].map((place) => peerFinder(company)(at(place)).own?.pay)).toEqual([
    70000,
    70000,
    undefined,
  ]);
});

test('offers, logs and offers to predict take our names', async () => {
  const { company, groups, settings } = await readExports({
    requisitions: TEAM.requisitions,
    offers: lines('requisition_id,chosen,job_level,location,salary', 'R2,0,Three,UK,70000', 'R9,1,Three,UK,72000'),
    bands: lines('location,min,max', 'Zone 1,60000,80000'),
    logs: lines('decision_id,candidate_id,chosen,job_level,utility', 'D,a,1,III,0.9', 'D,b,0,III,0.4'),
    crosswalk: crosswalk(
      'offers,job_level,L3,Three,,',
      'logs,job_level,L3,III,,',
      ['London', 'Leeds'].flatMap((place) => [`offers,location,${place},UK,,`, `bands,location,${place},Zone 1,,`]),
    ),
  });
  expect(company.offers.map(({ job }) => job)).toEqual([at('Leeds'), at('UK')]);
  expect(indexByJob(company.bands)(at('UK'))?.min).toBe(60000);
  expect(groups.map(({ jobLevel }) => jobLevel)).toEqual(['L3']);
  const model = { references: collectReferences(company, 'salary', 0), offerNames: company.offerNames };
  const drafts = bytesSource('drafts.csv', Buffer.from(lines('job_level,location,salary', 'three,Leeds,70000')));
  expect((await readOffersToPredict(drafts, settings, model)).offers[0].job).toEqual(at('Leeds'));
});

const SURVEYS = {
  requisitions: TEAM.requisitions,
  'benchmarks/a.csv': lines('job_level,p50,p75,as_of', 'Career,100000,120000,2022-01-01'),
  'benchmarks/b.csv': lines('job_level,p50,as_of', 'P3,120000,2026-01-01'),
  crosswalk: crosswalk(LEVEL, 'benchmarks,job_level,L3,P3,,'),
};
const weighted = (weights) => ({ wage_growth: 0.03, benchmarks: { weights } });

test('two surveys with their own names are aged to one date and blended', async () => {
  const { company } = await readExports(SURVEYS, weighted({ 'a.csv': 3, 'b.csv': 1 }));
  const median = 0.75 * 100000 * 1.03 ** 4 + 0.25 * 120000;
  expect(company.benchmarks).toMatchObject([
    { p25: null, p50: expect.closeTo(median, 2), p75: expect.closeTo(1.2 * median, 2), asOf: Date.UTC(2026, 0, 1) },
  ]);
});

test('surveys are blended only if each has a weight, and they are in one unit', async () => {
  expect(await problemsOf(SURVEYS)).toMatchObject([{ file: 'inputs/crosswalk/export.csv', line: 3 }]);
  expect(await problemsOf(SURVEYS, weighted({ 'a.csv': 1 }))).toMatchObject([{ file: 'inputs/benchmarks/b.csv' }]);
  expect(await problemsOf(SURVEYS, weighted({ 'a.csv': 1, 'b.csv': 1, 'c.csv': 1 }))).toHaveLength(1);
  const monthly = { ...SURVEYS, 'benchmarks/b.csv': lines('job_level,p50', 'P3,10000') };
  expect(await problemsOf(monthly, weighted({ 'a.csv': 3, 'b.csv': 1 }))).toMatchObject([{ line: 2 }]);
});

test("a band for the job's level outranks a benchmark for all levels, except in a model of release 0.2", async () => {
  const { company } = await readExports({
    benchmarks: lines('job_level,p50', ',100', 'L5,150'),
    bands: lines('job_level,min,max', 'L3,70,90', 'L5,130,150', ',60,160'),
  });
  const { levelFirst, ...released } = collectReferences(company, 'salary', 0);
  const payBy = (references) =>
    ['L3', 'L4', 'L5'].map((one) => referenceFinder(references).ofJob(at(null, one), null).pay);
  expect(payBy({ ...released, levelFirst })).toEqual([80, 100, 150]);
  expect(payBy(released)).toEqual([100, 100, 150]);
});

test('all 52 roles of the company in three countries find a survey row and a band', async () => {
  const folder = 'test/fixtures/cases/three-countries';
  const find = (word) => readdirSync(`${folder}/q3`).find((name) => name.includes(word));
  const files = Object.fromEntries(
    Object.entries({ requisitions: 'Requisitions', benchmarks: 'Survey', bands: 'Grade' }).map(([kind, word]) => [
      `${kind}/${find(word)}`,
      readFileSync(`${folder}/q3/${find(word)}`),
    ]),
  );
  const [job_family, job_level, currency] = ['Job Family', 'Compensation Grade', 'Currency'];
  const settings = {
    currency: 'USD',
    exchange_rates: { GBP: 1.27, EUR: 1.08 },
    requisitions: {
      columns: {
        requisition_id: 'Job Requisition ID',
        status: 'Job Requisition Status',
        job_family,
        job_level,
        location: 'Primary Location',
      },
    },
    benchmarks: {
      columns: { job_family, job_level: 'Job Level', location: 'Geography', p50: 'Base Salary 50th', currency },
    },
    bands: {
      columns: { job_level, location: 'Geo Zone', min: 'Minimum', max: 'Maximum', paid_per: 'Frequency', currency },
    },
  };
  const without = await readExports(files, settings);
  const unmatched = valuesOf(without.warnings, 'roles_unmatched');
  expect(unmatched.map(({ count }) => count)).toEqual([52, 52]);
  const right = readFileSync(`${folder}/crosswalk.csv`, 'utf8').replaceAll('evident', 'guess').split('\n');
  const suggested = unmatched.flatMap(({ rows }) => rows.filter(({ near }) => near).map(({ csv }) => csv));
  expect([suggested.length, suggested.filter((row) => !right.includes(row))]).toEqual([14, []]);

  const { company, warnings, rejected } = await readExports(
    { ...files, crosswalk: readFileSync(`${folder}/crosswalk.csv`) },
    settings,
  );
  const [benchmarkOf, bandOf] = [indexByJob(company.benchmarks), indexByJob(company.bands)];
  expect(company.requisitions.filter(({ job }) => benchmarkOf(job) && bandOf(job))).toHaveLength(52);
  expect([rejected, valuesOf(warnings, 'roles_unmatched')]).toEqual([[], []]);
  // The first row of the survey, and the second of the bands.
  expect(benchmarkOf({ family: 'Software Engineering', level: 'G06', location: 'San Francisco, CA' }).p50).toBe(136100);
  expect(bandOf(at('Austin, TX', 'G03')).min).toBeCloseTo(17.34 * 2080);
});

test('a crosswalk may fill its limits, and is refused with one row or one copy more', async () => {
  const before = { ...LIMITS };
  onTestFinished(() => void Object.assign(LIMITS, before));
  const files = {
    ...TEAM,
    bands: lines('job_level,location,min,max', 'L3,London,60000,90000'),
    crosswalk: crosswalk(LEVEL, LEEDS, 'bands,location,Leeds,London,0.85,'),
  };
  const problemsWithin = (crosswalkRows, recordRows) => {
    Object.assign(LIMITS, { crosswalkRows, recordRows });
    return problemsOf(files);
  };
  // The survey's two rows become three, and the band becomes two.
  expect(await problemsWithin(3, 5)).toEqual([]);
  expect(await problemsWithin(2, 5)).toMatchObject([{ file: 'inputs/crosswalk/export.csv', line: 4 }]);
  expect(await problemsWithin(3, 4)).toMatchObject([{ file: 'inputs/crosswalk/export.csv', line: null }]);
});
