import type { Package, Role } from '../market.ts';
import { goalShare, type Outcome, payoff, share } from '../matching/outcome.ts';
import { evenly } from '../numerics/evenly.ts';
import type { Cells } from './cells.ts';
import { Grid } from './grid.ts';
import { cheapestAsGood, cheapestInCell, keyCandidates, passingPackages } from './neighbours.ts';
import { PackageSolver } from './package-solver.ts';

export const FRONTIER_POINTS = 14;
/** The ladder courts this many of the target's favourites, each at this many budgets and past this many rivals. */
const [FAVOURITES, BUDGETS, RIVALS] = [3, 12, 6];
export const MOST_IN_LADDER = 1 + FAVOURITES * (BUDGETS + RIVALS);

/** Packages across the whole range of costs, each as good as its price allows for one of the target's favourites. */
export function ladderOf(role: Role, cells: Cells): Package[] {
  const grid = new Grid(role);
  const solver = new PackageSolver(grid);
  const favourites = keyCandidates(role, FAVOURITES);
  const [least, most] = [grid.cost(grid.floor), Math.min(role.budget, grid.cost(grid.ceiling))];
  // Closer together at the cheap end, where an item that costs very much would otherwise leave no step.
  const budgets = Array.from({ length: BUDGETS }, (_, k) => least + (most - least) * ((k + 1) / BUDGETS) ** 1.5);
  const richest = favourites.flatMap((j) => budgets.map((budget) => solver.mostAttractive(j, budget).values));
  return [grid.floor, ...passingPackages(solver, cells, favourites, RIVALS), ...richest].filter((values) =>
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

/** The Pareto front, by rising cost: the points that beat every cheaper one in something, by more than so many standard errors. */
export function paretoFront<T extends Point>(points: T[], marginOf: (point: T) => number = () => 1): T[] {
  const rated = points.map((point) => ({ point, merits: meritsOf(point.outcome) }));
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

/** The packages worth verifying, out of all that were tried. */
export function frontierOf(role: Role, cells: Cells, tried: Omit<Point, 'cost'>[]): Package[] {
  const grid = new Grid(role);
  const solver = new PackageSolver(grid);
  const priced = (points: typeof tried): Point[] =>
    points.map((point) => ({ ...point, cost: grid.cost(point.values) }));
  const rough = paretoFront(priced(tried.filter(({ values }) => grid.allows(values))));
  const polish = (values: Package): Package =>
    cells.flat ? cheapestInCell(solver, cells, values) : cheapestAsGood(solver, values);
  const points = paretoFront(priced(rough.map((point) => ({ ...point, values: polish(point.values) }))));
  const last = points.length - 1;
  return [...evenly(last, FRONTIER_POINTS - 1), last].map((k) => points[k].values);
}
