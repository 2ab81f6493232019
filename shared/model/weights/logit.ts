import { Matrix } from 'ml-matrix';
import { covariance, curvature, type Derivatives, maximize, type Optimum } from '../numerics/newton.ts';

/** Choices of one option each. Choice `d` has the options `start[d]` up to `start[d + 1]`, the chosen one first. */
export interface Choices {
  attributes: string[];
  start: number[];
  /** `values[option * attributes.length + attribute]` */
  values: ArrayLike<number>;
  /** Who made each choice, or -1 where that is not known. */
  choosers?: number[];
}

export interface Logit {
  decisions: number;
  logLikelihood: number;
  /** The log-likelihood of uniformly random choice. */
  nullLogLikelihood: number;
  estimates: number[];
  covariance: number[][];
}

/** Why some choices give no estimate, and the attributes at fault. */
export interface LogitFailure {
  failure: 'no_choices' | 'no_variation' | 'collinear' | 'separation' | 'not_converged';
  attributes: string[];
}

/**
 * Subtracts the chosen option's attributes from each option's, and scales each attribute to a mean square of 1. `gaps`
 * may be the same array as the values.
 */
export function differences(
  { attributes, start, values }: Choices,
  gaps: Float64Array = new Float64Array(values.length),
): { gaps: Float64Array; sizes: number[] } {
  const width = attributes.length;
  const chosen = new Float64Array(width);
  const squares = attributes.map(() => 0);
  for (let d = 0; d + 1 < start.length; d++) {
    for (let a = 0; a < width; a++) chosen[a] = values[start[d] * width + a];
    for (let at = start[d] * width; at < start[d + 1] * width; at++) {
      gaps[at] = values[at] - chosen[at % width];
      squares[at % width] += gaps[at] ** 2;
    }
  }
  const sizes = squares.map((sum) => Math.sqrt((sum * width) / values.length));
  for (let at = 0; at < gaps.length; at++) gaps[at] /= sizes[at % width] || 1;
  return { gaps, sizes };
}

function logLikelihood(gaps: Float64Array, start: number[], x: number[]): Derivatives {
  const width = x.length;
  const gradient = x.map(() => 0);
  const hessian = x.map(() => x.map(() => 0));
  const mean = new Float64Array(width);
  const shares: number[] = [];
  let value = 0;
  for (let d = 0; d + 1 < start.length; d++) {
    const [first, size] = [start[d] * width, start[d + 1] - start[d]];
    let [best, total] = [0, 0];
    for (let k = 0; k < size; k++) {
      shares[k] = 0;
      for (let a = 0; a < width; a++) shares[k] += x[a] * gaps[first + k * width + a];
      best = Math.max(best, shares[k]);
    }
    for (let k = 0; k < size; k++) {
      shares[k] = Math.exp(shares[k] - best);
      total += shares[k];
    }
    value -= best + Math.log(total);
    mean.fill(0);
    for (let k = 0; k < size; k++)
      for (let a = 0; a < width; a++) mean[a] += (shares[k] / total) * gaps[first + k * width + a];
    for (let a = 0; a < width; a++) gradient[a] -= mean[a];
    for (let k = 0; k < size; k++) {
      for (let a = 0; a < width; a++) {
        const pull = (shares[k] / total) * (gaps[first + k * width + a] - mean[a]);
        for (let b = 0; b < width; b++) hessian[a][b] -= pull * (gaps[first + k * width + b] - mean[b]);
      }
    }
  }
  return { value, gradient, hessian };
}

/** With fewer choosers than this, a cluster-robust standard error is unreliable. */
export const LEAST_CHOOSERS = 10;

/**
 * Computes the cluster-robust (sandwich) covariance by chooser, with the G / (G - 1) correction, because one person's
 * choices are not independent.
 */
export function sandwichCovariance(
  { choosers = [] }: Choices,
  scoreOf: (choice: number) => number[],
  plain: number[][],
): number[][] {
  const scores = new Map<number, number[]>();
  for (const [d, chooser] of choosers.entries()) {
    const key = chooser < 0 ? -1 - d : chooser;
    scores.set(
      key,
      scoreOf(d).map((slope, a) => slope + (scores.get(key)?.[a] ?? 0)),
    );
  }
  if (scores.size === choosers.length || scores.size < LEAST_CHOOSERS) return plain;
  const pulls = new Matrix([...scores.values()]).mmul(new Matrix(plain));
  return pulls
    .transpose()
    .mmul(pulls)
    .mul(scores.size / (scores.size - 1))
    .to2DArray();
}

/** An eigenvalue of the scaled Hessian below this marks collinearity, among the attributes that load on it by this much. */
const [SINGULAR, LOADING] = [1e-8, 1e-3];
/** Under separation the estimate diverges, and its variance grows by more than this factor. */
const SEPARATION_VARIANCE_RATIO = 1e7;

/**
 * A log-likelihood's rounding error grows with its number of terms, and a tolerance below that error only causes
 * backtracking.
 */
const toleranceFor = (choices: number): number => 1e-11 * Math.max(1, choices / 10_000) ** 2;

/** Fits McFadden's conditional logit by maximum likelihood. It works in `room`, which may be the choices' own values. */
export function fitConditionalLogit(choices: Choices, room?: Float64Array): Logit | LogitFailure {
  const { attributes, start } = choices;
  const all = [...attributes.keys()];
  const fail = (failure: LogitFailure['failure'], some: number[]): LogitFailure => ({
    failure,
    attributes: some.map((a) => attributes[a]),
  });
  if (start.length < 2) return fail('no_choices', []);
  const { gaps, sizes } = differences(choices, room);
  const fixed = all.filter((a) => sizes[a] === 0);
  if (fixed.length > 0) return fail('no_variation', fixed);

  const origin = logLikelihood(
    gaps,
    start,
    all.map(() => 0),
  );
  const { sizes: eigenvalues, axes } = curvature(origin.hessian, all);
  const collinear = all.filter((a) =>
    eigenvalues.some((eigenvalue, axis) => eigenvalue < SINGULAR && Math.abs(axes.get(a, axis)) > LOADING),
  );
  if (collinear.length > 0) return fail('collinear', collinear);
  const sign = (a: number, way: number): boolean => gaps.some((gap, at) => at % all.length === a && gap * way > 0);
  const deciding = all.filter((a) => !sign(a, 1) || !sign(a, -1));
  if (deciding.length > 0) return fail('separation', deciding);

  const before = covariance(origin.hessian, all);
  const fitOf = (kept: number[]): { optimum: Optimum; variances?: number[][] } => {
    const reach = all.map((a) => (kept.includes(a) ? Infinity : 0));
    const box = { lower: reach.map((far) => -far), upper: reach, stride: all.map(() => 1000) };
    const optimum = maximize(
      (x) => logLikelihood(gaps, start, x),
      all.map(() => 0),
      box,
      toleranceFor(start.length),
    );
    const variances = covariance(optimum.hessian, kept);
    const finite =
      before && variances && kept.every((a, k) => variances[k][k] < SEPARATION_VARIANCE_RATIO * before[a][a]);
    return { optimum, variances: finite ? variances : undefined };
  };
  const { optimum, variances } = fitOf(all);
  if (!variances) {
    let needed = all;
    for (const a of all) if (!fitOf(needed.filter((b) => b !== a)).variances) needed = needed.filter((b) => b !== a);
    return fail('separation', needed);
  }
  if (!optimum.converged) return fail('not_converged', all);
  const scoreOf = (d: number): number[] => logLikelihood(gaps, start.slice(d, d + 2), optimum.x).gradient;
  const after = sandwichCovariance(choices, scoreOf, variances);
  return {
    decisions: start.length - 1,
    logLikelihood: optimum.value,
    nullLogLikelihood: origin.value,
    estimates: optimum.x.map((value, a) => value / sizes[a]),
    covariance: after.map((row, a) => row.map((value, b) => value / (sizes[a] * sizes[b]))),
  };
}

export const stdErrorOf = ({ covariance }: Logit, a: number): number => Math.sqrt(covariance[a][a]);

/** How much of attribute `per` one unit of `a` is worth, with its standard error by the delta method. */
export function ratioOf(
  { estimates, covariance: v }: Logit,
  a: number,
  per: number,
): { estimate: number; stdError: number } {
  const estimate = estimates[a] / estimates[per];
  const variance = v[a][a] - 2 * estimate * v[a][per] + estimate ** 2 * v[per][per];
  return { estimate, stdError: Math.sqrt(Math.max(0, variance)) / Math.abs(estimates[per]) };
}
