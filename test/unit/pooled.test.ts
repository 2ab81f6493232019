import fc from 'fast-check';
import { expect, test } from 'vitest';
import { pool, unpool } from '../../shared/model/collections/pooled.ts';

const throughJson = (value) => JSON.parse(JSON.stringify(value));

test('records come back from a pool as they would from JSON', () => {
  const value = fc.constantFrom(undefined, null, 'null', 1, '1', [1], '[1]', { a: 1 }, { a: 1 }, { a: 2 }, false);
  const records = fc.array(fc.record({ a: value, b: value, c: fc.nat() }, { requiredKeys: [] }), { maxLength: 6 });
  fc.assert(
    fc.property(records, (some) => {
      expect(unpool(throughJson(pool(some)))).toEqual(throughJson(some));
    }),
    { seed: 1, numRuns: 500 },
  );
});

test('equal values stand once', () => {
  const records = Array.from({ length: 9 }, (_, id) => ({ id, job: { family: id % 4 ? 'Sales' : 'Legal' } }));
  expect(JSON.stringify(pool(records)).match(/Sales|Legal/g)).toEqual(['Legal', 'Sales']);
});
