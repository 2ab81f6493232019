import { isWithin, solveKnapsack } from './knapsack.ts';
import type { Option } from './relaxation.ts';

/** One role's claim on the budget. */
export interface Claim {
  /** Roles with the same key have the same options, and get the same one. */
  key: string;
  openings: number;
  priority: number;
  /** By rising cost for one hire. The last is the recommendation. */
  options: { cost: number; expectedUtility: number }[];
}

export interface Allocation {
  status: 'fits' | 'cut' | 'short';
  /** The position of each role's option. */
  picks: number[];
  /** The same if the budget were higher by the extra, and no role got less than in `picks`. */
  nextPicks: number[];
  /** The most by which another plan could be better. */
  gap: number;
}

/** The options of roles that share a package, with the cost of all their openings. */
function pooled(claims: Claim[], weightOf: (claim: Claim) => number): Option[] {
  return claims[0].options.map((_, k) => ({
    cost: claims.reduce((total, { openings, options }) => total + openings * options[k].cost, 0),
    value: claims.reduce((total, claim) => total + weightOf(claim) * claim.options[k].expectedUtility, 0),
  }));
}

const costOf = (groups: Option[][], picks: number[]): number =>
  groups.reduce((total, options, g) => total + options[picks[g]].cost, 0);

/** The best picks within a budget that give no group less than it has. */
function raise(groups: Option[][], picks: number[], budget: number): number[] {
  const above = groups.map((options, g) => options.slice(picks[g]));
  return solveKnapsack(above, budget).picks.map((k, g) => picks[g] + k);
}

/** Maximises the sum of priority × expected utility within a budget. The recommendations stand if they fit. */
export function allocateBudget(claims: Claim[], budget: number, extra: number): Allocation {
  const byKey = new Map<string, Claim[]>();
  for (const claim of claims) if (!byKey.get(claim.key)?.push(claim)) byKey.set(claim.key, [claim]);
  const positions = new Map([...byKey.keys()].map((key, g) => [key, g]));
  const byRole = (picks: number[]): number[] => claims.map(({ key }) => picks[positions.get(key) ?? 0]);
  const groups = [...byKey.values()].map((shared) => pooled(shared, ({ priority }) => priority));
  const [least, most] = [groups.map(() => 0), groups.map(({ length }) => length - 1)];
  if (isWithin(costOf(groups, most), budget))
    return { status: 'fits', picks: byRole(most), nextPicks: byRole(most), gap: 0 };

  // What is left over goes to the roles of priority 0, as if they all had the same.
  const unweighted = [...byKey.values()].map((shared) => pooled(shared, ({ priority }) => Number(priority === 0)));
  const isShort = !isWithin(costOf(groups, least), budget);
  const best = isShort ? { picks: least, gap: 0 } : solveKnapsack(groups, budget);
  const picks = isShort ? least : raise(unweighted, best.picks, budget);
  const more = budget + extra;
  const nextPicks = isWithin(costOf(groups, most), more) ? most : raise(unweighted, raise(groups, picks, more), more);
  return { status: isShort ? 'short' : 'cut', picks: byRole(picks), nextPicks: byRole(nextPicks), gap: best.gap };
}
