import fc from 'fast-check';
import { expect, test } from 'vitest';
import { InputError, problemAt } from '../../../shared/errors.ts';
import { foldRepeats } from '../../../shared/text/repeats.ts';

const problemsOf = (values) =>
  values.map((value, k) => problemAt({ file: 'f', line: k + 2, column: 'c' }, `"${value}" is bad.`));

test('a repeated problem is said once, with its count and first lines', () => {
  expect(new InputError(problemsOf(Array(5000).fill('x'))).message).toBe(
    'f, line 2, column c: "x" is bad. This occurs 5,000 times (lines 2, 3, 4, 5, 6, …).',
  );
});

test('the counts add up to the problems found, and a second folding changes nothing', () => {
  const countIn = ({ message }) =>
    Number(/occurs (\d+)/.exec(message)?.[1] ?? 1 + Number(/are (\d+) more/.exec(message)?.[1] ?? 0));
  const property = fc.property(fc.array(fc.nat(30), { maxLength: 150, size: 'max' }), (values) => {
    const folded = foldRepeats(problemsOf(values));
    expect(folded.reduce((sum, problem) => sum + countIn(problem), 0)).toBe(values.length);
    expect(folded.length).toBeLessThanOrEqual(24);
    expect(foldRepeats(folded)).toEqual(folded);
  });
  fc.assert(property, { seed: 1, numRuns: 50 });
});

test('problems are folded by their column, their rows or their field, whatever their wording', () => {
  const wordings = [...'abcdefghijklmnopqrst'].map((letter) => `Wording ${letter}.`);
  const fold = (placeOf) =>
    foldRepeats(wordings.map((message, k) => ({ file: 'f', line: k + 2, column: null, message, ...placeOf(k) })));
  expect(fold(() => ({ column: 'c' }))).toHaveLength(11);
  expect(fold(() => ({}))).toHaveLength(11);
  expect(fold((k) => ({ column: k, field: 'employers.salary' }))).toHaveLength(11);
  expect(fold((k) => ({ column: `c${k % 2}` }))).toHaveLength(20);
  expect(fold((k) => ({ column: 3, field: `field${k}` }))).toHaveLength(20);
  expect(fold(() => ({ line: null }))).toHaveLength(20);
  expect(Object.keys(fold(() => ({ field: 'a' }))[0])).toEqual(['file', 'line', 'column', 'message']);
});
