import { expect, test } from 'vitest';
import * as z from 'zod';
import { version } from '../../../data-schemas/fields.ts';
import { LIMITS } from '../../../data-schemas/limits.ts';
import { readDocument } from '../../../shared/formats/document.ts';
import { ENCODINGS, refusal, sourceOf } from './forms.ts';

const anything = (text) => readDocument(sourceOf(text), z.unknown());

test.each(Object.keys(ENCODINGS))('YAML in %s keeps its names as they are written', async (name) => {
  const source = sourceOf(ENCODINGS[name]('id: 012\r\nname: Zoë\r\nsize: 012'));
  expect((await readDocument(source, z.unknown(), /^id$/)).value).toEqual({ id: '012', name: 'Zoë', size: 12 });
});

test('a misspelt key gets its line and the nearest name', async () => {
  const { dropped, placeOf } = await readDocument(
    sourceOf('# note\nsallary: 1'),
    z.strictObject({ salary: z.number().optional() }),
  );
  expect(dropped).toEqual([{ path: ['sallary'], message: 'is not a key here. Did you mean "salary"?' }]);
  expect(placeOf(['sallary'])).toEqual({ file: 'log', line: 2, column: 1 });
});

test('a doubled key is refused at its line', async () => {
  expect(await refusal(anything('a: 1\na: 2'))).toMatch(/line 2.*Remove one of the two/);
});

test('a document past the size limit is refused unread', async () => {
  expect(await refusal(readDocument({ name: 'm', size: LIMITS.documentBytes + 1 }, z.unknown()))).toContain(
    'larger than 16 MiB',
  );
});

test.each(['[', '{a: ', '- ', '? '])('endless nesting by %j is refused', async (opening) => {
  expect(await refusal(anything(opening.repeat(100_000)))).toContain('nests deeper than 32 levels');
});

test('nesting up to the limit is read', async () => {
  const text = `${'['.repeat(LIMITS.yamlDepth)}1${']'.repeat(LIMITS.yamlDepth)}`;
  expect((await anything(text)).value).toEqual(JSON.parse(text));
});

test('anchors and merges are followed', async () => {
  expect((await anything('a: &a {x: 1, y: 2}\nb: {<<: *a, y: 3}')).value.b).toEqual({ x: 1, y: 3 });
});

test.each([
  ['lists', (aliases) => `[${aliases}]`],
  ['merges', (aliases) => `{<<: [${aliases}]}`],
])('aliases that multiply through %s are refused', async (_, holding) => {
  const levels = Array.from({ length: 7 }, (_, k) => `a${k + 1}: &a${k + 1} ${holding(Array(9).fill(`*a${k}`))}`);
  expect(await refusal(anything(['a0: &a0 {x: 1}', ...levels].join('\n')))).toContain('10000 aliases');
});

test('a mapping that merges itself is refused', async () => {
  expect(await refusal(anything('a: &a {<<: *a}'))).toContain('aliases');
});

const NESTED = z.strictObject({ version, a: z.strictObject({ b: z.number() }).nullable(), b: z.unknown().optional() });
const nested = (text) => readDocument(sourceOf(text), NESTED);

test.each(['"1"', "'1'", '1.0', '"1.0"'])('the version may be written %s', async (written) => {
  expect(await nested(`version: ${written}\na: {b: 2}`)).toMatchObject({ value: { version: 1 }, dropped: [] });
});

test('a later version in quotes still needs a newer qoffer', async () => {
  expect((await nested('version: "2"\na: {b: 2}')).dropped[0].message).toContain('newer qoffer');
});

test.each([
  ['a:\n\tb: 2', /^log, line 2, column 1: This line is indented with a tab\. Indent with spaces\.$/],
  ['a:\n\u00a0\u00a0b: 2', /^log, line 2, column 1: Here is a no-break space/],
  ['a:\n  b:\u00a02', /^log, line 2, column 5: Here is a no-break space/],
  ['a:\n  b: \u00a02', /line 2.*no-break space/],
  ['a:\n  b: 2\u00a0', /line 2.*no-break space/],
  ['a: {b:\u00a02}', /line 1.*no-break space/],
  ['a:\n\u3000b: 2', /line 2.*full-width space/],
  ['```yaml\na: {b: 2}\n```', /^log, line 1, column 1: This line is a code fence.*\nlog, line 3.*code fence[^\n]*$/],
  ['```json\n{"a": {"b": 2}}\n```', /line 1.*code fence/],
])('the cause is named in %j', async (text, cause) => {
  expect(await refusal(nested(text))).toMatch(cause);
});

test('odd spaces and fences are left alone in text and comments, and tabs in JSON', async () => {
  const text = 'a: {b: 2} # x:\u00a0y\nb: |\n  \u00a0one\n  ```\n';
  expect((await nested(text)).value.b).toBe('\u00a0one\n```\n');
  expect((await nested('{\n\t"a": {"b": 2}\n}')).value.a).toEqual({ b: 2 });
});

test('a name in another code page is refused, and a comment in one is not', async () => {
  const inWindows1251 = (text) => Buffer.from(text.replace('?', '\xc2\xe5\xe4\xe5'), 'latin1');
  expect(await refusal(anything(inWindows1251('a: 1\nb: ?')))).toMatch(/line 2: .*Save the file as UTF-8/);
  expect((await anything(inWindows1251('a: 1 # ?'))).value).toEqual({ a: 1 });
});
