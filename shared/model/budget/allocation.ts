import { groupBy } from '../collections/group-by.ts';
import { isWithin, solveKnapsack } from './knapsack.ts';
import type { Option } from './relaxation.ts';

/** One role's claim on the budget. */
export interface Claim {
  /** Roles with the same key have the same options, and get the same one. */
  key: string;
  /** Merits compare only among the claims of one pool. */
  pool: string;
  openings: number;
  priority: number;
  /** By rising cost for one hire. The last is the recommendation. `merit` is for all the role's openings. */
  options: { cost: number; merit: number }[];
  /** The position of the option below which it is cut only when every claim of its pool is at or below its own. */
  floor: number;
}

export interface Allocation {
  status: 'fits' | 'cut' | 'short';
  /** The position of each role's option. */
  picks: number[];
  /** The same if the budget were higher by the extra, and no role got less than in `picks`. */
  nextPicks: number[];
  /** The most merit by which another plan could be better. */
  gap: number;
}

/** The roles that share a package, with the cost of all their openings, and the option that they have been given. */
interface Group extends Pick<Claim, 'key' | 'pool' | 'floor'> {
  options: Option[];
  /** The same options, valued for the roles of priority 0 alone. These get what is left over, as if all had the same. */
  leftovers: Option[];
  pick: number;
}

function groupOf(claims: Claim[]): Group {
  const [{ key, pool, floor, options }] = claims;
  const valuedBy = (weightOf: (claim: Claim) => number): Option[] =>
    options.map((_, k) => ({
      cost: claims.reduce((total, claim) => total + claim.openings * claim.options[k].cost, 0),
      value: claims.reduce((total, claim) => total + weightOf(claim) * claim.options[k].merit, 0),
    }));
  const leftovers = valuedBy(({ priority }) => Number(priority === 0));
  return { key, pool, floor, options: valuedBy(({ priority }) => priority), leftovers, pick: 0 };
}

type Position = (group: Group) => number;

const picked: Position = ({ pick }) => pick;
const floor: Position = (group) => Math.max(group.floor, group.pick);
const top: Position = ({ options }) => options.length - 1;

const costAt = (groups: Group[], at: Position): number =>
  groups.reduce((total, group) => total + group.options[at(group)].cost, 0);

/** Raises one pool's picks to the most merit within an amount, and returns the gap. No group gets less than it has. */
function spendOn(groups: Group[], amount: number): number {
  const reach = isWithin(costAt(groups, floor), amount) ? top : floor;
  const from = isWithin(costAt(groups, reach), amount) ? reach : reach === top ? floor : picked;
  for (const group of groups) group.pick = from(group);
  const [gap] = (['options', 'leftovers'] as const).map((valued) => {
    const open = groups.map((group) => group[valued].slice(group.pick, reach(group) + 1));
    const found = solveKnapsack(open, amount);
    for (const [g, group] of groups.entries()) group.pick += found.picks[g];
    return found.gap;
  });
  return gap;
}

/**
 * Each pool bears the cut in proportion to the cost of its recommendations, as far as it can. What one cannot use goes
 * to the next, and then back again. Returns the gap.
 */
function shareOut(pools: Group[][], budget: number): number {
  const all = pools.flat();
  const leftFor = (pool: Group[]): number => budget - costAt(all, picked) + costAt(pool, picked);
  const share = budget / costAt(all, top);
  const gaps = pools.map((pool, k) =>
    spendOn(pool, k < pools.length - 1 ? Math.min(leftFor(pool), share * costAt(pool, top)) : leftFor(pool)),
  );
  for (const pool of pools.slice(0, -1)) spendOn(pool, leftFor(pool));
  return gaps.reduce((total, gap) => total + gap, 0);
}

/** Maximises each pool's sum of priority × merit within a budget. The recommendations stand if they fit. */
export function allocateBudget(claims: Claim[], budget: number, extra: number): Allocation {
  const groups = [...groupBy(claims, ({ key }) => key).values()].map(groupOf);
  const byKey = new Map(groups.map((group) => [group.key, group]));
  const pools = [...groupBy(groups, ({ pool }) => pool).values()];
  const planFor = (amount: number): { picks: number[]; gap: number } => {
    const fits = isWithin(costAt(groups, top), amount);
    if (fits) for (const group of groups) group.pick = top(group);
    const gap = fits || !isWithin(costAt(groups, picked), amount) ? 0 : shareOut(pools, amount);
    return { picks: claims.map(({ key }) => byKey.get(key)?.pick ?? 0), gap };
  };
  const fallsShortOf = (at: Position): boolean => !isWithin(costAt(groups, at), budget);
  const status = fallsShortOf(picked) ? 'short' : fallsShortOf(top) ? 'cut' : 'fits';
  const { picks, gap } = planFor(budget);
  return { status, picks, nextPicks: planFor(budget + extra).picks, gap };
}
