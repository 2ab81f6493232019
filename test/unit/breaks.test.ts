import { expect, test } from 'vitest';
import { inputBreaks, printedBreaks, resultBreaks, tableBreaks } from '../support/breaks.ts';

const without = (fields, path) => Object.fromEntries(Object.entries(fields).filter(([key]) => key !== path));

test('an input may take more, and may neither take less nor require more', () => {
  const old = { fit: ['object'], 'fit.method': ["'ga'", "'sa'", 'undefined'] };
  const after = (change) => inputBreaks(old, { ...old, ...change });
  expect(
    after({ 'fit.method': ['string', 'undefined'], 'fit.x': ['object', 'undefined'], 'fit.x.y': ['number'] }),
  ).toEqual([]);
  expect(after({ 'fit.method': ["'ga'", 'undefined'] })).toEqual(["fit.method no longer takes 'sa'"]);
  expect(after({ 'fit.method': ['string'] })).toEqual(['fit.method no longer takes undefined']);
  expect(after({ 'fit.x': ['number'] })).toEqual(['fit.x is new and required']);
  expect(inputBreaks(old, without(old, 'fit.method'))).toEqual(['fit.method is gone']);
});

test('a result may gain fields, and may neither lose one nor widen its type', () => {
  const old = { cost: ['number'], model: ['string'] };
  expect(resultBreaks(old, { ...old, model: ["'random'"], more: ['null'] })).toEqual([]);
  expect(resultBreaks(old, { ...old, cost: ['null', 'number'] })).toEqual(['cost may now be null']);
  expect(resultBreaks(old, without(old, 'cost'))).toEqual(['cost is gone']);
});

test('printed JSON may differ only as a corrected result would', () => {
  const old = { 'a.cost': ['number'], 'a.low': ['number'], 'a.rival': ['null'], 'a.warnings.[]': ['string'] };
  const corrected = { 'a.cost': ['number'], 'a.low': ['null'], 'a.rival': ['string'] };
  const breaks = (today) => printedBreaks(old, today, new Set(['low']));
  expect(breaks(corrected)).toEqual([]);
  expect(breaks({ ...corrected, 'a.cost': ['null'] })).toEqual(['a.cost may now be null']);
  expect(breaks({ ...corrected, 'a.low': ['string'] })).toEqual(['a.low may now be string']);
  expect(breaks(without(corrected, 'a.rival'))).toEqual(['a.rival is gone']);
});

test('a table may only gain nullable columns at its end', () => {
  const after = (...columns) => tableBreaks({ t: ['a text'] }, { t: columns, other: ['b text'] });
  expect(after('a text', 'b number?')).toEqual([]);
  expect(after('a text', 'b number')).toEqual(['t has the new column b number, which is not nullable']);
  expect(after('b number?', 'a text')).toContain('t has b number? in place of a text');
  expect(after('a text?')).toEqual(['t has a text? in place of a text']);
  expect(tableBreaks({ t: ['a text'] }, {})).toEqual(['t is gone']);
});
