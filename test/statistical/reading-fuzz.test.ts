import fc from 'fast-check';
import Papa from 'papaparse';
import { expect, test } from 'vitest';
import * as z from 'zod';
import { InputError } from '../../shared/errors.ts';
import { readDocument } from '../../shared/formats/document.ts';
import { readDate } from '../../shared/formats/tables/dates.ts';
import { previewTable } from '../../shared/formats/tables/preview.ts';
import { RecordScanner } from '../../shared/formats/tables/records.ts';
import { read, sourceOf } from '../unit/formats/forms.ts';
import { formula, packageOf } from '../unit/formats/package.ts';

/** FUZZ=100 runs each property a hundred times as long. */
const runs = (count) => ({ seed: 1, numRuns: count * Number(process.env.FUZZ ?? 1) });

const textOf = (pieces, maxLength) =>
  fc.array(fc.constantFrom(...pieces), { maxLength }).map((parts) => parts.join(''));

const readOrRefused = (work) =>
  work.then(
    () => true,
    (error) => (error instanceof InputError ? true : Promise.reject(error)),
  );

test('what Papa Parse writes is cut into the same records', () => {
  const rows = fc.array(fc.array(textOf(['a', ' ', ',', '"', '\n', '\t'], 5), { minLength: 2, maxLength: 4 }), {
    minLength: 1,
  });
  const property = fc.property(rows, fc.constantFrom(',', '\t'), fc.boolean(), (written, delimiter, quotes) => {
    const text = `${written.map((row) => Papa.unparse([row], { delimiter, quotes })).join('\n')}\n`;
    const scanner = new RecordScanner(text, delimiter, true);
    expect(written.map(() => scanner.read(scanner.end))).toEqual(written);
  });
  fc.assert(property, runs(300));
});

test('stray quotes in notes never lose a row silently, nor change one', async () => {
  const notes = fc.array(textOf(['a', ' ', '"', '"'], 4), { minLength: 1, maxLength: 6 });
  const property = fc.asyncProperty(notes, fc.nat(2), fc.integer({ min: 1, max: 40 }), async (written, at, step) => {
    const lines = [
      ['decision_id', 'score'].toSpliced(at, 0, 'note'),
      ...written.map((note, k) => [`d${k}`, k].toSpliced(at, 0, note)),
    ];
    const { rows, problems, table } = await read(lines.join('\n'), {}, step);
    const told = problems.length > 0 || [...table.warnings].some(({ code }) => code === 'quoted_lines_not_read');
    if (!told) expect(rows).toEqual(written.map((_, k) => [`d${k}`, k]));
  });
  await fc.assert(property, runs(300));
});

test('a time in a named zone is the instant that Intl wrote it from', () => {
  const zones = fc.constantFrom('America/New_York', 'Europe/Berlin', 'Asia/Kathmandu', 'Australia/Lord_Howe');
  const property = fc.property(fc.integer({ min: 1e9, max: 2e9 }), zones, (seconds, timeZone) => {
    const show = (time) => new Date(time).toLocaleString('sv-SE', { timeZone });
    // The hour that is repeated in autumn has two instants, so the clocks are compared.
    expect(show(readDate(`${show(1000 * seconds)} ${timeZone}`).dmy)).toBe(show(1000 * seconds));
  });
  fc.assert(property, runs(100));
});

test('a workbook with any edit to its XML is read or refused by name', async () => {
  const rows = [
    ['decision_id', 'R', null],
    [null, 'score', 'x'],
    ['a', formula('1', 1), 2],
    [null, 2, 3],
    ['Total', formula('SUM(B3:B4)', 3)],
  ];
  const sheets = [{ type: 'chartsheet' }, { rows, merges: ['A1:A2', 'B1:C1', 'A3:A4'], hiddenLines: [4] }];
  const pieces = [
    '',
    '0',
    '-1',
    '99999',
    '1e9',
    'XFD',
    'A1:Z9',
    '<',
    '"',
    '&#x110000;',
    'constructor',
    's',
    'b',
    'd',
    'B2',
  ];
  const edits = fc.array(fc.tuple(fc.nat(400), fc.constantFrom(...pieces)), { minLength: 1, maxLength: 3 });
  const property = fc.asyncProperty(edits, async (changes) => {
    const pieceAt = new Map(changes);
    let word = 0;
    const edit = (xml) =>
      xml.replace(/(?<=[">:])[\w.]+(?=["<:])|(?<=<)\w+/g, (found) => pieceAt.get(word++ % 401) ?? found);
    const bytes = packageOf(sheets, { edit });
    return (await readOrRefused(read(bytes))) && readOrRefused(previewTable(sourceOf(bytes), 5));
  });
  await fc.assert(property, runs(200));
});

test('YAML with any mix of slips is read or refused by name', async () => {
  const pieces = [
    'a',
    ':',
    ': ',
    ' ',
    '\n',
    '\t',
    '\u00a0',
    '```',
    '- ',
    '"',
    '#',
    '|',
    '{',
    '}',
    '*a',
    '&a ',
    'version: "1"',
  ];
  const schema = z.strictObject({ a: z.number().optional() });
  await fc.assert(
    fc.asyncProperty(textOf(pieces, 14), (text) => readOrRefused(readDocument(sourceOf(text), schema))),
    runs(300),
  );
});
