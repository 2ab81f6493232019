import { expect, test } from 'vitest';
import { parseAmount, parseShare } from '../../shared/report/page/amounts.ts';

test.for([
  ['50k', 50_000],
  ['108.5 K', 108_500],
  ['1.125m', 1_125_000],
  [' 108,500 ', 108_500],
  ['£14.25', 14.25],
  ['14,25', 14.25],
  ['gbp 1,08,500', 108_500],
  ['50k GBP', 50_000],
  ['１０８５００', 108_500],
  ['14.', 14],
  ['', 0],
])('"%s" is %d', ([text, value]) => {
  expect(parseAmount(text, { currency: 'GBP' })).toEqual({ value });
});

test.for([
  '-5',
  '£-5',
  '10%',
  '$14',
  '14 EUR',
  '108.500',
  '1,0,0',
  '10,8500',
  '1e5',
  '5kk',
  '.',
  'lots',
  '9'.repeat(400),
])('"%s" gets a message and no value', (text) =>
  expect(parseAmount(text, { currency: 'GBP' })).toEqual({ problem: expect.any(String) }),
);

test('an amount reads back as Intl writes it in six countries', () => {
  for (const locale of ['en-US', 'en-IN', 'de-DE', 'fr-FR', 'de-CH', 'nl-NL'])
    for (let cents = 7; cents < 1e11; cents = cents * 3 + 1) {
      const text = (cents / 100).toLocaleString(locale, { style: 'currency', currency: 'EUR' });
      expect(parseAmount(text, { currency: 'EUR' }), text).toEqual({ value: cents / 100 });
    }
});

test('a box with a usual amount asks about nothing, a slip, or another period', () => {
  const read = (text) => parseAmount(text, { usual: 109_000 }).value;
  expect(['', '109', '52.40', '1,090,000', '130k'].map(read)).toEqual([...Array(4).fill(undefined), 130_000]);
});

test('a share is typed as a percentage, and an amount in its place gets a question', () => {
  expect(['10', '12.5%', '7,5 %', ''].map((text) => parseShare(text).value)).toEqual([0.1, 0.125, 0.075, 0]);
  for (const text of ['10900', '10.9k', '$10,900']) expect(parseShare(text, 109_000).problem).toContain('type 10.');
  for (const text of ['-1', '%', '$50', 'ten']) expect(parseShare(text).value).toBeUndefined();
});
