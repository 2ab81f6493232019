import { expect, test } from 'vitest';
import * as z from 'zod';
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
