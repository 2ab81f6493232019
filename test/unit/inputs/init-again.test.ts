import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { init } from '../../../cli/api/init.ts';
import { oldestFirst } from '../../../shared/formats/file-order.ts';
import { formatSettings } from '../../../shared/inputs/detect/settings-text.ts';
import { DIALECTS } from '../../support/export-dialects.ts';
import { lines, readExports } from '../../support/exports.ts';
import { folderWith, put } from '../../support/files.ts';

const OFFERS = 'Offer ID,Job Family,Location,Base Salary,Currency,Equity,Status';
const offers = (count, more = [], header = OFFERS) =>
  lines(
    header,
    Array.from(
      { length: count },
      (_, k) => `O${k},Analyst,Austin,${80_000 + 1000 * k},USD,${9000 + k},${k % 3 ? 'Accepted' : 'Declined'}`,
    ),
    more,
  );
const roles = (...rows) => lines('Req ID,Job Family,Location,Openings', rows);
const SURVEY = lines(
  'Job Family,Location,Median Base Salary',
  ['US - Austin', 'UK - London', 'US - Denver'].map((place, k) => `Analyst,${place},${90_000 + k}`),
);
const FIRST = {
  'offers.csv': offers(20),
  'roles.csv': roles('R1,Analyst,Austin,1', 'R2,Analyst,Austin,2'),
  'survey.csv': SURVEY,
};

async function workspaceOf(files = FIRST) {
  const workspace = join(folderWith(), 'workspace');
  const inputs = join(workspace, 'inputs');
  const add = (exports) => init(workspace, { from: [folderWith(exports)] });
  const read = (path) => readFileSync(join(inputs, path), 'utf8');
  await add(files);
  return {
    workspace,
    add,
    read,
    edit: (path, change) => writeFileSync(join(inputs, path), change(read(path))),
    all: () =>
      Object.fromEntries(
        readdirSync(inputs, { recursive: true }).map((path) => [path, /\./.test(path) ? read(path) : null]),
      ),
  };
}

async function openRoles({ all, read }) {
  const files = Object.entries(all()).filter(([path]) => path.startsWith('requisitions/'));
  const { company } = await readExports(Object.fromEntries(files), parse(read('settings.yaml')));
  return company.requisitions.map(({ id }) => id);
}

test('the same exports change nothing, even where a person removed what init wrote', async () => {
  const { add, all, edit } = await workspaceOf();
  edit('settings.yaml', (text) =>
    text.replace(/^ +(- )?(pay\.equity|Declined).*\n/gm, '').replace('years: 4', 'years: 3'),
  );
  const before = all();
  const result = await add({ ...FIRST, 'survey.csv': SURVEY.replaceAll('\n', '\r\n') });
  expect(all()).toEqual(before);
  expect(result.files.map(({ added }) => added)).toEqual([false, false, false]);
  expect(result.settings).toEqual([]);
});

test('it keeps every line, and asks only about what is new', async () => {
  const { add, read, edit } = await workspaceOf();
  edit(
    'settings.yaml',
    (text) => `${text.replace(/^unconfirmed:\n( .*\n)+/m, '')}\n# From finance.\nwage_growth: 0.030\n`,
  );
  edit('crosswalk/crosswalk.csv', (text) => text.replace('US - Austin,', 'US - Denver,1.05'));
  const [settings, crosswalk] = [read('settings.yaml'), read('crosswalk/crosswalk.csv')];
  const result = await add({
    'offers.csv': offers(25, ['O90,Analyst,London,70000,GBP,0,Declined after a long think']),
    'roles.csv': roles('R2,Analyst,Austin,2', 'R3,Analyst,London,1'),
  });
  expect(result.settings.map(({ path, value }) => `${path.join('.')}: ${value}`)).toEqual([
    'exchange_rates.GBP: FILL_IN',
    'locations.London.currency: GBP',
    'offers.statuses.rejected: Declined after a long think',
  ]);
  const after = read('settings.yaml').split('\n');
  expect(settings.split('\n').filter((line) => !after.includes(line))).toEqual([]);
  expect(parse(read('settings.yaml')).unconfirmed).toEqual(['offers.statuses.rejected']);
  expect(result.crosswalk.rows).toMatchObject([{ ours: 'London', theirs: 'UK - London' }]);
  expect(read('crosswalk/crosswalk.csv').slice(0, crosswalk.length)).toBe(crosswalk);
  expect(read('offers/offers.csv')).toBe(FIRST['offers.csv']);
});

test('each list of one name replaces the last', async () => {
  const made = await workspaceOf();
  await made.add({ 'roles.csv': roles('R7,Analyst,Austin,1') });
  expect(await openRoles(made)).toEqual(['R7']);
  await made.add({ 'roles.csv': roles('R4,Analyst,Austin,1') });
  expect(await openRoles(made)).toEqual(['R4']);
});

test('updates are in the order of their numbers, and a date outranks them', () => {
  const names = ['a 2025.csv', 'a 2025_update-2.csv', 'a 2025_update-10.csv.gz', 'a 2026.csv'];
  expect(oldestFirst(names.toReversed().map((file) => ({ file }))).map(({ file }) => file)).toEqual(names);
});

test('a header that changed is read as the old one, and the copy is listed as a guess', async () => {
  const { add, read } = await workspaceOf();
  const { files } = await add({ 'offers.csv': offers(22, [], OFFERS.replace('Base Salary', 'Annual Base Pay')) });
  expect(read('offers/offers_update-1.csv')).toBe(offers(22));
  expect(parse(read('settings.yaml')).unconfirmed).toContain(files[0].copy);
});

test.each([
  ['is unknown', OFFERS.replace('Equity', 'Field 9')],
  ['names another unit', OFFERS.replace('Equity', 'Equity (EUR)')],
])('a header that %s is asked about, and nothing is added', async (_, header) => {
  const { add, all } = await workspaceOf();
  const before = all();
  const exports = { 'roles.csv': roles('R9,Analyst,Austin,1'), 'offers.csv': offers(22, [], header) };
  await expect(add(exports)).rejects.toThrow(/offers\.columns\.equity/);
  expect(all()).toEqual(before);
});

test('a failure after the copies are made takes them back', async () => {
  const { workspace, add, all } = await workspaceOf();
  put(workspace, { 'inputs/crosswalk/broken.xlsx': 'PK\x03\x04 and no more' });
  const before = all();
  const bands = lines('Job Family,Band Min,Band Max', 'Analyst,70000,120000');
  await expect(add({ 'offers.csv': offers(22), 'bands.csv': bands })).rejects.toThrow(/broken\.xlsx/);
  expect(all()).toEqual(before);
});

test('roles without ids are numbered on through every list, and a marker is passed over', async () => {
  const list = (place) => lines('Job Family,Location,Openings', `Analyst,${place},1`, `Designer,${place},2`);
  const made = await workspaceOf({ 'roles east.csv': list('Boston'), 'roles west.csv': list('Reno') });
  const from = folderWith({ 'roles south.csv': list('Austin'), 'roles west.csv': list('Reno'), _SUCCESS: '' });
  const { files } = await init(made.workspace, { from: readdirSync(from).map((name) => join(from, name)) });
  expect(files.map(({ added }) => added)).toEqual([true, false]);
  expect((await openRoles(made)).sort()).toEqual([1, 2, 3, 4, 5, 6].map((k) => `role-${k}`));
});

test('settings in any style keep their values when one is added', () => {
  const text = 'columns: { stage: 007 }\nstatuses: &s { hired: Yes please }\noffers: { statuses: *s }\nlocations:\n';
  const found = [
    { path: ['offers', 'statuses', 'hired'], value: ['1.0'], basis: 'evident', reason: 'Two rows.' },
    { path: ['locations', 'true', 'hours_per_week'], value: 37.5, basis: 'evident', reason: '' },
  ];
  const written = formatSettings(found, [], text);
  expect(written).toContain('stage: 007');
  expect(parse(written)).toMatchObject({
    statuses: { hired: 'Yes please' },
    offers: { statuses: { hired: ['Yes please', '1.0'] } },
    locations: { true: { hours_per_week: 37.5 } },
  });
});

test('a workbook whose sheets were saved apart is not added twice', async () => {
  const exports = await DIALECTS.workbook();
  const { add, all } = await workspaceOf(exports);
  const before = all();
  await add(exports);
  expect(all()).toEqual(before);
});

test('settings that are no mapping are refused, and not replaced', async () => {
  const { add, edit, read } = await workspaceOf();
  edit('settings.yaml', () => '- my notes\n');
  await expect(add({ 'offers.csv': offers(22) })).rejects.toThrow(/settings\.yaml/);
  expect(read('settings.yaml')).toBe('- my notes\n');
});
