import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import * as z from 'zod';
import { InputError } from '../../../shared/errors.ts';
import { readDocument } from '../../../shared/formats/document.ts';
import { delimited, ENCODINGS, read, sourceOf, TYPED } from './forms.ts';

const seed = 4;
const pick = (options) => fc.constantFrom(...options);
const joined = (pieces, maxLength) => fc.array(pick(pieces), { maxLength }).map((parts) => parts.join(''));

const money = (locale, currency) => (value) => value.toLocaleString(locale, { style: 'currency', currency });
const NUMBERS = [
  (value) => value,
  (value) => String(value).replace('.', ','),
  (value) => value.toLocaleString('en-US', { minimumFractionDigits: 2 }),
  (value) => value.toLocaleString('de-DE', { minimumFractionDigits: 2 }),
  (value) => `${Math.round(value * 100)}%`,
  money('en-US', 'USD'),
  money('de-DE', 'EUR'),
];
const DATES = [
  (date) => date.toISOString(),
  (date) => date.toUTCString(),
  (date) => date.getTime(),
  (date) => date.getTime() / 1000,
  (date) => date.getTime() / 86_400_000 + 25_569,
  ...['en-US', 'en-GB', 'de-DE'].map(
    (locale) => (date) => date.toLocaleString(locale, { timeZone: 'UTC' }).replace('\u202f', ' '),
  ),
];

const row = fc.tuple(
  joined([...'aZ0 ,;\t|"\n\'=é€’Š', '__proto__'], 6).map((text) => `x${text}x`),
  fc.integer({ min: -1e9, max: 1e9 }).map((cents) => cents / 100),
  fc.integer({ min: 1e9, max: 2e9 }).map((seconds) => new Date(seconds * 1000)),
);
const form = fc.record({
  typed: fc.option(pick(Object.keys(TYPED)), { freq: 2 }),
  header: pick([
    ['decision_id', 'score', 'decided_at'],
    ['Decision ID', ' SCORE ', 'Decided-At'],
  ]),
  order: fc.shuffledSubarray([0, 1, 2, 3], { minLength: 4 }),
  number: pick(NUMBERS),
  date: pick(DATES),
  titles: pick([[], [['Hiring, 2024; "all"'], []]]),
  delimiter: pick([',', ';', '\t']),
  end: pick(['\n', '\r\n', '\r']),
  encoding: pick(Object.keys(ENCODINGS)),
  step: pick([5, 64, 1 << 16]),
  ...Object.fromEntries(['gaps', 'declared', 'quoted', 'ended', 'packed'].map((name) => [name, fc.boolean()])),
});

async function written(rows, { typed, header, order, number, date, titles, gaps, delimiter, end, ...text }) {
  const cells = [[...header, 'note'], ...rows.map(([id, score, time]) => [id, number(score), date(time), id])];
  const table = cells.map((one) => order.map((at) => one[at]));
  const untidy = [...titles, ...table.flatMap((one) => (gaps ? [one, []] : [one]))];
  if (typed && typed !== 'JSON Lines') return TYPED[typed](typed === 'XLSX' ? untidy : table);
  const declaration = text.declared ? `sep=${delimiter}${end}` : '';
  const body = typed
    ? TYPED[typed](table).replaceAll('\n', end)
    : declaration + delimited(untidy, delimiter, end, text.quoted);
  const bytes = ENCODINGS[text.encoding](body + (text.ended ? end : ''));
  return text.packed ? gzipSync(bytes) : bytes;
}

test('a table written in any mix of forms reads back equal', async () => {
  const showsOrderAndEncoding = ['é'.repeat(40), 0.5, new Date('2021-03-25T00:00:00Z')];
  const property = fc.asyncProperty(fc.array(row, { maxLength: 8 }), form, async (some, how) => {
    const rows = [...some, showsOrderAndEncoding];
    const found = await read(await written(rows, how), {}, how.step);
    expect(found.problems).toEqual([]);
    expect(found.rows).toEqual(rows.map(([id, score, time]) => [id, score, time.toISOString()]));
  });
  await fc.assert(property, { seed, numRuns: 400 });
});

/** What the work gives, or 'refused'. Any error but an InputError fails the test. */
const outcome = (work) =>
  work.catch((error) => {
    if (error instanceof InputError) return 'refused';
    throw error;
  });

const PIECES = [
  ...',,,;\t""\n\n\n\r .-%$({[]}:\\\0\x1aé\ufeff',
  'a',
  '1',
  '1,234',
  '2/3/21',
  '1e9',
  'sep=',
  'score',
  '__proto__',
  'null',
];

test('any text is read or refused by name, and alike however it is cut into chunks', async () => {
  const start = pick([
    '',
    'decision_id,score\n',
    'decision_id;score;decided_at\n',
    '{"decision_id":1,"score":2}\n{"score":',
  ]);
  let accepted = 0;
  const property = fc.asyncProperty(start, joined(PIECES, 40), async (head, body) => {
    const [whole, cut] = await Promise.all(
      [undefined, 3].map((step) => outcome(read(head + body, {}, step).then(({ table, ...seen }) => seen))),
    );
    expect(cut).toEqual(whole);
    if (whole !== 'refused') accepted++;
  });
  await fc.assert(property, { seed, numRuns: 2000 });
  expect(accepted).toBeGreaterThan(500);
});

const SAMPLE = [
  ['decision_id', 'score', 'decided_at'],
  ['é', 1.5, '2021-02-09'],
  ['b', null, '44236'],
];
const WRITERS = {
  ...TYPED,
  gzip: (rows) => gzipSync(delimited(rows)),
  'UTF-16': (rows) => ENCODINGS['UTF-16LE'](delimited(rows)),
};

test.each(Object.keys(WRITERS))('%s with damaged bytes is read or refused by name', async (name) => {
  const clean = Buffer.from(await WRITERS[name](SAMPLE));
  const damage = fc.noBias(fc.array(fc.tuple(fc.nat(clean.length - 1), fc.nat(255)), { minLength: 1, maxLength: 3 }));
  let refused = 0;
  const property = fc.asyncProperty(damage, async (changes) => {
    const bytes = Buffer.from(clean);
    for (const [at, byte] of changes) bytes[at] = byte;
    if ((await outcome(read(bytes))) === 'refused') refused++;
  });
  await fc.assert(property, { seed, numRuns: 200 });
  expect(refused).toBeGreaterThan(10);
});

test('any YAML is read or refused by name', async () => {
  const pieces = [
    ...'\n\n []{},"\'#|>?\t',
    'a: ',
    'b: ',
    '- ',
    '  ',
    '&x ',
    '*x ',
    '<<: ',
    '!!set ',
    '!!binary ',
    '---',
    '1',
    '__proto__: ',
  ];
  const schema = z.strictObject({
    a: z.array(z.number()).optional(),
    b: z.union([z.string(), z.strictObject({ a: z.int() })]).optional(),
  });
  let refused = 0;
  const property = fc.asyncProperty(joined(pieces, 14), async (text) => {
    if ((await outcome(readDocument(sourceOf(text), schema, /^b$/))) === 'refused') refused++;
  });
  await fc.assert(property, { seed, numRuns: 2000 });
  expect(refused).toBeGreaterThan(200);
});
