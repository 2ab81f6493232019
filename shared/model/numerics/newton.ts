import { EigenvalueDecomposition, Matrix } from 'ml-matrix';

/** A function's value and derivatives at one point. */
export interface Derivatives {
  value: number;
  gradient: number[];
  hessian: number[][];
}

/** Equal bounds hold a coordinate fixed. */
export interface Box {
  lower: number[];
  upper: number[];
  /** The furthest that one step may move each coordinate. */
  stride: number[];
}

export interface Optimum extends Derivatives {
  x: number[];
}

/** The curvature among some coordinates, scaled to a unit diagonal and split into its directions. */
export function curvature(hessian: number[][], free: number[]): { scale: number[]; sizes: number[]; axes: Matrix } {
  const scale = free.map((i) => 1 / Math.sqrt(Math.max(Math.abs(hessian[i][i]), 1e-10)));
  const scaled = new Matrix(free.map((i, a) => free.map((k, b) => -hessian[i][k] * scale[a] * scale[b])));
  const { realEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(scaled, { assumeSymmetric: true });
  return { scale, sizes: realEigenvalues, axes: eigenvectorMatrix };
}

/** The inverse of the curvature among some coordinates, or undefined where it is flat or wrong in some direction. */
export function covariance(hessian: number[][], free: number[]): number[][] | undefined {
  if (free.length === 0) return [];
  const { scale, sizes, axes } = curvature(hessian, free);
  if (!sizes.every((size) => size > 1e-10)) return undefined;
  const entry = (a: number, b: number): number =>
    sizes.reduce((sum, size, axis) => sum + (axes.get(a, axis) * axes.get(b, axis)) / size, 0) * scale[a] * scale[b];
  return free.map((_, a) => free.map((_, b) => entry(a, b)));
}

/** Newton's step. Curvature of the wrong sign is turned round, so that the step always climbs. */
function newtonStep({ gradient, hessian }: Derivatives, free: number[]): number[] {
  const step = gradient.map(() => 0);
  if (free.length === 0) return step;
  const { scale, sizes, axes } = curvature(hessian, free);
  for (const [axis, size] of sizes.entries()) {
    const slope = free.reduce((sum, i, a) => sum + axes.get(a, axis) * scale[a] * gradient[i], 0);
    for (const [a, i] of free.entries())
      step[i] += (axes.get(a, axis) * scale[a] * slope) / Math.max(Math.abs(size), 1e-9);
  }
  return step;
}

/** Climbs to a local maximum within a box, by a projected Newton's method with backtracking. */
export function maximize(f: (x: number[]) => Derivatives, from: number[], box: Box, tolerance = 1e-9): Optimum {
  const { lower, upper, stride } = box;
  const inside = (x: number[]): number[] => x.map((value, i) => Math.min(upper[i], Math.max(lower[i], value)));
  let x = inside(from);
  let here = f(x);
  const blocked = (i: number, way: number): boolean => (way >= 0 && x[i] >= upper[i]) || (way <= 0 && x[i] <= lower[i]);

  for (let iteration = 0; iteration < 300; iteration++) {
    let free = [...x.keys()].filter((i) => !blocked(i, here.gradient[i]));
    let step = newtonStep(here, free);
    while (free.some((i) => blocked(i, step[i]))) {
      free = free.filter((i) => !blocked(i, step[i]));
      step = newtonStep(here, free);
    }
    if (!(step.reduce((sum, move, i) => sum + move * here.gradient[i], 0) > tolerance)) break;

    let length = Math.min(1, ...free.map((i) => stride[i] / Math.abs(step[i])));
    // The first bound in the way. Stopping on it is sure to maximize, where sliding along it may not.
    const toWall = Math.min(
      ...free.map((i) => ((step[i] > 0 ? upper[i] : lower[i]) - x[i]) / step[i] || Infinity).map(Math.abs),
    );
    let gained = 0;
    let walled = false;
    for (let tries = 0; tries < 20; tries++) {
      const next = inside(x.map((value, i) => value + length * step[i]));
      const there = f(next);
      walled = length >= toWall;
      if (there.value > here.value || (walled && there.value === here.value)) {
        gained = there.value - here.value;
        [x, here] = [next, there];
        break;
      }
      walled = false;
      length = length > toWall * 1.001 ? Math.max(length / 4, toWall * (1 + 1e-9)) : length / 4;
    }
    if (gained < tolerance && !walled) break;
  }
  return { x, ...here };
}
