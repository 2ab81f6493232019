import { mean } from '../numerics/statistics.ts';
import { sum } from '../numerics/vectors.ts';

// Employees' salaries are replaced, as they are read, by the means of blocks that do not overlap (univariate
// microaggregation). Every figure is computed from those means, so no sum or difference of figures can isolate
// fewer people than one block holds.

/** The fewest people behind any figure. */
export const LEAST_GROUP = 5;

/** Some people with neighbouring salaries. */
export interface PayBlock {
  people: number;
  mean: number;
}

/** Splits the sorted salaries into as many blocks of at least LEAST_GROUP people as possible, nearly equal in size. */
export function microaggregate(salaries: number[]): PayBlock[] {
  const sorted = Float64Array.from(salaries).sort();
  const count = Math.floor(sorted.length / LEAST_GROUP);
  const edge = (k: number): number => Math.round((k * sorted.length) / count);
  return Array.from({ length: count }, (_, k) => {
    const block = sorted.subarray(edge(k), edge(k + 1));
    return { people: block.length, mean: mean(block) };
  });
}

export const headcount = (blocks: PayBlock[]): number => sum(blocks.map(({ people }) => people));

/** The median salary, where each person has their block's mean. There must be a block. */
export function medianBlockPay(blocks: PayBlock[]): number {
  const sorted = blocks.toSorted((a, b) => a.mean - b.mean);
  const meanAt = (rank: number): number => {
    let [k, passed] = [0, sorted[0].people];
    while (passed <= rank) passed += sorted[++k].people;
    return sorted[k].mean;
  };
  const last = headcount(blocks) - 1;
  return (meanAt(Math.floor(last / 2)) + meanAt(Math.ceil(last / 2))) / 2;
}

/** The cost of raising everyone to a salary. It is exact unless a block has people on both sides, and never too high. */
export function liftCost(blocks: PayBlock[], salary: number): number {
  return blocks.reduce((total, { people, mean }) => total + people * Math.max(0, salary - mean), 0);
}
