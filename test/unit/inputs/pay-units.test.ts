import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { bytesSource } from '../../../shared/formats/source.ts';
import { detectSettings } from '../../../shared/inputs/detect/detect.ts';
import { editedCopy, needsEditing } from '../../../shared/inputs/detect/edited-copy.ts';
import { placeTable } from '../../../shared/inputs/detect/kinds.ts';
import { profileTables } from '../../../shared/inputs/detect/profile.ts';
import { formatSettings } from '../../../shared/inputs/detect/settings-text.ts';
import { lines, readExports } from '../../support/exports.ts';
import { valuesOf } from '../../support/warning-values.ts';

const table = (header, row, rows = 8) => lines(header, ...Array.from({ length: rows }, (_, k) => row(k)));
const answer = (k) => (k % 3 ? 'Accepted' : 'Declined');
const salaries = ({ company }) => company.offers.map(({ pay }) => pay.get('salary'));

async function detect(files) {
  const profiles = await Promise.all(
    Object.values(files).map((text, k) => profileTables(bytesSource(`export${k}.csv`, Buffer.from(text)))),
  );
  const placed = profiles.flat().flatMap(placeTable);
  expect(placed.map(({ kind }) => kind)).toEqual(Object.keys(files));
  const text = formatSettings(detectSettings(placed).settings);
  return { text, settings: parse(text) };
}

const sortAndRead = async (files) => readExports(files, (await detect(files)).settings);

test('hourly offers, monthly bands and a survey in thousands all become yearly pay', async () => {
  const { company } = await sortAndRead({
    offers: table('Role,Hourly Rate,Bonus,Sign-on,Equity ($k),Status', (k) => `Cook,2${k}.25,10,500,8,${answer(k)}`),
    benchmarks: lines('Role,25th (000s),50th (000s)', 'Cook,41.5,48', 'Baker,40,45'),
    bands: lines('Role,Monthly Min,Monthly Max', 'Cook,3000,5000', 'Baker,3000,4500'),
  });
  expect(Object.fromEntries(company.offers[0].pay)).toEqual({ salary: 42120, bonus: 4212, sign_on: 500, equity: 8000 });
  expect(company.benchmarks).toContainEqual(expect.objectContaining({ p25: 41500, p50: 48000 }));
  expect(company.bands).toContainEqual(expect.objectContaining({ min: 36000, max: 60000 }));
});

test('a unit that no header states is asked for, or marked as a guess', async () => {
  const offers = (pay) => table('Role,Pay Rate,Status', (k) => `Cook,${pay + k},${answer(k)}`);
  const bands = lines('Role,Min,Max', 'Cook,18.50,27.25', 'Baker,17.50,26.25');
  const hourly = (await detect({ offers: offers(20), bands })).settings;
  expect([hourly.offers.factors.salary, hourly.bands.factor]).toEqual(['FILL_IN', 'FILL_IN']);
  const benchmarks = lines('Role,P50', 'Cook,50000', 'Baker,45000');
  const mixed = (await detect({ offers: offers(4000), benchmarks })).settings;
  expect([mixed.offers.factors.salary, mixed.benchmarks.factor]).toEqual(['FILL_IN', undefined]);
  expect((await detect({ offers: offers(4000) })).text).toMatch(/salary: 1 # GUESS: .*12 for monthly/);
});

test("a year's pay goes before an hour's", async () => {
  const benchmarks = lines(
    'Role,Hourly Median,Hourly P25,Annual Median',
    'Cook,24.04,20.1,50000',
    'Baker,21.6,19,45000',
  );
  const { settings } = await detect({ benchmarks });
  expect(settings.benchmarks).toEqual({ columns: { job_family: 'Role', p50: 'Annual Median' } });
});

test.for([
  ['pro rata', '30000,0.6'],
  ['pro rata, in percent', '30000,60%'],
  ['already for full time', '50000,0.6'],
])('part-time pay that is %s is read as that of full time', async ([, partTime]) => {
  const offers = table('Role,Salary,FTE,Status', (k) => `Cook,${k < 2 ? partTime : '50000,1'},${answer(k)}`);
  expect(new Set(salaries(await sortAndRead({ offers })))).toEqual(new Set([50000]));
});

test("offers far from their job's usual pay are told of", async () => {
  const read = (odd) => readExports({ offers: table('salary,chosen', (k) => `${k === 2 ? odd : 50000},1`) });
  expect(valuesOf((await read(25000)).warnings, 'pay_outlier')).toMatchObject([{ line: 4, by: 2 }]);
  const wide = await readExports({ offers: table('salary,chosen', (k) => `${3 + k}0000,1`) });
  expect(valuesOf(wide.warnings, 'offers_far_from_usual_pay')).toMatchObject([{ count: 3, first: { line: 2 } }]);
  expect(valuesOf((await read(40000)).warnings, 'pay_outlier')).toMatchObject([]);
});

test('a table whose kind is a guess does not take over the mapping of one whose kind is evident', async () => {
  const roles = table('Req ID,Role', (k) => `R${k},Cook`);
  const titles = table('Job Title,Summary,Owner,Colour', (k) => `Title ${k},text,someone,red`);
  const profiles = await Promise.all(
    [titles, roles].map((text, k) => profileTables(bytesSource(`export${k}.csv`, Buffer.from(text)))),
  );
  const { requisitions } = parse(formatSettings(detectSettings(profiles.flat().flatMap(placeTable)).settings));
  expect(requisitions.columns).toEqual({ requisition_id: 'Req ID', job_family: 'Role' });
});

test('a scale with a word to fill in marks its other scores as guesses', async () => {
  const cards = (words) => table('Candidate,Attribute,Rating', (k) => `P${k >> 1},Skill ${k % 2},${words[k % 4]}`);
  const known = await detect({ scorecards: cards(['Exceeded', 'Not met', 'Met', 'Partly met']) });
  expect(known.settings.scorecards.scale.levels).toEqual({
    'Not met': 0,
    'Partly met': 0.333,
    Met: 0.667,
    Exceeded: 1,
  });
  expect((await detect({ scorecards: cards(['Stellar', 'Not met', 'Met', 'Met']) })).text).toMatch(/ Met: 1 # GUESS/);
});

test('a column of periods makes each salary yearly, unless it only says how often pay goes out', async () => {
  const offers = (rows) => table('Role,Salary,Basis,Bonus,Status', (k) => `Cook,${rows[k % 2]},10,${answer(k)}`);
  const mixed = { offers: offers(['25.00,Hourly', '52000,Annual']) };
  const read = await sortAndRead(mixed);
  expect(new Set(read.company.offers.flatMap(({ pay }) => [...pay.values()]))).toEqual(new Set([52000, 5200]));
  const shorter = await readExports(mixed, { ...(await detect(mixed)).settings, hours_per_year: 1950 });
  expect(new Set(salaries(shorter))).toEqual(new Set([48750, 52000]));
  const payroll = await sortAndRead({ offers: offers(['52000,Monthly', '52000,Biweekly']) });
  expect(new Set(salaries(payroll))).toEqual(new Set([52000]));
});

test('a band in one cell is split in the copy', async () => {
  const text = lines('Role,Salary Range', 'Cook,"£40,000 - £55,000"', 'Baker,£30k to £45k');
  const placed = (await profileTables(bytesSource('export.csv', Buffer.from(text)))).flatMap(placeTable);
  const settings = parse(formatSettings(detectSettings(placed).settings));
  expect(needsEditing(placed[0], placed)).toBe(true);
  const { company } = await readExports({ bands: (await editedCopy(placed[0])).text }, settings);
  expect(company.bands.map(({ min, max }) => `${min} ${max}`).sort()).toEqual(['30000 45000', '40000 55000']);
});

test("one location's median is not taken for all, nor a year's equity for four", async () => {
  const { settings } = await detect({
    offers: table(
      'Role,Office,Salary,Equity /yr,Status',
      (k) => `Cook,${k % 2 ? 'Leeds' : 'London'},50000,900,${answer(k)}`,
    ),
    benchmarks: lines('Role,Leeds P50,London P50', 'Cook,45000,55000', 'Baker,40000,50000'),
  });
  expect([settings.benchmarks.columns.location, settings.pay.equity.years]).toEqual(['FILL_IN', 1]);
});
