import { expect, test } from 'vitest';
import { randomStream } from '../../../shared/model/numerics/random.ts';
import { bundlesOf, planBatches } from '../../../shared/services/requisitions/bundles.ts';
import { fold, unfold } from '../../../shared/store/folding.ts';

const LEAVES = [0, -0, 1.5, NaN, '', 'a', 'b', null, undefined, true, new Map([[1, 2]]), Float64Array.of(1), {}, []];

/** A maker of values that mostly have one shape. */
function shapeOf(random, depth) {
  const pick = (list) => list[Math.floor(random() * list.length)];
  const kind = depth === 0 ? 'leaf' : pick(['leaf', 'list', 'record', 'record', 'shared']);
  if (kind === 'leaf') return () => pick(LEAVES);
  const [a, b] = [shapeOf(random, depth - 1), shapeOf(random, depth - 1)];
  if (kind === 'list') return () => Array.from({ length: pick([0, 1, 3]) }, a);
  if (kind === 'record') return () => (random() < 0.97 ? { a: a(), b: b() } : pick([{ b: b(), a: a() }, { a: a() }]));
  const few = [a(), a()];
  return () => pick(few);
}

test('any plain data unfolds as it was, with its keys in order', () => {
  for (let seed = 0; seed < 500; seed++) {
    const values = Array.from({ length: seed % 9 }, shapeOf(randomStream('folding', seed), 4));
    const back = unfold(fold(values));
    expect(back).toStrictEqual(values);
    expect(JSON.stringify(back)).toBe(JSON.stringify(values));
  }
});

test('what values share is stored once, and rows that were apart stay apart', () => {
  const curve = Array.from({ length: 50 }, (_, k) => ({ salary: 1000 * k, chance: k / 51 }));
  const roles = (count) => Array.from({ length: count }, () => ({ curve, row: { warning: 'Long. '.repeat(100) } }));
  expect(fold(roles(100)).length).toBeLessThan(1.5 * fold(roles(1)).length);
  const [first, second] = unfold(fold(roles(2)));
  expect(first.curve).toBe(second.curve);
  expect(first.row).not.toBe(second.row);
});

test('however requisitions are shared among calls, each call finds the same bundles', () => {
  const random = randomStream('bundles');
  const requisitions = Array.from({ length: 1500 }, () => ({
    job: { family: `F${Math.floor(30 * random() ** 4)}`, level: null, location: null },
  }));
  const bundles = bundlesOf(requisitions, [...requisitions.keys()]);
  expect(bundles.flat().sort((a, b) => a - b)).toEqual([...requisitions.keys()]);
  expect(Math.max(...bundles.map(({ length }) => length))).toBe(100);
  for (const forcedBatches of [1, 2, 7, 32]) {
    const batches = planBatches(bundles, ({ length }) => length, { forcedBatches });
    expect(batches.flatMap((batch) => bundlesOf(requisitions, batch))).toEqual(bundles);
    expect(Math.max(...batches.map(({ length }) => length))).toBeLessThanOrEqual(1500 / forcedBatches + 100);
  }
});
