import type { Package, Role } from '../market.ts';
import { goalShare, type Outcome, payoff, share } from '../matching/outcome.ts';
import { evenly } from '../numerics/evenly.ts';
import type { Cells } from './cells.ts';
import { Grid } from './grid.ts';
import { richestPackage } from './milp.ts';
import { cheapestAsGood, cheapestInCell, passingPackages, salient } from './neighbours.ts';

export const FRONTIER_POINTS = 14;
const [FAVOURITES, BUDGETS, RIVALS] = [3, 12, 6];
export const MOST_IN_LADDER = 1 + FAVOURITES * (BUDGETS + RIVALS);

/** Packages across the whole range of costs, each as good as its price allows for one of the target's favourites. */
export function ladderOf(role: Role, cells: Cells): Package[] {
  const grid = new Grid(role);
  const favourites = salient(role, FAVOURITES);
  const [least, most] = [grid.cost(grid.floor), Math.min(role.budget, grid.cost(grid.ceiling))];
  // Closer together at the cheap end, where an item that costs very much would otherwise leave no step.
  const budgets = Array.from({ length: BUDGETS }, (_, k) => least + (most - least) * ((k + 1) / BUDGETS) ** 1.5);
  const richest = favourites.flatMap((j) => budgets.map((budget) => richestPackage(grid, j, budget).values));
  return [grid.floor, ...passingPackages(grid, cells, favourites, RIVALS), ...richest].filter((values) =>
    grid.affords(values),
  );
}

export interface Point {
  values: Package;
  cost: number;
  outcome: Outcome;
}

function meritsOf(outcome: Outcome): { value: number; stdError: number }[] {
  return [payoff(outcome, 1, 0), share(outcome.withHire, outcome.scenarios), goalShare(outcome)];
}

/** By rising cost, the points that beat every cheaper one in something, by more than so many standard errors. */
export function undominated<T extends Point>(points: T[], doubtOf: (point: T) => number = () => 1): T[] {
  const rated = points.map((point) => ({ point, merits: meritsOf(point.outcome) }));
  rated.sort(
    (a, b) =>
      a.point.cost - b.point.cost || (b.merits.map(({ value }, k) => value - a.merits[k].value).find(Boolean) ?? 0),
  );
  const kept: typeof rated = [];
  for (const one of rated) {
    const doubt = doubtOf(one.point);
    const beats = ({ merits }: typeof one): boolean =>
      one.merits.some(
        ({ value, stdError }, k) => value - merits[k].value > doubt * Math.hypot(stdError, merits[k].stdError) + 1e-12,
      );
    if (kept.every(beats)) kept.push(one);
  }
  return kept.map(({ point }) => point);
}

/** The packages worth verifying, out of all that were tried. */
export function frontierOf(role: Role, cells: Cells, tried: Omit<Point, 'cost'>[]): Package[] {
  const grid = new Grid(role);
  const priced = (points: typeof tried): Point[] =>
    points.map((point) => ({ ...point, cost: grid.cost(point.values) }));
  const rough = undominated(priced(tried.filter(({ values }) => grid.allows(values))));
  const polish = (values: Package): Package =>
    cells.flat ? cheapestInCell(grid, cells, values) : cheapestAsGood(grid, values);
  const points = undominated(priced(rough.map((point) => ({ ...point, values: polish(point.values) }))));
  const last = points.length - 1;
  return [...evenly(last, FRONTIER_POINTS - 1), last].map((k) => points[k].values);
}
