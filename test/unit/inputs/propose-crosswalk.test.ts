import { readdirSync } from 'node:fs';
import Papa from 'papaparse';
import { describe, expect, test } from 'vitest';
import { bytesSource } from '../../../shared/formats/source.ts';
import { formatCrosswalk } from '../../../shared/inputs/detect/crosswalk/format.ts';
import { proposeCrosswalk } from '../../../shared/inputs/detect/crosswalk/propose.ts';
import { detectSettings } from '../../../shared/inputs/detect/detect.ts';
import { placeTable } from '../../../shared/inputs/detect/kinds.ts';
import { profileTables } from '../../../shared/inputs/detect/profile.ts';
import { fileSource } from '../../../shared/store/folder.ts';

const profile = async (text) => (await profileTables(bytesSource('export.csv', Buffer.from(text))))[0];

async function place(...tables) {
  const placed = (await Promise.all(tables.map((rows) => profile(Papa.unparse(rows))))).flatMap(placeTable);
  detectSettings(placed);
  return placed;
}

const summarise = (rows) =>
  Object.fromEntries(rows.map(({ ours, theirs, basis }) => [ours, `${basis} ${theirs}`.trim()]));
const propose = async (...tables) => summarise(proposeCrosswalk(await place(...tables)));

const roles = (jobs) =>
  jobs.map((job, k) => ({ 'Requisition ID': `R${k}`, 'Job Family': 'Cook', ...job, Openings: 1 }));
const survey = (jobs) => jobs.map((job) => ({ 'Job Family': 'Cook', Median: 50_000, ...job }));
const offers = (jobs) =>
  [...jobs, ...jobs].map((job, k) => ({
    'Offer ID': `O${k}`,
    'Job Family': 'Cook',
    Salary: 50_000,
    ...job,
    Status: k % 4 ? 'Accepted' : 'Declined',
  }));
const under = (header, ...labels) => labels.map((label) => ({ [header]: label }));
const families = (...labels) => under('Job Family', ...labels);

describe('words', () => {
  test.each([
    ['Job Family', 'HR', 'guess Human Resources', ['Human Resources', 'Legal']],
    ['Job Family', 'R&D', 'guess Research and Development', ['Research and Development', 'Legal']],
    ['Job Family', 'Mktg', 'guess Marketing', ['Marketing', 'Manufacturing']],
    ['Job Family', 'Nursing', 'unknown', ['Registered Nurse', 'Nurse Practitioner']],
    ['Job Family', 'Procurement', 'unknown', ['Purchasing']],
    ['Location', 'St. Louis', 'evident ST LOUIS', ['ST LOUIS', 'Omaha']],
    ['Location', 'NYC', 'guess New York Metro', ['Newark', 'New York Metro']],
    ['Level', 'L4', 'guess Level 4', ['Level 3', 'Level 4']],
    ['Level', 'G3', 'unknown', ['P2', 'P3']],
    ['Level', 'L5', 'unknown', ['L4']],
  ])('%s %s is %s', async (header, ours, expected, theirs) => {
    expect(await propose(roles(under(header, ours)), survey(under(header, ...theirs)))).toEqual({ [ours]: expected });
  });

  test.each([
    ['C++', 'C#'],
    ['A-', 'A'],
    ['Step 1.5', 'Step 15'],
  ])('%s is not evidently %s', async (ours, theirs) => {
    const rows = await propose(roles(families(ours)), survey(families(theirs, 'Legal')));
    expect(rows[ours]).toMatch(/^(guess|unknown)/);
  });
});

test('names that match need no rows, and neither does a job with no past offers', async () => {
  const placed = await place(
    roles(families('Legal', 'Product Design')),
    survey(families('LEGAL', 'product design', 'Sales')),
    offers(families('Legal', 'Product Management')),
  );
  expect(placed.map(({ kind }) => kind)).toEqual(['requisitions', 'benchmarks', 'offers']);
  expect(proposeCrosswalk(placed)).toEqual([]);
});

test('a job that a survey in our own names lacks is a question, until it has a row', async () => {
  const placed = await place(
    roles(families('Legal', 'Product Design')),
    survey(families('Legal', 'Product Management')),
  );
  const rows = proposeCrosswalk(placed);
  expect(rows).toMatchObject([{ ours: 'Product Design', theirs: '', basis: 'unknown' }]);
  expect(rows[0].alternatives).toMatch(/^Product Management/);
  expect(proposeCrosswalk(placed, [{ ...rows[0], ours: 'product design' }])).toEqual([]);
  expect(proposeCrosswalk(placed, [{ ...rows[0], table: 'bands' }])).toEqual(rows);
});

describe('a column that holds both names', () => {
  const zones = survey(under('Location', 'Tier A', 'Tier B'));
  const offices = (...pairs) => roles(pairs.map(([Location, zone]) => ({ Location, Structure: `Staff / ${zone}` })));
  const agreeing = Array.from({ length: 20 }, (_, k) => (k % 2 ? ['Leeds', 'Tier B'] : ['Oxford', 'Tier A']));

  test('is evident where its rows agree, and a guess where one does not', async () => {
    expect(await propose(offices(...agreeing, ['Leeds', 'Tier A']), zones)).toEqual({
      Leeds: 'guess Tier B',
      Oxford: 'evident Tier A',
    });
  });

  test('gives way to a nearer name', async () => {
    const ours = roles([
      { Location: 'Lyon', Entity: 'Acme France' },
      { Location: 'Milan', Entity: 'Acme Italy' },
    ]);
    expect(await propose(ours, survey(under('Location', 'France', 'Italy', 'Greater Milan')))).toEqual({
      Lyon: 'evident France',
      Milan: 'guess Greater Milan',
    });
  });

  test('is not a count that happens to hold the numbers of their levels', async () => {
    const ours = roles([
      { Level: 'Junior', Interviews: 2 },
      { Level: 'Senior', Interviews: 1 },
    ]);
    expect(await propose(ours, survey(under('Level', 1, 2)))).toEqual({ Junior: 'unknown', Senior: 'unknown' });
  });
});

test.each([0.85, 1, 1.15])('levels go by pay and not by position, at %f of the survey', async (position) => {
  const pay = (step) => Math.round(40_000 * 1.2 ** step);
  const ours = Object.entries({ Oak: 2, Ash: 0, Yew: 1 });
  const theirs = Object.entries({ Blue: 1, Red: 2, Green: 0 });
  const rows = await propose(
    roles(ours.map(([Level]) => ({ Level }))),
    offers(ours.map(([Level, step]) => ({ Level, Salary: Math.round(position * pay(step)) }))),
    survey(theirs.map(([Level, step]) => ({ Level, Median: pay(step) }))),
  );
  expect(rows).toEqual({ Ash: 'guess Green', Yew: 'guess Blue', Oak: 'guess Red' });
});

test('a number in common decides between two ladders that pay fits about as well', async () => {
  const pay = (step) => Math.round(40_000 * 1.2 ** step);
  const ours = [1, 2].map((step) => ({ Level: `IC${step}`, Salary: Math.round(1.11 * pay(step)) }));
  const theirs = [1, 2, 3].map((step) => ({ Level: `P${step}`, Median: pay(step) }));
  const rows = await propose(roles(under('Level', 'IC1', 'IC2')), offers(ours), survey(theirs));
  expect(rows).toEqual({ IC1: 'guess P1', IC2: 'guess P2' });
});

test('offices stay the location beside a column of zones, where the survey has its own places', async () => {
  const jobs = Object.entries({ Leeds: 'North', York: 'North', Bath: 'South' }).map(([Location, zone]) => ({
    Location,
    'Pay Zone': zone,
  }));
  const bands = ['North', 'South'].map((zone) => ({
    'Job Family': 'Cook',
    'Pay Zone': zone,
    Min: 40_000,
    Max: 60_000,
  }));
  const markets = survey(under('Location', 'Leeds Area', 'York Area', 'Bath Area'));
  const rows = proposeCrosswalk(await place(roles(jobs), offers(jobs), bands, markets));
  expect(rows.map(({ ours, theirs, basis }) => `${ours}: ${basis} ${theirs}`)).toEqual([
    ...['Bath', 'Leeds', 'York'].map((office) => `${office}: guess ${office} Area`),
    ...['Bath: evident South', 'Leeds: evident North', 'York: evident North'],
  ]);
});

test('a title that only joins a family to a level is not the family, nor a grade with its zone the level', async () => {
  const jobs = ['Cook', 'Baker'].flatMap((family) =>
    ['G1', 'G2'].flatMap((Grade) =>
      ['Leeds', 'York'].map((Location) => ({
        'Job Profile': `${family} ${Grade}`,
        'Job Family': family,
        'Grade Profile': `${Grade} - ${Location}`,
        Grade,
        Location,
      })),
    ),
  );
  const placed = await place(roles(jobs), offers(jobs));
  const headers = (ours) => placed.map(({ columns }) => columns.get(ours).column.header);
  expect([...headers('job_family'), ...headers('job_level')]).toEqual(['Job Family', 'Job Family', 'Grade', 'Grade']);
});

test('the CSV keeps every label as text, and reads back the same', async () => {
  const converted = [
    '=1+1',
    '+A',
    '-A',
    '@home',
    '007',
    '3-4',
    '1/2',
    '1E3',
    'Mar-1',
    '2 May',
    '9:30',
    'TRUE',
    '=A1&"x"',
  ];
  const plain = ['Zürich', 'Austin, TX', 'L4', 'Marketing', 'the "A" team'];
  const labels = [...converted, ...plain];
  const text = formatCrosswalk(
    labels.map((ours) => ({ table: 'bands', part: 'location', ours, theirs: ours, basis: 'guess', alternatives: '' })),
  );
  expect(text).toMatch(/^\ufefftable,part,ours,theirs,factor,basis,alternatives\r\n([^\n]*\r\n)+$/);
  const cells = Papa.parse(text, { header: true, skipEmptyLines: true }).data.map(({ ours }) => ours);
  for (const cell of cells.slice(0, converted.length)) expect(cell).toMatch(/^(="[^"]*"$|\u200b)/);
  expect(cells.slice(converted.length)).toEqual(plain);
  const { columns } = await profile(text);
  expect([columns[2].cells, columns[3].cells]).toEqual([labels, labels]);
});

test('the names of the simulated company in three countries are paired', async () => {
  const folder = 'test/fixtures/cases/three-countries/q3';
  const files = readdirSync(folder).filter((name) => name.endsWith('.xlsx'));
  const tables = await Promise.all(files.map(async (name) => profileTables(await fileSource(`${folder}/${name}`))));
  const placed = tables.flat().flatMap(placeTable);
  detectSettings(placed);
  const rows = proposeCrosswalk(placed);
  const of = (name) => summarise(rows.filter(({ table }) => table === name));
  expect(rows).toHaveLength(29);
  expect(of('bands')).toMatchObject({ Manchester: 'evident UK National', 'Remote - US': 'evident US Zone 2' });
  expect(of('benchmarks')).toMatchObject({
    Marketing: 'guess Product Marketing',
    'Product Management': 'guess Product Development Management',
    Manchester: 'guess United Kingdom - North West',
    'Remote - US': 'guess US - National',
    G03: 'guess Support 2 - Intermediate',
    G04: 'guess Support 3 - Senior',
    G06: 'guess Professional 2 - Developing',
    G09: 'guess Professional 5 - Expert',
  });
});
