import { describe, expect, test } from 'vitest';
import { hashText } from '../../../shared/formats/tables/ids.ts';
import { valuesOf } from '../../support/warning-values.ts';
import { read, refusal } from './forms.ts';
import { rowsIn } from './sample.ts';

const ROWS = [
  ['a', 1],
  ['b', 2],
  ['c', 3],
];
const withNotes = (notes) => `decision_id,score,note\n${ROWS.map((row, k) => `${row},${notes[k]}\n`).join('')}`;

describe('quotes', () => {
  test.each([',', ';', '\t'])('may have spaces around them, beside %j', async (delimiter) => {
    const text = ' "decision_id" | "score"\n "a, b; c" |  "1" \n'.replaceAll('|', delimiter);
    expect(await rowsIn(text)).toEqual([['a, b; c', 1]]);
  });

  test.each([
    ['an inch mark', ['27" screen', '', '']],
    ['a quote that never closes', ['"keen', 'ok', 'ok']],
    ['two that pair up across rows', ['"keen', 'ok', '27"']],
    ['two that pair up on adjacent rows', ['"keen', '27"', 'ok']],
    ['one before a sound field', ['"keen', '"x, y"', 'ok']],
    ['a quoted word at the start', ['"Bob" said so', 'ok', 'ok']],
    ['quotes that are not doubled', ['"said "no", twice"', 'ok', 'ok']],
    ['backslashes', ['"said \\"no\\", twice"', 'ok', 'ok']],
  ])('lose no row to %s, however the file is cut', async (_, notes) => {
    for (const step of [1, 1000])
      expect(await read(withNotes(notes), {}, step)).toMatchObject({ rows: ROWS, lines: [2, 3, 4], problems: [] });
  });

  test('keep a note of several lines whole, without a warning', async () => {
    const { rows, lines, table } = await read(withNotes(['"one, two\nthree, four, five\nsix"', 'ok', 'ok']));
    expect({ rows, lines, warnings: table.warnings.size }).toEqual({ rows: ROWS, lines: [2, 5, 6], warnings: 0 });
  });

  test('that swallow a row are warned of, though the table has no numbers to tell rows by', async () => {
    const { table } = await read('decision_id,score,note\na,,"keen\nb,,27"\n');
    expect(valuesOf(table.warnings, 'quoted_lines_not_read')).toMatchObject([{ first: [2] }]);
  });
});

test('a totals row is left out of a text file too', async () => {
  expect(await rowsIn(`${withNotes(['', '', ''])}Total,6,\n`)).toEqual(ROWS);
});

test('full-width digits are read in numbers and dates', async () => {
  expect(await rowsIn('decision_id,score,decided_at\na,－１２．５,２０２４年３月１日 ９：３０\n')).toEqual([
    ['a', -12.5, '2024-03-01T09:30:00.000Z'],
  ]);
});

test.each([
  ['2024/03/13 11:00:00 AM GMT+5:30', '2024-03-13T05:30'],
  ['2024-01-15 09:00 PST', '2024-01-15T17:00'],
  ['2024-07-15 09:00:00 CEST', '2024-07-15T07:00'],
  ['2024-07-15 09:00 ET', '2024-07-15T13:00'],
  ['2024-01-15 09:00 Eastern Standard Time', '2024-01-15T14:00'],
  ['2024-07-15 09:00:00 America/New_York', '2024-07-15T13:00'],
  ['2024-07-15 09:00:00.000 Australia/Sydney', '2024-07-14T23:00'],
  ['2024-07-15T09:00:00+02:00[Europe/Paris]', '2024-07-15T07:00'],
  ['2024-07-15 09:00:00 +0200 CEST', '2024-07-15T07:00'],
  ['Tue Feb 9 14:21:00 PST 2021', '2021-02-09T22:21'],
  ['Mon Jul 15 2024 09:00:00 GMT-0700 (Pacific Daylight Time)', '2024-07-15T16:00'],
  ['Mon, 15 Jul 2024 09:00:00 GMT', '2024-07-15T09:00'],
  ['Jul 15, 2024 at 9:00 PM EDT', '2024-07-16T01:00'],
  ['2024-07-15 9am PT', '2024-07-15T16:00'],
  ['2024-07-15 UTC', '2024-07-15T00:00'],
])('%s is %s in UTC', async (written, instant) => {
  expect(await rowsIn(`decision_id;score;decided_at\na;1;${written}\n`)).toEqual([['a', 1, `${instant}:00.000Z`]]);
});

test('an unknown zone makes no date, and one that several places share is warned of', async () => {
  const { rows, table } = await read(
    'decision_id,score,decided_at\na,1,2024-07-15 09:00 XYZ\nb,1,2024-07-15 09:00 IST',
  );
  expect(rows.map((row) => row[2])).toEqual(['no date', '2024-07-15T03:30:00.000Z']);
  expect(valuesOf(table.warnings, 'time_zone_assumed')).toMatchObject([{ abbreviation: 'IST', zone: 'India time' }]);
});

test.each([
  ['(\xb5/\xfd', 'Zstandard'],
  ['BZh91AY&', 'bzip2'],
  ['FEA1', 'Feather file of version 1'],
  ['PARE....PARE', 'encrypted Parquet'],
  ['SQLite format 3', 'SQLite'],
])('a file that starts %j is named', async (start, name) => {
  expect(await refusal(read(Buffer.from(start, 'latin1')))).toContain(name);
});

test('thousands and millions may be abbreviated, where that leaves no doubt', async () => {
  const cells = {
    $120K: 120_000,
    '92.5k': 92_500,
    '1,2 M €': 1_200_000,
    '£1.5m': 1_500_000,
    '6m': Number.NaN,
    '1,250K': Number.NaN,
  };
  const rows = await rowsIn(
    `decision_id;score\n${Object.keys(cells)
      .map((cell) => `a;${cell}\n`)
      .join('')}`,
  );
  expect(rows.map(([, score]) => score)).toEqual(Object.values(cells));
});

test('a code fence around a table is no row', async () => {
  expect(await read(`\`\`\`csv\n${withNotes(['', '', ''])}\`\`\`\n`)).toMatchObject({ rows: ROWS, problems: [] });
});

test('JSON Lines may have a fence and comments', async () => {
  const text = '```json\n// export\n{"decision_id":"a","score":1}\n```';
  expect(await read(text)).toMatchObject({ rows: [['a', 1]], lines: [3], problems: [] });
});

test('a NUL byte is named as the cause', async () => {
  expect(await refusal(read(withNotes(['a\0b', '', ''])))).toContain('NUL byte');
});

test('an id that was written as a float joins its whole number, and no other', () => {
  expect(['12.0', '012', '12.5', '120'].map((id) => hashText(id) === hashText('12'))).toEqual([
    true,
    false,
    false,
    false,
  ]);
});
