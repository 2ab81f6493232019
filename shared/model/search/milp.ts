import { type Constraint, solve } from 'yalps';
import { TIE } from '../choice.ts';
import type { Package } from '../market.ts';
import { dot } from '../numerics/vectors.ts';
import { scaledPackage } from '../utility.ts';
import type { Grid } from './grid.ts';

/** A package must be worth between `min` and `max` to one candidate. */
export interface UtilityConstraint {
  candidate: number;
  min: number;
  max: number;
}

/** A lead that is safely more than a tie, and less than any step that matters. */
export const LEAD = 20 * TIE;

const SLACK = TIE / 10;
/** Utilities enter the solver magnified, so that its own tolerance is far below a tie. */
const MAGNIFY = 1e4;
/** Branching is bounded by count and never by time, so the answer is the same on every machine. */
const MOST_BRANCHES = 4000;

function worth(grid: Grid, candidate: number, values: Package): number {
  return dot(grid.market.candidates[candidate].weights, scaledPackage(grid.market.items, values));
}

/** The utility that one step along each axis adds for a candidate. */
function gains({ market, axes }: Grid, candidate: number): number[] {
  const { weights } = market.candidates[candidate];
  return market.items.map(({ min, max }, k) => (weights[k] * axes[k].step) / (max - min));
}

function shortfall(grid: Grid, { candidate, min, max }: UtilityConstraint, values: Package): number {
  const utility = worth(grid, candidate, values);
  return Math.max(min - utility, utility - max);
}

interface Program {
  /** What to minimise, for each step along each axis. */
  goal: number[];
  demands: UtilityConstraint[];
  /** Axes with more steps than this are solved as continuous and rounded, with room left for the rounding. */
  wholeUpTo: number;
  budget: number;
}

function solveOnce(grid: Grid, { goal, demands, wholeUpTo, budget }: Program): Package | 'infeasible' | 'gave up' {
  const { axes, floor, market } = grid;
  const loose = axes.map(({ steps }) => Number(steps > wholeUpTo));
  const costs = market.items.map(({ cost }, k) => cost * axes[k].step);
  const constraints = new Map<string, Constraint>(axes.map(({ steps }, k) => [`axis ${k}`, { max: steps }]));
  const variables = axes.map((_, k): [string, number][] => [
    ['goal', goal[k]],
    [`axis ${k}`, 1],
    ['cost', costs[k]],
  ]);
  if (budget < Infinity) constraints.set('cost', { max: budget - grid.cost(floor) - dot(loose, costs) / 2 + 1e-7 });
  for (const [row, { candidate, min, max }] of demands.entries()) {
    const gain = gains(grid, candidate);
    const base = worth(grid, candidate, floor);
    const room = dot(loose, gain) / 2 - SLACK / 2;
    constraints.set(`demand ${row}`, { min: (min - base + room) * MAGNIFY, max: (max - base - room) * MAGNIFY });
    for (const [k, variable] of variables.entries()) variable.push([`demand ${row}`, gain[k] * MAGNIFY]);
  }
  const solution = solve(
    {
      direction: 'minimize',
      objective: 'goal',
      constraints,
      variables: variables.entries(),
      integers: [...axes.keys()].filter((k) => !loose[k]),
    },
    { maxIterations: MOST_BRANCHES },
  );
  if (solution.status === 'infeasible') return 'infeasible';
  if (!Number.isFinite(solution.result)) return 'gave up';
  const steps = new Map(solution.variables);
  const values = grid.at(axes.map((axis, k) => Math.min(axis.steps, Math.max(0, Math.round(steps.get(k) ?? 0)))));
  const holds = grid.cost(values) <= budget && demands.every((demand) => shortfall(grid, demand, values) <= SLACK);
  return holds ? values : 'gave up';
}

function solveProgram(grid: Grid, goal: number[], demands: UtilityConstraint[], budget: number): Package | null {
  for (const wholeUpTo of [Infinity, 100]) {
    const found = solveOnce(grid, { goal, demands, wholeUpTo, budget });
    if (found !== 'gave up') return found === 'infeasible' ? null : found;
  }
  return null;
}

/**
 * The MILP (36 to 44): the cheapest package within the limits and the budget that meets every demand, or null.
 * Few of many demands bind, so they enter one at a time, the most broken first.
 */
export function cheapestPackage(grid: Grid, demands: UtilityConstraint[]): Package | null {
  const costs = grid.market.items.map(({ cost }, k) => cost * grid.axes[k].step);
  const binding: UtilityConstraint[] = [];
  let values: Package | null = grid.floor;
  while (values && grid.affords(values)) {
    let worst: UtilityConstraint | undefined;
    let most = SLACK;
    for (const demand of demands) {
      const broken = shortfall(grid, demand, values);
      if (broken > most) [worst, most] = [demand, broken];
    }
    if (!worst) return values;
    binding.push(worst);
    values = solveProgram(grid, costs, binding, Infinity);
  }
  return null;
}

/** The package that one candidate values most, within the limits and a budget, with its utility. */
export function richestPackage(grid: Grid, candidate: number, budget: number): { values: Package; utility: number } {
  const top = grid.ceiling;
  const goal = gains(grid, candidate).map((gain) => -gain * MAGNIFY);
  const values = grid.cost(top) <= budget ? top : (solveProgram(grid, goal, [], budget) ?? grid.floor);
  return { values, utility: worth(grid, candidate, values) };
}
