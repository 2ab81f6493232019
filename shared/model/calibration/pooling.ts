import { evenly } from '../numerics/evenly.ts';
import { sum } from '../numerics/vectors.ts';
import { type Decisions, type Group, gathered } from './decisions.ts';

/** A larger pool is thinned evenly to this many decisions. */
const MOST_POOLED = 20_000;

const countDecisions = (groups: Group[]): number => sum(groups.map(({ decisions }) => decisions.hires.length));

/** Two employers may each have a manager of the same name. */
export const pooledManagerName = (employer: string | null, name: string): string => JSON.stringify([employer, name]);

function buildPool(members: Group[], pool: 'employer' | 'all'): Group {
  const share = Math.min(1, MOST_POOLED / countDecisions(members));
  const numbers = new Map<string, number>();
  const picked = members.flatMap(({ decisions, managers, employer }) => {
    const renumbered = managers.map((name) => {
      const key = pooledManagerName(employer, name);
      return numbers.get(key) ?? numbers.set(key, numbers.size).size - 1;
    });
    const member = { ...decisions, manager: decisions.manager.map((one) => renumbered[one] ?? -1) };
    const count = decisions.hires.length;
    return evenly(count, Math.ceil(share * count)).map((d): [Decisions, number] => [member, d]);
  });
  return {
    employer: pool === 'employer' ? members[0].employer : null,
    jobLevel: null,
    decisions: gathered(picked),
    managers: [...numbers.keys()],
    nextRound: Math.max(...members.map(({ nextRound }) => nextRound)),
    pool,
  };
}

/**
 * Returns the groups, followed by the pools that small groups fall back on. A pool holds all of one employer's levels
 * if those have enough decisions, and otherwise every log.
 */
export function addFallbackPools(groups: Group[], least: number): Group[] {
  const pools = new Map<string, Group>();
  const placed = groups.map((group) => {
    if (countDecisions([group]) >= least || groups.length === 1) return group;
    const own = groups.filter(({ employer }) => employer === group.employer);
    const pool = countDecisions(own) >= least || own.length === groups.length ? 'employer' : 'all';
    const key = pool === 'all' ? '' : JSON.stringify(group.employer);
    if (!pools.has(key)) pools.set(key, buildPool(pool === 'all' ? groups : own, pool));
    return { ...group, fallback: groups.length + [...pools.keys()].indexOf(key) };
  });
  return [...placed, ...pools.values()];
}
