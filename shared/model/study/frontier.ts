import type { Package } from '../market.ts';
import { type Estimate, goalShare, type OfferOutcome, payoff, share } from '../matching/outcome.ts';
import { evenly } from '../numerics/evenly.ts';
import { cellsOf, type Simulator } from '../search/evaluation-cache.ts';
import { Grid } from '../search/grid.ts';
import { byScore, type Guide, isLeadClear, type Landscape, type Proposal, type Trial } from '../search/landscape.ts';
import { packageLandscape, valuesOf } from '../search/package-landscape.ts';
import { PackageSolver } from '../search/package-solver.ts';
import { advanceRefinement, type Refinement, startRefinement } from '../search/refinement.ts';
import type { Problem } from './search.ts';

export const FRONTIER_POINTS = 14;

export interface Point {
  values: Package;
  cost: number;
  outcome: OfferOutcome;
}

function paretoCriteria(outcome: OfferOutcome): Estimate[] {
  return [payoff(outcome, 1, 0), share(outcome.withHire, outcome.scenarios), goalShare(outcome)];
}

/**
 * Computes the Pareto front, by rising cost. A point is kept if it beats every cheaper point on some measure by more
 * than `marginOf` standard errors.
 */
export function paretoFront<T extends Point>(points: T[], marginOf: (point: T) => number = () => 1): T[] {
  const rated = points.map((point) => ({ point, merits: paretoCriteria(point.outcome) }));
  rated.sort(
    (a, b) =>
      a.point.cost - b.point.cost || (b.merits.map(({ value }, k) => value - a.merits[k].value).find(Boolean) ?? 0),
  );
  const kept: typeof rated = [];
  for (const one of rated) {
    const margin = marginOf(one.point);
    const beats = ({ merits }: typeof one): boolean =>
      one.merits.some(
        ({ value, stdError }, k) => value - merits[k].value > margin * Math.hypot(stdError, merits[k].stdError) + 1e-12,
      );
    if (kept.every(beats)) kept.push(one);
  }
  return kept.map(({ point }) => point);
}

/**
 * The state of the frontier search between two turns. It tries the seeds, chooses budgets from them, and refines the
 * best package within each budget.
 */
export interface FrontierSearch {
  refinement?: Refinement;
  budgets?: number[];
  /** Once it is done: the best package within each budget. */
  packages?: Package[];
  solverGaveUp: number;
}

/** A package's merit is its expected utility, plus its chance of the goal, plus this share of its chance of a hire. */
const HIRE_SHARE = 0.1;
/** A 1% higher cost must add 1% of this value to the merit, so that no point pays for a gain that is only noise. */
const LEAST_ELASTICITY = 0.05;
/** Costs are compared in proportion above this share of the largest, and in amount below it, since one may be 0. */
const SMALL_COST = 0.01;

/** Merit weighs every figure of the Pareto front, so the best package within a budget lies on that front. */
function meritLandscape({ role, market, effort }: Problem, solver: PackageSolver): Landscape {
  const small = SMALL_COST * solver.grid.costScale;
  return packageLandscape(
    { role, cells: cellsOf(market), effort, solver },
    {
      score(cost, outcome) {
        const merit = outcome.expectedUtility + (outcome.withGoal + HIRE_SHARE * outcome.withHire) / outcome.scenarios;
        const elasticity = outcome.stochastic > 0 ? LEAST_ELASTICITY : LEAST_ELASTICITY * 1e-6;
        const value = merit - elasticity * Math.log(Math.max(0, cost) + small);
        return { value, low: value, high: value, feasible: true };
      },
      rank: byScore,
      settled: isLeadClear,
      objective: ({ value }) => value,
    },
  );
}

const pricedBy = (grid: Grid, trials: Trial[]): (Trial & Point)[] =>
  trials.map((trial) => ({ ...trial, values: valuesOf(trial.offer), cost: grid.cost(valuesOf(trial.offer)) }));

/** Chooses the budgets: the costs of points spread evenly along the front, up to the cost of the best point. */
function chooseBudgets(grid: Grid, trials: Trial[]): number[] {
  let most = -Infinity;
  const rising = pricedBy(grid, byScore(trials))
    .sort((a, b) => a.cost - b.cost)
    .filter(({ score }) => {
      const gains = score.value > most;
      if (gains) most = score.value;
      return gains;
    });
  const front = rising.length > FRONTIER_POINTS ? [...paretoFront(rising.slice(0, -1)), ...rising.slice(-1)] : rising;
  const last = front.length - 1;
  return [...evenly(last, FRONTIER_POINTS - 1), last].map((k) => front[k].cost);
}

function withinBudgets(landscape: Landscape, grid: Grid, budgets: number[]): Guide {
  return {
    ...landscape,
    select(trials, places, crowd) {
      const ranked = pricedBy(grid, byScore(trials));
      const within = (budget: number): Trial[] => ranked.filter(({ cost }) => cost <= budget);
      return [...new Set(budgets.flatMap((budget) => landscape.select(within(budget), places, crowd)))];
    },
  };
}

/** Takes the frontier as far as the simulated outcomes allow. `found` are the offers that the main search liked best. */
export function advanceFrontier(
  search: FrontierSearch,
  problem: Problem,
  simulator: Simulator,
  found: Proposal[],
): void {
  if (search.packages) return;
  const grid = new Grid(problem.role);
  const solver = new PackageSolver(grid);
  const landscape = meritLandscape(problem, solver);
  const stages = problem.effort.frontierStages;
  search.refinement ??= startRefinement(simulator, [...found.filter(landscape.admits), ...landscape.seeds().offers]);
  const { refinement } = search;
  if (!search.budgets && advanceRefinement(refinement, [{ ...stages[0], steps: 0 }], landscape, simulator)) {
    search.budgets = chooseBudgets(grid, [...refinement.field.values()]);
    refinement.step = 0;
  }
  const guide = search.budgets && withinBudgets(landscape, grid, search.budgets);
  if (guide && advanceRefinement(refinement, stages, guide, simulator)) {
    const { flat } = cellsOf(problem.market);
    const best = guide.select([...refinement.field.values()], 1, 1);
    search.packages = best.map((trial) => valuesOf(flat ? landscape.polish(trial) : trial.offer));
    search.refinement = undefined;
  }
  search.solverGaveUp += solver.gaveUp;
}
