import { normalizeWeights, sum } from '../numerics/vectors.ts';
import { centroid, geometricMean, type Triangle, triangle } from './fuzzy.ts';

/** `[a][b]` is how many times as important criterion a is as b. */
export type Judgements = Triangle[][];

/** Saaty's mean consistency index of random matrices, by their size. */
const RANDOM_INDEX = [0, 0, 0, 0.58, 0.9, 1.12, 1.24, 1.32, 1.41, 1.45, 1.49, 1.51, 1.48, 1.56, 1.57, 1.59];

export const reciprocal = (judgement: Triangle): Triangle => triangle((k) => 1 / judgement[2 - k]);

/**
 * Computes Saaty's consistency ratio of the modal judgements, by power iteration. It is 0 for consistent judgements,
 * and above 0.1 they are usually taken as too inconsistent.
 */
export function consistencyRatio(judgements: Judgements): number {
  const size = judgements.length;
  if (size < 3) return 0;
  let [vector, largest] = [judgements.map(() => 1 / size), size];
  for (let pass = 0; pass < 500; pass++) {
    const next = judgements.map((row) => sum(row.map(([, mid], b) => mid * vector[b])));
    [vector, largest] = [normalizeWeights(next), sum(next)];
  }
  return largest - size < 1e-9 ? 0 : (largest - size) / (size - 1) / RANDOM_INDEX[size];
}

/**
 * Computes weights by Buckley's fuzzy AHP: geometric means over the experts, then over each row. Chang's extent
 * analysis is not used, because it can give a weight of 0.
 */
export function fuzzyAhp(experts: Judgements[]): { weights: number[]; fuzzy: Triangle[]; consistencyRatio: number } {
  const joint = experts[0].map((row, a) =>
    row.map((_, b) => triangle((k) => geometricMean(experts.map((one) => one[a][b][k])))),
  );
  const means = joint.map((row) => triangle((k) => geometricMean(row.map((judgement) => judgement[k]))));
  const fuzzy = means.map((mean) => triangle((k) => mean[k] / sum(means.map((other) => other[2 - k]))));
  return { weights: normalizeWeights(fuzzy.map(centroid)), fuzzy, consistencyRatio: consistencyRatio(joint) };
}
