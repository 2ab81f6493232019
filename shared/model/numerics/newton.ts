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
  /** False if the iterations ran out, or the function or its derivatives were not finite. */
  converged: boolean;
}

/** Near a maximum Newton's method needs about ten iterations. The rest allow for long, flat ridges. */
const MAX_ITERATIONS = 300;
/** Each backtrack quarters the step, so the last is a trillionth of the first. */
const MAX_BACKTRACKS = 20;
/** An eigenvalue of the scaled Hessian below this is taken as flat. */
const FLAT = 1e-10;

/** The eigendecomposition of the negative Hessian among some coordinates, scaled to a unit diagonal. */
export function curvature(hessian: number[][], free: number[]): { scale: number[]; sizes: number[]; axes: Matrix } {
  const scale = free.map((i) => 1 / Math.sqrt(Math.max(Math.abs(hessian[i][i]), FLAT)));
  const scaled = new Matrix(free.map((i, a) => free.map((k, b) => -hessian[i][k] * scale[a] * scale[b])));
  const { realEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(scaled, { assumeSymmetric: true });
  return { scale, sizes: realEigenvalues, axes: eigenvectorMatrix };
}

/** The inverse of the negative Hessian among some coordinates, or undefined unless that is positive definite. */
export function covariance(hessian: number[][], free: number[]): number[][] | undefined {
  if (free.length === 0) return [];
  if (!isFiniteAmong(hessian, free)) return undefined;
  const { scale, sizes, axes } = curvature(hessian, free);
  if (!sizes.every((size) => size > FLAT)) return undefined;
  const entry = (a: number, b: number): number =>
    sizes.reduce((sum, size, axis) => sum + (axes.get(a, axis) * axes.get(b, axis)) / size, 0) * scale[a] * scale[b];
  return free.map((_, a) => free.map((_, b) => entry(a, b)));
}

function isFiniteAmong(hessian: number[][], free: number[]): boolean {
  return free.every((i) => free.every((k) => Number.isFinite(hessian[i][k])));
}

/** The saddle-free Newton step: it uses the eigenvalues' absolute values, so that it always leads uphill. */
function newtonStep({ gradient, hessian }: Derivatives, free: number[]): number[] {
  const step = gradient.map(() => 0);
  if (free.length === 0) return step;
  const { scale, sizes, axes } = curvature(hessian, free);
  for (const [axis, size] of sizes.entries()) {
    const slope = free.reduce((sum, i, a) => sum + axes.get(a, axis) * scale[a] * gradient[i], 0);
    for (const [a, i] of free.entries())
      step[i] += (axes.get(a, axis) * scale[a] * slope) / Math.max(Math.abs(size), 10 * FLAT);
  }
  return step;
}

/**
 * Finds a local maximum within a box, by the projected Newton method with a backtracking line search. It has converged
 * when the gain that a step promises, or the gain that it makes, is below `tolerance`.
 */
export function maximize(f: (x: number[]) => Derivatives, from: number[], box: Box, tolerance = 1e-9): Optimum {
  const { lower, upper, stride } = box;
  const project = (x: number[]): number[] => x.map((value, i) => Math.min(upper[i], Math.max(lower[i], value)));
  let x = project(from);
  let here = f(x);
  const blocked = (i: number, way: number): boolean => (way >= 0 && x[i] >= upper[i]) || (way <= 0 && x[i] <= lower[i]);
  const stop = (converged: boolean): Optimum => ({ x, ...here, converged });

  for (let iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
    let free = [...x.keys()].filter((i) => !blocked(i, here.gradient[i]));
    const finite = Number.isFinite(here.value) && free.every((i) => Number.isFinite(here.gradient[i]));
    if (!finite || !isFiniteAmong(here.hessian, free)) return stop(false);
    let step = newtonStep(here, free);
    while (free.some((i) => blocked(i, step[i]))) {
      free = free.filter((i) => !blocked(i, step[i]));
      step = newtonStep(here, free);
    }
    if (free.reduce((sum, i) => sum + step[i] * here.gradient[i], 0) <= tolerance) return stop(true);

    let length = Math.min(1, ...free.map((i) => stride[i] / Math.abs(step[i])));
    // A step that stops on the first bound in its way is sure to gain. One that slides along the bound may not.
    const toBound = Math.min(
      ...free.map((i) => ((step[i] > 0 ? upper[i] : lower[i]) - x[i]) / step[i] || Infinity).map(Math.abs),
    );
    let gained = 0;
    let reachedBound = false;
    for (let tries = 0; tries < MAX_BACKTRACKS; tries++) {
      const next = project(x.map((value, i) => value + length * step[i]));
      const there = f(next);
      reachedBound = length >= toBound;
      if (there.value > here.value || (reachedBound && there.value === here.value)) {
        gained = there.value - here.value;
        [x, here] = [next, there];
        break;
      }
      reachedBound = false;
      length = length > toBound * 1.001 ? Math.max(length / 4, toBound * (1 + 1e-9)) : length / 4;
    }
    if (gained < tolerance && !reachedBound) return stop(true);
  }
  return stop(false);
}
