import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { delimited, ENCODINGS, read, refusal } from './forms.ts';
import { CLEAN, HEADER, ROWS, rowsIn } from './sample.ts';

describe('text files', () => {
  test.each(Object.keys(ENCODINGS))('%s reads the same whole, a byte at a time and gzipped', async (name) => {
    const bytes = ENCODINGS[name](CLEAN);
    expect(await rowsIn(bytes)).toEqual(ROWS);
    expect(await rowsIn(bytes, {}, 1)).toEqual(ROWS);
    expect(await rowsIn(gzipSync(bytes), {}, 7)).toEqual(ROWS);
  });

  test('a guessed encoding is warned of, and the setting replaces the guess', async () => {
    const bytes = Buffer.from('decision_id,score\n\xa3ukasz,1', 'latin1');
    expect([...(await read(bytes)).table.warnings]).toMatchObject([{ code: 'encoding_assumed' }]);
    const { rows, table } = await read(bytes, { encoding: 'windows-1250' });
    expect([rows, table.warnings.size]).toEqual([[['Łukasz', 1]], 0]);
  });

  test('Windows-1252 is recognised though its first name could be UTF-8', async () => {
    const rows = [
      ['JOSÉ’S', 1],
      ['Zoë', 2],
      ['René', 3],
    ];
    expect(await rowsIn(ENCODINGS['Windows-1252'](delimited([HEADER, ...rows])))).toEqual(rows);
  });

  test('a character is read whole across the chunks of a long file', async () => {
    const rows = Array(12_000).fill(['é€𝛽', 1]);
    expect(await rowsIn(delimited([HEADER, ...rows], ',', '\r\n'), {}, 1001)).toEqual(rows);
  });

  test('a file that changes encoding is refused at that line', async () => {
    const bytes = Buffer.concat([Buffer.from('decision_id,score\né,1\n'), Buffer.from('é,2\n', 'latin1')]);
    expect(await refusal(read(bytes))).toMatch(/line 3: starts as utf-8/);
  });

  test.each([',', ';', '\t', '|'])('the delimiter %j is found under every line end', async (delimiter) => {
    for (const end of ['\n', '\r\n', '\r']) {
      const { rows, lines } = await read(delimited([HEADER, ...ROWS], delimiter, end) + end, {}, 3);
      expect([rows, lines]).toEqual([ROWS, [2, 3, 4, 5, 6, 7, 8, 9]]);
    }
  });

  test('a sep= line names any delimiter', async () => {
    expect(await read('sep=^\r\ndecision_id^score\r\na,b^1')).toMatchObject({ rows: [['a,b', 1]], lines: [3] });
  });

  test('titles, empty rows and fields of several lines leave the line numbers true', async () => {
    const text = 'Hiring, 2024\n"Made\ntoday"\n\n Decision ID ;SCORE;Note\n\na;1;"x\ny"\n;;\nb;2;\n\x1a';
    const { rows, lines, problems, table } = await read(text);
    expect([rows.flat(), lines, problems, table.headerLine]).toEqual([['a', 1, 'b', 2], [7, 10], [], 5]);
  });

  test.each([false, true])('files joined end to end lose their repeated header and BOM (quoted: %s)', async (all) => {
    const one = `\ufeff${delimited([HEADER, ['a', 1]], ',', '\n', all)}\n`;
    const { rows, problems } = await read(one + one);
    expect([rows.flat(), problems]).toEqual([['a', 1, 'a', 1], []]);
  });

  test('padding and the ="…" of Excel are not part of an id', async () => {
    expect((await rowsIn('decision_id,score\n="007",1\n \u200b007 ,2')).flat()).toEqual(['007', 1, '007', 2]);
  });

  test('a row with too few or too many fields is reported by line, without its content', async () => {
    const { rows, problems } = await read('decision_id,score\na\nb,1,secret\nc,2,\n');
    expect([rows, problems.map(({ line }) => line)]).toEqual([[['c', 2]], [2, 3]]);
    expect(JSON.stringify(problems)).not.toContain('secret');
  });

  test('a quote left open spoils its own row, and no other', async () => {
    const { rows, problems } = await read('decision_id,score\na,1\n"b,2\nc,3\n');
    expect(rows.map(([id]) => id)).toEqual(['a', 'c']);
    expect(problems).toMatchObject([{ line: 3, message: expect.stringContaining('has a quote that is not closed') }]);
  });

  test('a missing column gets the nearest name, and a doubled one is refused', async () => {
    expect(await refusal(read('decision_id,scor\na,1'))).toMatch(/column score: is missing.*Is it "scor"\?/);
    expect(await refusal(read('decision_id,score,Score\na,1,2'))).toMatch(/column score: is in the header twice/);
  });

  test.each([
    ['', /is empty/],
    ['\ufeff\n \n', /is empty/],
    ['<html><table>', /is not a table/],
    ['%PDF-1.7', /is not a table/],
    ['[{"decision_id":1}]', /one JSON document/],
    ['\xd0\xcf\x11\xe0\xa1\xb1', /old or password-protected Excel/],
  ])('%j is refused as what it is', async (text, message) => {
    expect(await refusal(read(Buffer.from(text, text[0] === '\xd0' ? 'latin1' : 'utf8')))).toMatch(message);
  });
});
