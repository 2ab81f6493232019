import { Matrix, solve } from 'ml-matrix';
import type { Package } from '../market.ts';
import type { Player } from './game.ts';
import type { Line } from './line.ts';
import { bestOf, type Payoff } from './payoffs.ts';

// Net value is flat at its peak, so the best of many simulated packages can lie far from the true optimum. Local cubic
// regression uses all of them to locate the peak.

const DEGREE = 3;
/** A fit needs this many packages. */
export const LEAST_POINTS = 2 * DEGREE + 1;
/** The fitted curve is read at this many packages. */
const EVALUATION_POINTS = 400;

/**
 * The stretch of a line, around its best package, over which the payoff falls by less than `drop`. Its ends are
 * interpolated between the packages on either side.
 */
export function chooseSmoothingWindow(line: Line, points: Payoff[], drop: number): [number, number] {
  const sorted = points.toSorted((a, b) => a.values[line.axis] - b.values[line.axis]);
  const best = bestOf(points);
  const level = best.value - drop;
  const end = (side: number): number => {
    let k = sorted.indexOf(best);
    while (sorted[k + side]?.value >= level) k += side;
    const [inner, outer] = [sorted[k], sorted[k + side]];
    const from = inner.values[line.axis];
    if (!outer) return from;
    return from + ((outer.values[line.axis] - from) * (inner.value - level)) / (inner.value - outer.value);
  };
  return [end(-1), end(1)];
}

export interface Curve {
  peak: { values: Package; value: number };
  /** The fitted payoff, or nothing for a package outside the window. */
  at(values: Package): number | undefined;
}

/**
 * Fits cubics by least squares to the utility and the hires of packages in ascending order on a line. The cost is known
 * exactly.
 */
export function fitPayoffs({ value, grid }: Player, line: Line, points: Payoff[]): Curve {
  const [from, to] = [points[0], points[points.length - 1]].map(({ values }) => values[line.axis]);
  const powers = (values: Package): number[] => {
    const x = (2 * (values[line.axis] - from)) / (to - from) - 1;
    return Array.from({ length: DEGREE + 1 }, (_, power) => x ** power);
  };
  const coefficients = solve(
    new Matrix(points.map(({ values }) => powers(values))),
    new Matrix(points.map(({ utility, hires }) => [utility, hires])),
  );
  const fitted = (values: Package): number => {
    const [utility, hires] = Matrix.rowVector(powers(values)).mmul(coefficients).getRow(0);
    return value * utility - grid.cost(values) * hires;
  };
  const inside = (values: Package): boolean =>
    line.holds(values) && values[line.axis] >= from && values[line.axis] <= to;
  return {
    peak: bestOf(line.spread(EVALUATION_POINTS, from, to).map((values) => ({ values, value: fitted(values) }))),
    at: (values) => (inside(values) ? fitted(values) : undefined),
  };
}
