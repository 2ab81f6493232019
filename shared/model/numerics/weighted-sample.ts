import { sum } from './vectors.ts';

/**
 * Takes a systematic sample with probability proportional to size. Returns new weights with the same total, of which at
 * most `most` are above 0. A weight so large that it is sure to be taken stays as it is.
 */
export function sampleByWeight(weights: number[], most: number): number[] {
  if (weights.length <= most) return weights;
  const falling = weights.toSorted((a, b) => b - a);
  let [sure, rest] = [0, sum(weights)];
  while (sure < most - 1 && falling[sure] >= rest / (most - sure)) rest -= falling[sure++];
  const stride = rest / (most - sure);
  const leastSure = falling[sure - 1] ?? Infinity;
  let passed = stride / 2;
  return weights.map((weight) => {
    if (weight >= leastSure) return weight;
    passed += weight;
    if (passed < stride) return 0;
    passed -= stride;
    return stride;
  });
}
