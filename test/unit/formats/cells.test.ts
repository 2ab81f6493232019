import { describe, expect, test } from 'vitest';
import { readTable } from '../../../shared/formats/tables/table.ts';
import { columnOf, delimited, read, refusal, sourceOf, WANTED } from './forms.ts';
import { HEADER, rowsIn } from './sample.ts';

describe('numbers', () => {
  const file = (cells, delimiter = ';') => delimited([HEADER, ...cells.map((cell) => ['a', cell])], delimiter);
  const scores = async (cells, format = {}, delimiter = ';') =>
    (await rowsIn(file(cells, delimiter), format)).map((row) => row[1]);

  test.each(
    Object.entries({
      '0,75': 0.75,
      '.5': 0.5,
      '1,234.5': 1234.5,
      '1.234,5': 1234.5,
      '1 234,5': 1234.5,
      '1\u202f234': 1234,
      "1'234.50": 1234.5,
      '1.234.567': 1234567,
      '12,34,567': 1234567,
      '$1,200': 1200,
      '1.200 €': 1200,
      'CHF 12.50': 12.5,
      '-£3': -3,
      '($1,200.50)': -1200.5,
      '−2': -2,
      '7%': 0.07,
      '12,5 %': 0.125,
      '1.5E-3': 0.0015,
      '0,125': 0.125,
      'N/A': Number.NaN,
      null: Number.NaN,
    }),
  )('%s is %d', async (cell, value) => {
    expect(await read(file([cell]))).toMatchObject({ rows: [['a', value]], problems: [] });
  });

  test.each(['abc', '1,2,3', '1.2.3', '12 34', '0x10', 'Infinity', '1e999', '1e16', '--1', '$'])(
    '%s is a fault of its cell',
    async (cell) => {
      expect((await read(file([cell]))).problems).toMatchObject([
        { line: 2, column: 'score', message: expect.stringContaining('is not a number') },
      ]);
    },
  );

  test('the rest of the column settles 1,234', async () => {
    expect(await scores(['1,234', '2,5'])).toEqual([1.234, 2.5]);
    expect(await scores(['1,234', '2.5'], { decimal: 'comma' })).toEqual([1234, 2.5]);
    expect(await scores(['1.234', '2,5'])).toEqual([1234, 2.5]);
    expect(await scores(['1.234'], {}, ',')).toEqual([1.234]);
  });

  test('money has three decimals only where its column shows so', async () => {
    expect(await scores(['$15.375', '$15.50'])).toEqual([15.375, 15.5]);
    expect(await scores(['$1,200', '1,300'], { decimal: 'comma' })).toEqual([1200, 1300]);
    expect(await scores(['$1,200', '€1.300'])).toEqual([1200, 1300]);
  });

  test('a file that leaves 1,234 open names format.decimal, which settles it', async () => {
    expect(await refusal(scores(['7', '1,234']))).toMatch(
      /line 3, column score: "1,234" may be 1.234 or 1234.*format\.decimal/,
    );
    expect(await scores(['1,234'], { decimal: 'point' })).toEqual([1234]);
    expect(await scores(['1,234'], { decimal: 'comma' })).toEqual([1.234]);
  });

  test('an amount may be yes or no', async () => {
    const table = await readTable(sourceOf(file(['Yes', 'FALSE', '3'])), [WANTED[0], { ...WANTED[1], kind: 'amount' }]);
    expect(columnOf(table, 'score')).toEqual([1, 0, 3]);
  });
});

describe('dates', () => {
  const dates = async (cells, format = {}) =>
    (await rowsIn(delimited([[...HEADER, 'decided_at'], ...cells.map((cell) => ['a', 1, cell])]), format)).map(
      (row) => row[2],
    );
  const days = async (...args) => (await dates(...args)).map((time) => time.slice(0, 10));

  test.each([
    '2021-02-09',
    '2021/2/9',
    '20210209',
    '09.02.2021',
    '9-Feb-21',
    '9 February 2021',
    'Feb 9, 2021',
    'Tuesday, February 9th, 2021',
    '9. Februar 2021',
    '2021-Feb-09',
    '44236',
  ])('%s is 9 February 2021', async (cell) => expect(await dates([cell])).toEqual(['2021-02-09T00:00:00.000Z']));

  test.each([
    '2021-02-09T14:21:05Z',
    '2021-02-09 14:21:05.000',
    '2021-02-09T15:21:05+01:00',
    '2021-02-09 09:21:05 -0500',
    '2021-02-09 14:21:05 UTC',
    'Feb 9, 2021 at 2:21:05 PM',
    'Tue, 09 Feb 2021 14:21:05 GMT',
    'Tue Feb 09 2021 15:21:05 GMT+0100 (Central European Standard Time)',
    '20210209T142105Z',
    '44236.59797454',
    '44236,59797454',
    '1612880465',
    '1612880465000',
    '1612880465000000',
    '1612880465000000000',
  ])('%s is 14:21:05 UTC on that day', async (cell) =>
    expect(await dates([cell])).toEqual(['2021-02-09T14:21:05.000Z']),
  );

  test.each(['2021-02-30', '13/13/2021', '2021-02-09 25:00', '2021-02-09 10:00+99:00', 'soon', '7', '1.61288E+12'])(
    '%s is no date',
    async (cell) => {
      expect(await dates([cell])).toEqual(['no date']);
    },
  );

  test('one date anywhere in the column settles the order of day and month', async () => {
    expect(await days(['02/03/2021', '13/03/2021'], { date_order: 'mdy' })).toEqual(['2021-03-02', '2021-03-13']);
    expect(await days(['2/3/21', '3/13/21'])).toEqual(['2021-02-03', '2021-03-13']);
    expect(await days(['02.03.2021', '03.13.2021'])).toEqual(['2021-02-03', '2021-03-13']);
  });

  test('a column that shows neither order, or both, names format.date_order, which settles it', async () => {
    expect(await refusal(dates(['01/01/2021', '02/03/2021']))).toMatch(/line 3, column decided_at.*format\.date_order/);
    expect(await refusal(dates(['13/03/2021', '03/13/2021']))).toMatch(/has the month first.*format\.date_order/);
    expect(await days(['02/03/2021'], { date_order: 'dmy' })).toEqual(['2021-03-02']);
    expect(await days(['02/03/2021', '02.03.2021'], { date_order: 'mdy' })).toEqual(['2021-02-03', '2021-02-03']);
  });
});
