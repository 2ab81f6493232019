import { searchCore, toleranceOf } from './core-search.ts';
import { type Option, relax, undominated } from './relaxation.ts';
import { searchBySteps } from './step-count.ts';

// The multiple-choice knapsack problem, on costs that need not be whole and are never rounded.

export interface Selection {
  /** The position of the chosen option in each group. */
  picks: number[];
  /** The most by which another selection could be better. It is 0 unless the search outgrew its limit. */
  gap: number;
}

/** A sum this near the budget, as a share, is within it: the difference is rounding. */
const SAME_TOTAL = 1e-13;

const allowanceOf = (budget: number): number => budget + SAME_TOTAL * Math.abs(budget);

export const isWithin = (cost: number, budget: number): boolean => cost <= allowanceOf(budget);

/** One option of each group, for the most value within a budget. If nothing fits, the cheapest of each. */
export function solveKnapsack(options: Option[][], budget: number): Selection {
  const groups = options.map(undominated);
  const relaxation = relax(groups, allowanceOf(budget));
  const { base, price, slack } = relaxation;
  if (slack < 0 || price === 0) return { picks: base.map(({ at }) => at), gap: 0 };
  const tolerance = toleranceOf(relaxation);
  const found = searchBySteps(groups, allowanceOf(budget), relaxation);
  const stepped = found && { ...found, picks: found.picks.map((k, g) => groups[g][k].at) };
  if (stepped && stepped.bound <= stepped.value + tolerance) return { picks: stepped.picks, gap: 0 };
  const core = searchCore(groups, relaxation);
  const { picks, value } = stepped && stepped.value > core.value ? stepped : core;
  const gap = Math.min(core.bound, stepped?.bound ?? Infinity) - value;
  return { picks, gap: gap > tolerance ? gap : 0 };
}
