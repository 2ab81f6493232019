import { inspect } from 'node:util';
import { expect, test } from 'vitest';
import { contentHash } from '../../../shared/cache/content-hash.ts';
import { randomStream } from '../../../shared/model/numerics/random.ts';
import { pack, unpack } from '../../../shared/store/packing.ts';

const LEAVES = [
  0,
  -0,
  1,
  -1,
  2 ** 28 - 1,
  2 ** 28,
  0.5,
  Number.NaN,
  -Infinity,
  '',
  '0',
  'é',
  null,
  undefined,
  true,
  1n,
];
const KEYS = ['a', 'b', '1', 'constructor', '__proto__'];

function randomValue(random, depth) {
  const pick = (list) => list[Math.floor(random() * list.length)];
  if (depth === 0 || random() < 0.3) return pick(LEAVES);
  const parts = Array.from({ length: Math.floor(4 * random()) }, () => randomValue(random, depth - 1));
  return pick([
    () => parts,
    () => new Set(parts),
    () => new Map(parts.map((part) => [pick(LEAVES), part])),
    () => Object.fromEntries(parts.map((part) => [pick(KEYS), part])),
    () => Int32Array.of(parts.length),
  ])();
}

/** A text that shows the order of keys, which a test of equality overlooks. */
const shown = (value) => inspect(value, { depth: null, maxArrayLength: null });
const roundTrip = (value, flat) => unpack(new Uint8Array(Buffer.concat(pack(value, { flat }))));

test("a flattened value comes back as V8's serialization gives it back", () => {
  const random = randomStream('flat');
  const values = Array.from({ length: 500 }, () => randomValue(random, 4));
  for (const value of values) expect(shown(roundTrip(value, true))).toBe(shown(roundTrip(value, false)));
});

test('labels and ids come back right where there are too many to remember', () => {
  const records = Array.from({ length: 70_000 }, (_, k) => ({ id: `O${k}`, level: `L${k % 5}` }));
  expect(JSON.stringify(roundTrip(records, true)) === JSON.stringify(records)).toBe(true);
});

test('long lists have one hash if and only if they are equal', () => {
  const random = randomStream('hash');
  const values = Array.from({ length: 300 }, () => randomValue(random, 2));
  const listWith = (value) => [value, ...new Array(200).fill({ a: 1 })];
  const hashes = values.map((value) => contentHash(listWith(value)));
  expect(values.map((value) => contentHash(listWith(structuredClone(value))))).toEqual(hashes);
  expect(new Set(hashes).size).toBe(new Set(values.map(shown)).size);
  expect(() => contentHash(listWith({ hidden: new (class Secret {})() }))).toThrow('not plain data');
});
