import { mean } from '../numerics/statistics.ts';
import { centroid, type Triangle, triangle } from './fuzzy.ts';

/**
 * Fuzzy Delphi for one criterion: the mean of the panel's triangles, and its centroid as the score. The variants with
 * the panel's minimum and maximum, or a geometric mean, would let one expert overrule the rest.
 */
export function fuzzyDelphi(ratings: Triangle[]): { low: number; mid: number; high: number; score: number } {
  const [low, mid, high] = triangle((k) => mean(ratings.map((rating) => rating[k])));
  return { low, mid, high, score: centroid([low, mid, high]) };
}
