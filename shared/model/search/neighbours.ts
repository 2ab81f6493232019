import type { Package, Role } from '../market.ts';
import { evenly } from '../numerics/evenly.ts';
import { appealOf, considers } from '../utility.ts';
import type { Cells } from './cells.ts';
import type { Grid } from './grid.ts';
import type { PackageSolver, UtilityConstraint } from './package-solver.ts';

// Where to look next, among real packages.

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

/** For each of some candidates, the cheapest packages that pass one rival after another, from the top. */
export function passingPackages(solver: PackageSolver, cells: Cells, candidates: number[], each: number): Package[] {
  return candidates.flatMap((j) => {
    const { length } = cells.breakpoints[j];
    return found(evenly(length, each).map((k) => solver.cheapest([atLeast(cells.constraint(j, 2 * (length - k)))])));
  });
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

/** The cheapest package that each candidate whom we would hire likes at least as well. */
export function cheapestAsGood(solver: PackageSolver, values: Package): Package {
  const { market } = solver.grid;
  const constraints = [...appealOf(market, market.target, { package: values })].flatMap((min, candidate) =>
    considers(market, market.target, candidate) ? [{ candidate, min, max: Infinity }] : [],
  );
  return undercut(solver, values, constraints);
}

/**
 * The cheapest packages that move one candidate's ranking by one place. Each is sought with the likeliest hire held at
 * least where they are, and if `exact`, also with everyone else held in place, which finds thin cells.
 */
export function adjacentPackages(
  solver: PackageSolver,
  cells: Cells,
  values: Package,
  movers: number[],
  hire: number,
  exact: boolean,
): Package[] {
  const places = cells.placesOf({ package: values });
  const held = places.map((place, j) => cells.constraint(j, place));
  return movers.flatMap((j) => {
    const step = places[j] % 2 === 1 ? 1 : 2;
    const moves = [places[j] - step, places[j] + step].filter(
      (place) => place >= 0 && place <= 2 * cells.breakpoints[j].length,
    );
    return moves.flatMap((place) => {
      const moved = cells.constraint(j, place);
      const loose = solver.cheapest(hire < 0 || hire === j ? [moved] : [moved, atLeast(held[hire])]);
      return found([loose, exact ? solver.cheapest(held.with(j, moved)) : null]);
    });
  });
}

/** Each item raised and lowered by `reach` of its range: alone, and with another item making up for it to one candidate. */
export function nearbyPackages(grid: Grid, values: Package, hire: number, reach: number): Package[] {
  const { axes, market } = grid;
  const worth = market.items.map(({ min, max }, k) => (market.candidates[hire]?.weights[k] ?? 0) / (max - min));
  const finest = [...axes.keys()]
    .filter((k) => worth[k] > 0 && axes[k].steps > 0)
    .sort((a, b) => axes[b].steps - axes[a].steps)
    .slice(0, 2);
  const moved = axes.flatMap(({ step, steps }, k) =>
    [-1, 1].flatMap((way) => {
      const alone = grid.nearest(values.with(k, values[k] + way * step * Math.max(1, Math.round(reach * steps))));
      const lost = (values[k] - alone[k]) * worth[k];
      const madeUp = (other: number): Package =>
        grid.nearest(
          alone.with(
            other,
            values[other] + axes[other].step * Math.ceil(lost / worth[other] / axes[other].step - 1e-9),
          ),
        );
      return alone[k] === values[k] ? [] : [alone, ...finest.filter((other) => other !== k).map(madeUp)];
    }),
  );
  return moved.filter((one) => grid.affords(one));
}
