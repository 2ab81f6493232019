import { type Constraint, solve } from 'yalps';
import { TIE } from '../choice.ts';
import type { Package } from '../market.ts';
import { dot } from '../numerics/vectors.ts';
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
/** Utilities are scaled up by this factor, so that the solver's tolerance is far below a tie. */
const UTILITY_SCALE = 1e4;
/** Branching is bounded by count and never by time, so the answer is the same on every machine. */
const MOST_BRANCHES = 4000;

/** The utility that one step along each axis adds for a candidate. */
function gains({ market, axes }: Grid, candidate: number): number[] {
  const { weights } = market.candidates[candidate];
  return market.items.map(({ min, max }, k) => (weights[k] * axes[k].step) / (max - min));
}

function shortfall(grid: Grid, { candidate, min, max }: UtilityConstraint, values: Package): number {
  const utility = grid.utility(candidate, values);
  return Math.max(min - utility, utility - max);
}

interface Program {
  /** What to minimise, for each step along each axis. */
  goal: number[];
  constraints: UtilityConstraint[];
  /** Axes with more steps than this are solved as continuous and rounded, with room left for the rounding. */
  wholeUpTo: number;
  /** The solver's tolerance, within which a number counts as whole. */
  precision: number;
  budget: number;
}

/** `gave_up` says nothing of whether a package exists: the solver reached its limit, or its answer failed the recheck. */
type Solution = { status: 'solved'; values: Package } | { status: 'infeasible' | 'gave_up' };

function solveOnce(
  grid: Grid,
  { goal, constraints, wholeUpTo, precision, budget }: Program,
  mostBranches: number,
): Solution {
  const { axes, floor, market } = grid;
  const loose = axes.map(({ steps }) => Number(steps > wholeUpTo));
  const costs = market.items.map(({ cost }, k) => cost * axes[k].step);
  const rows = new Map<string, Constraint>(axes.map(({ steps }, k) => [`axis ${k}`, { max: steps }]));
  const variables = axes.map((_, k): [string, number][] => [
    ['goal', goal[k]],
    [`axis ${k}`, 1],
    ['cost', costs[k]],
  ]);
  if (budget < Infinity) rows.set('cost', { max: budget - grid.cost(floor) - dot(loose, costs) / 2 + 1e-7 });
  for (const [row, { candidate, min, max }] of constraints.entries()) {
    const gain = gains(grid, candidate);
    const base = grid.utility(candidate, floor);
    const room = dot(loose, gain) / 2 - SLACK / 2;
    rows.set(`constraint ${row}`, {
      min: (min - base + room) * UTILITY_SCALE,
      max: (max - base - room) * UTILITY_SCALE,
    });
    for (const [k, variable] of variables.entries()) variable.push([`constraint ${row}`, gain[k] * UTILITY_SCALE]);
  }
  const solution = solve(
    {
      direction: 'minimize',
      objective: 'goal',
      constraints: rows,
      variables: variables.entries(),
      integers: [...axes.keys()].filter((k) => !loose[k]),
    },
    { maxIterations: mostBranches, precision },
  );
  // The room that is left for rounding can shut out a package that exists.
  if (solution.status === 'infeasible') return { status: loose.includes(1) ? 'gave_up' : 'infeasible' };
  if (!Number.isFinite(solution.result)) return { status: 'gave_up' };
  const steps = new Map(solution.variables);
  const values = grid.at(axes.map((axis, k) => Math.min(axis.steps, Math.max(0, Math.round(steps.get(k) ?? 0)))));
  const holds =
    grid.cost(values) <= budget && constraints.every((constraint) => shortfall(grid, constraint, values) <= SLACK);
  return holds ? { status: 'solved', values } : { status: 'gave_up' };
}

/**
 * The exact program is tried first, and then a relaxation in which only the coarse axes are integers. The last attempt
 * changes the tolerance, because the solver branches without end on a value that misses an integer by exactly its
 * tolerance.
 */
const ATTEMPTS = [
  { wholeUpTo: Infinity, precision: 1e-8 },
  { wholeUpTo: 100, precision: 1e-8 },
  { wholeUpTo: Infinity, precision: 1e-7 },
];

/** The mixed-integer linear programs (MILP) over one grid of packages. */
export class PackageSolver {
  readonly grid: Grid;
  /** How many programs were left unsolved. Their callers went on without a package, so the result must say so. */
  gaveUp = 0;
  private readonly mostBranches: number;

  constructor(grid: Grid, mostBranches = MOST_BRANCHES) {
    this.grid = grid;
    this.mostBranches = mostBranches;
  }

  /**
   * (36) to (44): the cheapest package within the limits and the budget that meets every constraint, or null. Few of many
   * constraints bind, so this uses constraint generation: they enter one at a time, the most violated first.
   */
  cheapest(constraints: UtilityConstraint[]): Package | null {
    const { grid } = this;
    const costs = grid.market.items.map(({ cost }, k) => cost * grid.axes[k].step);
    const binding: UtilityConstraint[] = [];
    let values: Package | null = grid.floor;
    while (values && grid.affords(values)) {
      let worst: UtilityConstraint | undefined;
      let most = SLACK;
      for (const constraint of constraints) {
        const violation = shortfall(grid, constraint, values);
        if (violation > most) [worst, most] = [constraint, violation];
      }
      if (!worst) return values;
      binding.push(worst);
      values = this.solve(costs, binding, Infinity);
    }
    return null;
  }

  /** The package that one candidate values most, within the limits and a budget, with its utility. */
  mostAttractive(candidate: number, budget: number): { values: Package; utility: number } {
    const { grid } = this;
    const goal = gains(grid, candidate).map((gain) => -gain * UTILITY_SCALE);
    const values = grid.cost(grid.ceiling) <= budget ? grid.ceiling : (this.solve(goal, [], budget) ?? grid.floor);
    return { values, utility: grid.utility(candidate, values) };
  }

  private solve(goal: number[], constraints: UtilityConstraint[], budget: number): Package | null {
    for (const attempt of ATTEMPTS) {
      const found = solveOnce(this.grid, { goal, constraints, budget, ...attempt }, this.mostBranches);
      if (found.status === 'solved') return found.values;
      if (found.status === 'infeasible') return null;
    }
    // An exact tie with a rival seldom lies on the grid, and the search also tries the cell just above it.
    if (constraints.every(({ min, max }) => min < max)) this.gaveUp++;
    return null;
  }
}
