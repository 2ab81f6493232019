import { expect, test } from 'vitest';
import { keepConstants } from '../../scripts/keep-constants.ts';

test('only what our sources declare as const becomes one again', () => {
  const bundle = (keyword) => `// shared/services/planner.ts
${keyword} GATHERING_SLOWDOWN2 = 4;
${keyword} [CACHED_PAIRS, UNCACHED_SLOWDOWN] = [2e4, 4];
var subsets = new Float64Array(GATHERING_SLOWDOWN2);
var planner_exports = {};
// node_modules/library/index.js
var GATHERING_SLOWDOWN = 4;`;
  expect(keepConstants(bundle('var'))).toBe(bundle('const'));
});
