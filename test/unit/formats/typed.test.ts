import { gzipSync } from 'node:zlib';
import { parquetWriteBuffer } from 'hyparquet-writer';
import { describe, expect, test } from 'vitest';
import { readTable } from '../../../shared/formats/tables/table.ts';
import { read, refusal, sourceOf, TYPED, WANTED, workbook } from './forms.ts';
import { CLEAN, editedSheet, HEADER, ROWS, rowsIn } from './sample.ts';

describe('typed formats', () => {
  test.each(Object.keys(TYPED))('%s gives its text, numbers, times and empty cells', async (name) => {
    const time = '2021-02-09T14:21:05.000Z';
    const rows = [[...HEADER, 'Decided At'], ...ROWS.map((row) => [...row, new Date(time)]), ['z', null, null]];
    expect(await rowsIn(await TYPED[name](rows))).toEqual([
      ...ROWS.map((row) => [...row, time]),
      ['z', Number.NaN, null],
    ]);
  });

  test.each(['XLSX', 'Parquet', 'an Arrow file', 'an Arrow stream', 'gzip'])(
    '%s cut short is refused',
    async (name) => {
      const bytes = name === 'gzip' ? gzipSync(CLEAN) : await TYPED[name]([HEADER, ...ROWS]);
      expect(await refusal(read(bytes.subarray(0, bytes.length - 30)))).toMatch(/damaged, cut short/);
    },
  );

  test.each(['JSON Lines', 'Parquet', 'an Arrow file'])('%s keeps every digit of a long id', async (name) => {
    const id = '9007199254740993';
    const content =
      name === 'JSON Lines'
        ? `{"decision_id":${id},"score":0.12345678901234568}`
        : TYPED[name]([HEADER, [BigInt(id), 0.12345678901234568]]);
    expect(await rowsIn(content)).toEqual([[id, 0.12345678901234568]]);
  });

  test('JSON Lines may bring a key late, and a bad line is reported', async () => {
    const { rows, lines, problems } = await read(
      gzipSync('{"decision_id":7}\n\n{oops\n{"decision_id":["a","b"],"score":"1,5"}'),
    );
    expect([rows.flat(), lines]).toEqual([
      ['7', Number.NaN, 'a, b', 1.5],
      [1, 4],
    ]);
    expect(problems).toMatchObject([{ line: 3, message: expect.stringContaining('not a JSON object') }]);
  });

  test('a JSON value nested without end costs only its row', async () => {
    const deep = `${'['.repeat(50_000)}${']'.repeat(50_000)}`;
    const { rows, problems } = await read(`{"decision_id":${deep},"score":1}\n{"decision_id":"a","score":2}`);
    expect([rows, problems.map(({ line }) => line)]).toEqual([[['a', 2]], [1]]);
  });

  test('Parquet decimals are the numbers that their digits spell', async () => {
    const schema = [
      { name: 'root', num_children: 2 },
      { name: 'decision_id', type: 'INT32', repetition_type: 'REQUIRED' },
      { name: 'score', type: 'INT64', converted_type: 'DECIMAL', scale: 2, precision: 12, repetition_type: 'REQUIRED' },
    ];
    const columnData = [
      { name: 'decision_id', data: [1, 2, 3] },
      { name: 'score', data: [35n, 57n, -113n] },
    ];
    expect((await rowsIn(parquetWriteBuffer({ schema, columnData }))).map((row) => row[1])).toEqual([
      0.35, 0.57, -1.13,
    ]);
  });

  test.each(['Parquet', 'an Arrow file', 'an Arrow stream'])(
    'no single byte of %s can hang the reader',
    async (name) => {
      const clean = TYPED[name]([HEADER, ['a', 1.5], ['b', null]]);
      const endings = new Set();
      for (const at of clean.keys()) {
        for (const byte of [0, 1, 0x7f])
          endings.add(
            await read(clean.with(at, byte)).then(
              () => 'read',
              (error) => error.name,
            ),
          );
      }
      expect(endings).toEqual(new Set(['read', 'InputError']));
    },
  );

  test('a failure to fetch bytes keeps its own error', async () => {
    for (const bytes of [TYPED.Parquet([HEADER, ...ROWS]), gzipSync(CLEAN)]) {
      const whole = sourceOf(bytes);
      async function* chunks(start, end) {
        if (end !== 8) throw new Error('offline');
        yield* whole.chunks(start, end);
      }
      await expect(readTable({ ...whole, chunks }, WANTED)).rejects.toThrow('offline');
    }
  });

  test('a workbook is searched for the sheet and the row of the header', async () => {
    const bytes = await workbook({ Notes: [['Read me']], Log: [[], ['Hiring'], [], HEADER, ['a', 1], [], ['b', 2]] });
    const { rows, lines } = await read(bytes);
    expect([rows.flat(), lines]).toEqual([
      ['a', 1, 'b', 2],
      [5, 7],
    ]);
  });

  test('two sheets that fit need format.sheet', async () => {
    const bytes = await workbook({ Spring: [HEADER, ['a', 1]], Autumn: [HEADER, ['b', 2]] });
    expect(await refusal(read(bytes))).toMatch(/"Spring", "Autumn".*format\.sheet/);
    expect(await rowsIn(bytes, { sheet: 'autumn' })).toEqual([['b', 2]]);
    expect(await refusal(read(bytes, { sheet: 'Autum' }))).toContain('Did you mean "Autumn"?');
  });

  test('a formula that failed in a workbook costs only its cell', async () => {
    const bytes = await editedSheet([HEADER, ['a', 1], ['b', 2]], (xml) =>
      xml.replace(/<c r="B2".*?<\/c>/, '<c r="B2" t="e"><v>#DIV/0!</v></c>'),
    );
    expect((await rowsIn(bytes)).flat()).toEqual(['a', Number.NaN, 'b', 2]);
  });
});
