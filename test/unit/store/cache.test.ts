import { randomBytes } from 'node:crypto';
import { globSync, readFileSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { pruneCache } from '../../../cli/driver/prune-cache.ts';
import { cached, cacheKey, findCached, putCached } from '../../../shared/cache/cache.ts';
import { contentHash } from '../../../shared/cache/content-hash.ts';
import { FolderStore } from '../../../shared/store/folder.ts';
import { folderWith } from '../../support/files.ts';

test('values that differ have different hashes, even where their JSON is the same', () => {
  const values = [
    ...[null, undefined, Number.NaN, Number.POSITIVE_INFINITY, 0, -0, '0', 'number:0', 0n, false, '\ud800', '\ud801'],
    ...[[], {}, new Map(), new Set(), new Date(0), new Date(1), [[]], ['a,b'], ['a', 'b'], { a: 'b' }, { b: 'a' }],
    ...[new Map([['a', 'b']]), new Map([['a', ['b']]]), new Int32Array(2), new Float64Array(1), Float64Array.of(1)],
  ];
  expect(new Set(values.map(contentHash)).size).toBe(values.length);
  const anything = fc.anything({ withMap: true, withSet: true, withTypedArray: true, maxDepth: 2 });
  fc.assert(
    fc.property(anything, anything, (a, b) => {
      expect(contentHash(structuredClone(a))).toBe(contentHash(a));
      if (!isDeepStrictEqual(a, b)) expect(contentHash(a)).not.toBe(contentHash(b));
    }),
    { seed: 1, numRuns: 50 },
  );
  expect(contentHash(Int32Array.of(1, 2, 3).subarray(1))).toBe(contentHash(Int32Array.of(2, 3)));
  for (const opaque of [() => 1, /a/, new WeakMap()]) expect(() => contentHash({ opaque })).toThrow('not plain data');
});

test('an entry spares the work, shows nothing of its value, and counts as absent once a bit has changed', async () => {
  const store = new FolderStore(folderWith());
  const key = cacheKey('markets', 'inputs');
  await cached(store, key, () => 'Ada Lovelace');
  expect(await cached(store, key, () => 'computed again')).toBe('Ada Lovelace');
  const [path] = globSync(join(store.root, 'cache/markets/*'));
  const bytes = readFileSync(path);
  expect([bytes.includes('Lovelace'), path.includes(key.secret)]).toEqual([false, false]);
  bytes[20] ^= 1;
  writeFileSync(path, bytes);
  expect(await findCached(store, key)).toBeUndefined();
});

test('a cache that cannot be written costs only time', async () => {
  const store = new FolderStore(folderWith({ cache: 'a file of the same name' }));
  expect(await cached(store, cacheKey('fits', 1), () => 'computed')).toBe('computed');
  await expect(pruneCache(store.root)).resolves.toBeUndefined();
});

test("pruning deletes old entries, then the oldest that do not fit, and never a user's file", async () => {
  const store = new FolderStore(folderWith({ 'cache/notes.txt': 'mine' }));
  const age = (path, days) => utimesSync(path, new Date(), new Date(Date.now() - days * 86_400_000));
  age(join(store.root, 'cache/notes.txt'), 100);
  const ages = [1, 44, 46];
  const aged = new Set();
  for (const days of ages) {
    await putCached(store, cacheKey('fits', days), randomBytes(1000));
    const path = globSync(join(store.root, 'cache/fits/*')).find((one) => !aged.has(one));
    aged.add(path);
    age(path, days);
  }
  const kept = () => Promise.all(ages.map(async (days) => Boolean(await findCached(store, cacheKey('fits', days)))));
  await pruneCache(store.root);
  expect(await kept()).toEqual([true, true, false]);
  await pruneCache(store.root, 1500);
  expect(await kept()).toEqual([true, false, false]);
  expect(await store.pin('cache/notes.txt')).toBeDefined();
});
