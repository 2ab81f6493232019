import { expect, test } from 'vitest';
import { fillOptionValues } from '../../../shared/inputs/logs/option-values.ts';

test.for([false, true])('the options of several blocks get the values of their rows (freeing: %s)', (frees) => {
  const length = 150_001;
  const features = [0, 1, 2].map((k) => ({
    name: `f${k}`,
    values: new Float64Array(length).map((_, row) => row + k / 4),
  }));
  const rows = new Int32Array(length - 10).map((_, option) => (option * 7) % length);
  const values = new Float64Array(3 * rows.length);
  fillOptionValues(values, features, rows, frees);
  expect(values.findIndex((value, at) => value !== rows[Math.floor(at / 3)] + (at % 3) / 4)).toBe(-1);
  expect(features[0].values.length).toBe(frees && 'transfer' in ArrayBuffer.prototype ? 0 : length);
});
