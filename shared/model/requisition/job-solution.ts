import { type Interval, summarizeDraws, TAIL } from '../numerics/credible-interval.ts';
import {
  type JobProblem,
  netValues,
  type PricedPackage,
  pricePackage,
  reaches,
  searchPackages,
} from './package-search.ts';
import { cashRange, packageNear, SAME_COST, spanning } from './package-space.ts';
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
  /** Null under `hire_value`. */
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

/** The position of the first step at which a rising condition holds, or of the last step. */
export function firstStep(count: number, holds: (k: number) => boolean): number {
  let [low, high] = [0, count - 1];
  while (low < high) {
    const middle = Math.floor((low + high) / 2);
    if (holds(middle)) high = middle;
    else low = middle + 1;
  }
  return low;
}

function salaryInterval(problem: JobProblem, best: PricedPackage, across: PricedPackage[]): [number, number] {
  const { goal, space } = problem;
  const { salaries, plan } = space;
  if (goal.type === 'acceptance') {
    const [low, high] = (['high', 'low'] as const).map((end) =>
      firstStep(salaries.count, (k) => {
        const { accepts } = pricePackage(problem, best.values.with(plan.salary, valueAt(salaries, k)));
        return reaches(summarizeDraws(accepts)[end], goal.probability);
      }),
    );
    return [valueAt(salaries, low), valueAt(salaries, high)];
  }
  const values = across.map(({ cost, accepts }) => netValues(goal, cost, accepts));
  const optima = best.accepts.map((_, d) => {
    let top = 0;
    for (let k = 1; k < values.length; k++) if (values[k][d] > values[top][d]) top = k;
    return across[top].values[plan.salary];
  });
  const beyond = Math.floor(TAIL * optima.length);
  return [optima.sort()[beyond], optima[optima.length - 1 - beyond]];
}

function traceFrontier(problem: JobProblem, best: PricedPackage): PricedPackage[] {
  const { space } = problem;
  const { min, max } = cashRange(space);
  const tried = Array.from({ length: FRONTIER_POINTS }, (_, k) => {
    const cash = packageNear(space, space.perks[0], min + ((max - min) * k) / (FRONTIER_POINTS - 1), 'above');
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
  const { goal, space } = problem;
  const best = searchPackages(problem);
  const salary = best.values[space.plan.salary];
  const steps = spanning(space.salaries.count, CURVE_POINTS).map((k) => valueAt(space.salaries, k));
  const salaries = [...new Set([...steps, salary])].sort((a, b) => a - b);
  const across = salaries.map((one) => pricePackage(problem, best.values.with(space.plan.salary, one)));
  const [low, high] = salaryInterval(problem, best, across);
  return {
    best,
    goalMet: goal.type === 'acceptance' ? reaches(best.probability, goal.probability) : null,
    salaryLow: Math.min(low, salary),
    salaryHigh: Math.max(high, salary),
    curve: across.map(({ accepts, logRatio }, k) => ({ salary: salaries[k], logRatio, ...summarizeDraws(accepts) })),
    frontier: traceFrontier(problem, best),
    doubtful: findDoubtfulItems(problem, best),
  };
}
