import { expect, test } from 'vitest';
import { keepConstants } from '../../scripts/keep-constants.ts';

test('only what our sources declare as const becomes one again', () => {
  const bundle = (keyword) => `// shared/model/calibration/likelihood.ts
${keyword} JET2 = 6;
${keyword} [MOST_FACTORS, LEAST_FACTOR] = [8, 1e-20];
var subsets = new Float64Array(JET2);
var likelihood_exports = {};
// node_modules/library/index.js
var JET = 6;`;
  expect(keepConstants(bundle('var'))).toBe(bundle('const'));
});
