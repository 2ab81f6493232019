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
  for (const i of free) for (const k of free) if (!Number.isFinite(hessian[i][k])) return false;
  return true;
}

/** Computes the saddle-free Newton step, which uses the eigenvalues' absolute values so that it always leads uphill. */
function newtonStep({ gradient, hessian }: Derivatives, free: number[]): number[] {
  const step = gradient.slice().fill(0);
  if (free.length < 2) {
    for (const i of free) step[i] = gradient[i] / Math.max(Math.abs(hessian[i][i]), 10 * FLAT * FLAT);
    return step;
  }
  const { scale, sizes, axes } = curvature(hessian, free);
  for (const [axis, size] of sizes.entries()) {
    const slope = free.reduce((sum, i, a) => sum + axes.get(a, axis) * scale[a] * gradient[i], 0);
    for (const [a, i] of free.entries())
      step[i] += (axes.get(a, axis) * scale[a] * slope) / Math.max(Math.abs(size), 10 * FLAT);
  }
  return step;
}

/** The coordinates that can move the way that `direction` points. */
function movable(among: number[], x: number[], direction: number[], { lower, upper }: Box): number[] {
  const free: number[] = [];
  for (const i of among)
    if (!((direction[i] >= 0 && x[i] >= upper[i]) || (direction[i] <= 0 && x[i] <= lower[i]))) free.push(i);
  return free;
}

/** Projects x + length · step onto the box. */
function projected(x: number[], step: number[], length: number, { lower, upper }: Box): number[] {
  const next: number[] = [];
  for (let i = 0; i < x.length; i++) next.push(Math.min(upper[i], Math.max(lower[i], x[i] + length * step[i])));
  return next;
}

/**
 * Finds a local maximum within a box, by the projected Newton method with a backtracking line search. It has converged
 * when the gain that a step promises, or the gain that it makes, is below `tolerance`.
 */
export function maximize(f: (x: number[]) => Derivatives, from: number[], box: Box, tolerance = 1e-9): Optimum {
  const { lower, upper, stride } = box;
  const coordinates = [...from.keys()];
  let x = projected(from, from.slice().fill(0), 0, box);
  let here = f(x);
  const stop = (converged: boolean): Optimum => ({ x, ...here, converged });

  for (let iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
    let free = movable(coordinates, x, here.gradient, box);
    let finite = Number.isFinite(here.value);
    for (const i of free) finite &&= Number.isFinite(here.gradient[i]);
    if (!finite || !isFiniteAmong(here.hessian, free)) return stop(false);
    let step = newtonStep(here, free);
    for (let left = movable(free, x, step, box); left.length < free.length; left = movable(free, x, step, box)) {
      free = left;
      step = newtonStep(here, free);
    }

    let promised = 0;
    let length = 1;
    // A short step that stops at the first bound is sure to gain, but one that is projected along the bound may not.
    let toBound = Infinity;
    for (const i of free) {
      promised += step[i] * here.gradient[i];
      length = Math.min(length, stride[i] / Math.abs(step[i]));
      toBound = Math.min(toBound, Math.abs(((step[i] > 0 ? upper[i] : lower[i]) - x[i]) / step[i] || Infinity));
    }
    if (promised <= tolerance) return stop(true);

    let gained = 0;
    let reachedBound = false;
    for (let tries = 0; tries < MAX_BACKTRACKS; tries++) {
      const next = projected(x, step, length, box);
      const there = f(next);
      reachedBound = length >= toBound;
      if (there.value > here.value || (reachedBound && there.value === here.value)) {
        gained = there.value - here.value;
        x = next;
        here = there;
        break;
      }
      reachedBound = false;
      length = length > toBound * 1.001 ? Math.max(length / 4, toBound * (1 + 1e-9)) : length / 4;
    }
    if (gained < tolerance && !reachedBound) return stop(true);
  }
  return stop(false);
}
