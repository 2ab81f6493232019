import type { Package, Role } from '../market.ts';
import { evenly } from '../numerics/evenly.ts';
import { appealOf, considers } from '../utility.ts';
import type { Cells } from './cells.ts';
import type { PackageSolver, UtilityConstraint } from './package-solver.ts';

// The packages that a MILP finds: at a rival's offer, at the bottom of a cell, and in the next cell.

/** The candidates whose rankings matter most: those that the goal wants, then the target's favourites. */
export function keyCandidates(role: Role, most: number): number[] {
  const { utilities } = role.employers[role.target];
  const wanted = new Set(role.objective.goal?.wanted);
  return [...role.candidates.keys()]
    .filter((j) => considers(role, role.target, j))
    .sort((a, b) => Number(wanted.has(b)) - Number(wanted.has(a)) || utilities[b] - utilities[a] || a - b)
    .slice(0, most);
}

const found = (packages: (Package | null)[]): Package[] => packages.filter((values) => values !== null);

const atLeast = (constraint: UtilityConstraint): UtilityConstraint => ({ ...constraint, max: Infinity });

/** For each candidate, finds the cheapest packages that beat one rival after another, starting with the strongest. */
function passingPackages(solver: PackageSolver, cells: Cells, candidates: number[], each: number): Package[] {
  return candidates.flatMap((j) => {
    const { length } = cells.breakpoints[j];
    return found(evenly(length, each).map((k) => solver.cheapest([atLeast(cells.constraint(j, 2 * (length - k)))])));
  });
}

/** A cost ladder is built for this many of the key candidates, each at this many budgets. */
const [FAVOURITES, BUDGETS] = [3, 12];

/** Builds packages across the whole range of costs. Each is the most attractive to one key candidate at its cost. */
export function ladderOf(solver: PackageSolver, cells: Cells, candidates: number[], rivals: number): Package[] {
  const { grid } = solver;
  const [least, most] = [grid.cost(grid.floor), Math.min(grid.market.budget, grid.cost(grid.ceiling))];
  // The budgets are denser at the cheap end, because one very costly item would otherwise leave no budget there.
  const budgets = Array.from({ length: BUDGETS }, (_, k) => least + (most - least) * ((k + 1) / BUDGETS) ** 1.5);
  const richest = candidates
    .slice(0, FAVOURITES)
    .flatMap((j) => budgets.map((budget) => solver.mostAttractive(j, budget).values));
  return [...passingPackages(solver, cells, candidates, rivals), ...richest];
}

/** The cheapest package that meets the constraints, if it costs less than `values`. */
function undercut(solver: PackageSolver, values: Package, constraints: UtilityConstraint[]): Package {
  const cheapest = solver.cheapest(constraints);
  return cheapest && solver.grid.cost(cheapest) < solver.grid.cost(values) ? cheapest : values;
}

export function cheapestInCell(solver: PackageSolver, cells: Cells, values: Package): Package {
  const constraints = cells.placesOf({ package: values }).map((place, j) => cells.constraint(j, place));
  return undercut(solver, values, constraints);
}

/** Finds the cheapest package that every candidate whom we would consider likes at least as well. */
export function cheapestAsGood(solver: PackageSolver, values: Package): Package {
  const { market } = solver.grid;
  const constraints = [...appealOf(market, market.target, { package: values })].flatMap((min, candidate) =>
    considers(market, market.target, candidate) ? [{ candidate, min, max: Infinity }] : [],
  );
  return undercut(solver, values, constraints);
}

/**
 * Finds the cheapest packages that move us one place in one candidate's ranking, without lowering us in the likeliest
 * hire's.
 */
export function adjacentPackages(
  solver: PackageSolver,
  cells: Cells,
  values: Package,
  movers: number[],
  hire: number,
): Package[] {
  const places = cells.placesOf({ package: values });
  return movers.flatMap((j) => {
    const step = places[j] % 2 === 1 ? 1 : 2;
    const held = hire < 0 || hire === j ? [] : [atLeast(cells.constraint(hire, places[hire]))];
    return found(
      [places[j] - step, places[j] + step]
        .filter((place) => place >= 0 && place <= 2 * cells.breakpoints[j].length)
        .map((place) => solver.cheapest([cells.constraint(j, place), ...held])),
    );
  });
}
