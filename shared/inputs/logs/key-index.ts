import { scramble } from '../../model/numerics/counter-random.ts';

const WORD = 2 ** 32;

/** 52 bits that stand for two keys together. It is NaN, as an empty key is, if either of them is. */
export function pairKey(a: number, b: number): number {
  if (Number.isNaN(a + b)) return Number.NaN;
  const low = scramble(scramble(a | 0, (a / WORD) | 0, 1), b | 0, (b / WORD) | 0);
  const high = scramble(scramble(b | 0, (b / WORD) | 0, 2), (a / WORD) | 0, a | 0);
  return (high >>> 12) * WORD + (low >>> 0);
}

export const NOT_FOUND = -1;

/** A map from hashed ids to whole numbers, as an open hash table. With millions of ids, a Map takes five times the memory. */
export class KeyIndex {
  private readonly keys: Float64Array;
  private readonly values: Int32Array;

  /** It can hold `most` keys. */
  constructor(most: number) {
    const size = 2 ** Math.ceil(Math.log2(1.5 * most + 2));
    this.keys = new Float64Array(size).fill(Number.NaN);
    this.values = new Int32Array(size).fill(NOT_FOUND);
  }

  private slotOf(key: number): number {
    const { keys } = this;
    let at = Math.imul(key | 0, 0x9e3779b1) >>> Math.clz32(keys.length - 1);
    while (keys[at] !== key && !Number.isNaN(keys[at])) at = (at + 1) & (keys.length - 1);
    return at;
  }

  get(key: number): number {
    return Number.isNaN(key) ? NOT_FOUND : this.values[this.slotOf(key)];
  }

  /** An empty key is not kept. */
  set(key: number, value: number): void {
    if (Number.isNaN(key)) return;
    const at = this.slotOf(key);
    this.keys[at] = key;
    this.values[at] = value;
  }
}
