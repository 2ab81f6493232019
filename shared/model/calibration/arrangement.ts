import type { Decisions } from './decisions.ts';

/** How a log's decisions are grouped for the likelihood. It depends on neither their utilities nor their weights. */
export interface Arrangement {
  /** The decisions that have each number of finalists and of hires. */
  shapes: { size: number; hires: number; members: Int32Array }[];
  /** The distinct rounds, and the place of each decision's round among them. */
  rounds: Float64Array;
  roundIndex: Int32Array;
}

/** Numbers the distinct values in the order that they first appear, and counts each. */
export function factorize(values: ArrayLike<number>): { levels: number[]; codes: Int32Array; counts: number[] } {
  const places = new Map<number, number>();
  const codes = new Int32Array(values.length);
  const counts: number[] = [];
  for (let k = 0, code = 0; k < codes.length; k++) {
    if (k === 0 || values[k] !== values[k - 1]) code = places.get(values[k]) ?? counts.length;
    if (code === counts.length) places.set(values[k], counts.push(0) - 1);
    codes[k] = code;
    counts[code]++;
  }
  return { levels: [...places.keys()], codes, counts };
}

/** Lists the places at which each distinct value occurs, by a counting sort. */
export function groupPlaces(values: ArrayLike<number>): Int32Array[] {
  const { codes, counts } = factorize(values);
  const groups = counts.map((count) => new Int32Array(count));
  for (let k = codes.length - 1; k >= 0; k--) groups[codes[k]][--counts[codes[k]]] = k;
  return groups;
}

/** A number of hires fits in a byte. */
const HIRE_COUNTS = 256;

export function arrange({ start, hires, round }: Decisions): Arrangement {
  const keys = new Int32Array(hires.length);
  for (let d = 0; d < keys.length; d++) keys[d] = (start[d + 1] - start[d]) * HIRE_COUNTS + hires[d];
  const shapes = groupPlaces(keys).map((members) => {
    const d = members[0];
    return { size: start[d + 1] - start[d], hires: hires[d], members };
  });
  const { levels, codes } = factorize(round);
  return { shapes, rounds: Float64Array.from(levels), roundIndex: codes };
}
