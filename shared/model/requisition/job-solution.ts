import { type Interval, summarizeDraws, TAIL } from '../numerics/credible-interval.ts';
import { CheapestMixes } from './cheapest-mixes.ts';
import { type JobProblem, meetsGoal, type PricedPackage, pricePackage, searchPackages } from './package-search.ts';
import { SAME_COST, spanning } from './package-space.ts';
import { valueAt } from './pay.ts';

/** An item that is not cash, raised above its least on evidence that leaves its worth in doubt. */
export interface DoubtfulItem {
  item: number;
  /** The posterior chance that it raises acceptance at all. */
  chanceItHelps: number;
  /** The best package without it. */
  without: PricedPackage;
}

/** A job's package, and what lies around it. */
export interface JobSolution {
  best: PricedPackage;
  /** Null where the goal names no chance to reach. */
  goalMet: boolean | null;
  /** The 95% interval of the salary that the goal calls for, with the other items as they are, cut off at the band. */
  salaryLow: number;
  salaryHigh: number;
  curve: (Interval & { salary: number; logRatio: number })[];
  /** By rising cost. No point is matched in both cost and acceptance by another, bar `best`, which is always there. */
  frontier: PricedPackage[];
  doubtful: DoubtfulItem[];
}

/** Enough salaries to draw a smooth curve, and enough points to see what more money buys. */
const CURVE_POINTS = 61;
const FRONTIER_POINTS = 21;

/** The evidence for an item is weak if its 95% interval holds no effect. */
const CONVINCING = 1 - TAIL;

function traceFrontier(problem: JobProblem, best: PricedPackage): PricedPackage[] {
  const { space } = problem;
  const cheapest = new CheapestMixes(space);
  const { min, max } = cheapest.range;
  const tried = Array.from({ length: FRONTIER_POINTS }, (_, k) => {
    const cash = cheapest.packageFor(space.perks[0], min + ((max - min) * k) / (FRONTIER_POINTS - 1));
    const withPerks = (perks: number[]): number[] =>
      cash.map((value, i) => (space.plan.items[i].cash ? value : perks[i]));
    return space.perks.map((perks) => pricePackage(problem, withPerks(perks)));
  }).flat();
  const others = tried.filter(({ cost }) => Math.abs(cost - best.cost) > SAME_COST * cost);
  const kept: PricedPackage[] = [];
  for (const one of [best, ...others].sort((a, b) => a.cost - b.cost || b.probability - a.probability))
    if (one === best || one.probability > (kept.at(-1)?.probability ?? 0)) kept.push(one);
  const shown = new Set(spanning(kept.length, FRONTIER_POINTS));
  return kept.filter((one, k) => one === best || shown.has(k));
}

function findDoubtfulItems(problem: JobProblem, best: PricedPackage): DoubtfulItem[] {
  const { perks, plan } = problem.space;
  return plan.items.flatMap(({ cash }, item) => {
    const least = Math.min(...perks.map((values) => values[item]));
    if (cash || best.values[item] === least) return [];
    const { accepts } = pricePackage(problem, best.values.with(item, least));
    const chanceItHelps = accepts.filter((chance, d) => best.accepts[d] > chance).length / accepts.length;
    if (chanceItHelps >= CONVINCING) return [];
    const lacking = perks.filter((values) => values[item] === least);
    return [{ item, chanceItHelps, without: searchPackages(problem, lacking) }];
  });
}

export function solveJob(problem: JobProblem): JobSolution {
  const { criterion, space } = problem;
  const best = searchPackages(problem);
  const salary = best.values[space.plan.salary];
  const steps = spanning(space.salaries.count, CURVE_POINTS).map((k) => valueAt(space.salaries, k));
  const salaries = [...new Set([...steps, salary])].sort((a, b) => a - b);
  const across = salaries.map((one) => pricePackage(problem, best.values.with(space.plan.salary, one)));
  const [low, high] = criterion.salaryInterval(problem, best, across);
  return {
    best,
    goalMet: meetsGoal(criterion, best),
    salaryLow: Math.min(low, salary),
    salaryHigh: Math.max(high, salary),
    curve: across.map(({ accepts, logRatio }, k) => ({ salary: salaries[k], logRatio, ...summarizeDraws(accepts) })),
    frontier: traceFrontier(problem, best),
    doubtful: findDoubtfulItems(problem, best),
  };
}
