import { expect, test } from 'vitest';
import { draw, drawNormal, keyOf, substream } from '../../../shared/model/numerics/counter-random.ts';
import { percentileInterval, resamplesNeeded } from '../../../shared/model/numerics/percentile-interval.ts';
import { randomStream } from '../../../shared/model/numerics/random.ts';

const DRAWS = 100_000;
const [low, high] = keyOf(1, 'scenarios');

/** Pearson's χ² of pairs of draws in a 16 × 16 grid. It tests their uniformity and their independence at once. */
function chiSquare(first, second) {
  const counts = new Int32Array(256);
  for (let k = 0; k < DRAWS; k++) counts[16 * Math.floor(16 * first(k)) + Math.floor(16 * second(k))]++;
  return counts.reduce((sum, count) => sum + (count - DRAWS / 256) ** 2 / (DRAWS / 256), 0);
}

const [one, two] = [randomStream(1, 'a'), randomStream(11, 'a')];
const fromKey = (key) => (k) => draw(...key, k);

test.each([
  ['neighbouring counters', (k) => draw(low, high, 2 * k), (k) => draw(low, high, 2 * k + 1)],
  ['counters 1,024 apart', (k) => draw(low, high, 2048 * k), (k) => draw(low, high, 2048 * k + 1024)],
  ['neighbouring seeds', fromKey(keyOf(1)), fromKey(keyOf(2))],
  ['a stream and its substream', fromKey([low, high]), fromKey([substream(low, high, 1), high])],
  [
    'neighbouring substreams',
    (k) => draw(substream(low, high, 2 * k), high, 0),
    (k) => draw(substream(low, high, 2 * k + 1), high, 0),
  ],
  ['the high and the low digits', fromKey([low, high]), (k) => (draw(low, high, k) * 2 ** 27) % 1],
  ['sequential streams of similar seeds', one, two],
])('draws are uniform and independent across %s', (_, first, second) => {
  // These are the 0.05% and 99.95% points of χ² with 255 degrees of freedom.
  const statistic = chiSquare(first, second);
  expect(statistic).toBeGreaterThan(187);
  expect(statistic).toBeLessThan(336);
});

test('normal draws have the tails of the normal distribution', () => {
  const draws = Array.from({ length: DRAWS }, (_, k) => drawNormal(low, high, k));
  // The standard errors are 0.0016 and 0.0007, and three of each are allowed.
  expect(Math.abs(draws.filter((z) => z > 0).length / DRAWS - 0.5)).toBeLessThan(0.005);
  expect(Math.abs(draws.filter((z) => Math.abs(z) > 1.96).length / DRAWS - 0.05)).toBeLessThan(0.002);
});

test('a percentile interval spans at least 95%, and too few resamples give none', () => {
  const ranks = (count) => Array.from({ length: count }, (_, k) => k + 1);
  expect(resamplesNeeded(0)).toBe(39);
  for (let count = 1; count < 39; count++) expect(percentileInterval(ranks(count), 0)).toBeNull();
  for (let count = 39; count < 300; count++) {
    // A further draw is as likely to fall in any of the gaps between order statistics.
    const [first, last] = percentileInterval(ranks(count), 0);
    expect((last - first) / (count + 1)).toBeGreaterThanOrEqual(0.95);
  }
});
