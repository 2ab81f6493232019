import type { Feature } from './scores.ts';

/** The options that are laid out together. One feature of so many fills whole pages of memory. */
const BLOCK = 1 << 16;

/** Node 20 cannot free an array on demand, and leaves it to the garbage collector. */
type Freeable = ArrayBufferLike & { transfer?(length: number): unknown };

/**
 * Fills `values[option * features.length + feature]` from the table's row of each option.
 *
 * With `freesFeatures`, each feature's array is emptied once it is copied, so the ratings are never held twice. Memory
 * costs nothing until it is written, so a feature first goes into one run of each block, and is interleaved afterwards.
 */
export function fillOptionValues(
  values: Float64Array,
  features: Feature[],
  rows: Int32Array,
  freesFeatures = false,
): void {
  const width = features.length;
  const blocks = Array.from({ length: Math.ceil(rows.length / BLOCK) }, (_, b) => ({
    own: rows.subarray(b * BLOCK, (b + 1) * BLOCK),
    start: b * BLOCK * width,
  }));
  for (const [k, { values: column }] of features.entries()) {
    for (const { own, start } of blocks)
      for (let at = 0; at < own.length; at++) values[start + k * own.length + at] = column[own[at]];
    if (freesFeatures) (column.buffer as Freeable).transfer?.(0);
  }
  if (width < 2) return;
  const runs = new Float64Array(Math.min(BLOCK, rows.length) * width);
  for (const { own, start } of blocks) {
    runs.set(values.subarray(start, start + own.length * width));
    for (let at = 0; at < own.length; at++)
      for (let k = 0; k < width; k++) values[start + at * width + k] = runs[k * own.length + at];
  }
}
