import { expect, test } from 'vitest';
import { InputChangedError } from '../../shared/errors.ts';
import { collect } from '../../shared/formats/source.ts';

const text = async (store, key) => Buffer.from((await store.read(key)).bytes).toString();

/** What every store must do. `create` gives an empty one. */
export function storeContract(create) {
  test('reads back what was written, and nothing for a missing key', async () => {
    const store = await create();
    await store.write('a/b', Buffer.from('one'));
    await store.write('a/b', Buffer.from('two'));
    expect(await text(store, 'a/b')).toBe('two');
    expect(await store.read('a/c')).toBeUndefined();
    expect(await store.pin('a/c')).toBeUndefined();
    expect(await store.list('none/')).toEqual([]);
  });

  test.for([
    ["with users' names intact", ["in/O'Brien + café 100%.csv", 'in/__proto__', 'in/deep/er/x', 'in/0']],
    ['past one page', Array.from({ length: 1010 }, (_, k) => `in/${k}`)],
  ])('lists a prefix in order, %s', async ([, keys]) => {
    const store = await create();
    for (const key of [...keys, 'inside/x']) await store.write(key, Buffer.from(key));
    const listed = await store.list('in/');
    expect(listed.map(({ key }) => key)).toEqual(keys.toSorted());
    expect(listed[0]).toMatchObject({ key: 'in/0', size: 4, tag: (await store.pin('in/0')).tag });
    expect(await text(store, keys[0])).toBe(keys[0]);
  });

  test('streams a file whole or in part, also an empty or a large one', async () => {
    const store = await create();
    for (const size of [0, 13_000_000]) {
      const bytes = Buffer.alloc(size, 'abcdefg');
      await store.write('f', bytes);
      const source = store.open(await store.pin('f'));
      expect((await collect(source.chunks())).equals(bytes)).toBe(true);
      if (size > 0) expect((await collect(source.chunks(8, 11))).toString()).toBe('bcd');
    }
  });

  test('takes a file in pieces, and keeps the old one if they fail halfway', async () => {
    const store = await create();
    const piece = Buffer.alloc(3_000_000, 'abcdefg');
    async function* pieces(fails) {
      yield* [piece, new Uint8Array(0), piece, piece];
      if (fails) throw new Error('No more.');
    }
    await store.write('f', pieces(false));
    await expect(store.write('f', pieces(true))).rejects.toThrow('No more.');
    expect(Buffer.concat([piece, piece, piece]).equals((await store.read('f')).bytes)).toBe(true);
  });

  test('never passes off a replaced file as the pinned one', async () => {
    const store = await create();
    await store.write('f', Buffer.from('old'));
    const pinned = await store.pin('f');
    await store.write('f', Buffer.from('new'));
    await expect(collect(store.open(pinned).chunks())).rejects.toThrow(InputChangedError);
  });

  test('lets one of several conditional writes win', async () => {
    const store = await create();
    const race = async (round, tag) => {
      const won = await Promise.all([0, 1, 2, 3].map((k) => store.writeIf('f', Buffer.from(`${round}${k}`), tag)));
      expect(won.filter(Boolean)).toHaveLength(1);
      expect(await text(store, 'f')).toBe(`${round}${won.indexOf(true)}`);
    };
    await race('a', null);
    await race('b', (await store.read('f')).tag);
  });
}
