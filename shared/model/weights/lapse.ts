import { covariance, type Derivatives, maximize } from '../numerics/newton.ts';
import { type Choices, differences, type Logit, type LogitFailure, sandwichCovariance } from './logit.ts';

/** A conditional logit in which a share ε of the choices is made at random, as in (16). */
interface LapseLogit extends Logit {
  epsilon: number;
  /** Null where ε is on its bound of 0. */
  epsilonStdError: number | null;
}

/** The log-likelihood at x = (coefficients, ε), with its exact gradient and Hessian. */
export function lapseLogLikelihood(gaps: Float64Array, start: number[], x: number[]): Derivatives {
  const width = x.length - 1;
  const epsilon = x[width];
  const gradient = x.map(() => 0);
  const hessian = x.map(() => x.map(() => 0));
  const mean = new Float64Array(width);
  let value = 0;
  for (let d = 0; d + 1 < start.length; d++) {
    const [first, size] = [start[d] * width, start[d + 1] - start[d]];
    const utilities = Array.from({ length: size }, (_, k) =>
      mean.reduce((sum, _, a) => sum + x[a] * gaps[first + k * width + a], 0),
    );
    const best = Math.max(...utilities);
    const weights = utilities.map((utility) => Math.exp(utility - best));
    const total = weights.reduce((sum, weight) => sum + weight);
    const logit = weights[0] / total;
    const chance = Math.max((1 - epsilon) * logit + epsilon / size, 1e-140);
    /** The posterior chance that this choice was no lapse. */
    const deliberate = ((1 - epsilon) * logit) / chance;
    const byEpsilon = (1 / size - logit) / chance;
    value += Math.log(chance);

    mean.fill(0);
    for (let k = 1; k < size; k++) {
      for (let a = 0, at = first + k * width; a < width; a++) {
        const pull = (weights[k] / total) * gaps[at + a];
        mean[a] += pull;
        for (let b = 0; b < width; b++) hessian[a][b] -= deliberate * pull * gaps[at + b];
      }
    }
    for (let a = 0; a < width; a++) {
      gradient[a] -= deliberate * mean[a];
      for (let b = 0; b < width; b++) hessian[a][b] += deliberate * (2 - deliberate) * mean[a] * mean[b];
      hessian[a][width] += mean[a] * (logit / chance + deliberate * byEpsilon);
      hessian[width][a] = hessian[a][width];
    }
    gradient[width] += byEpsilon;
    hessian[width][width] -= byEpsilon ** 2;
  }
  return { value, gradient, hessian };
}

/** Lapses shrink a conditional logit's estimates, so a start with more of them scales the estimates up further. */
const STARTS = [
  { scale: 1, epsilon: 0.01 },
  { scale: 1.5, epsilon: 0.1 },
  { scale: 3, epsilon: 0.35 },
];
/**
 * Coefficients this many times the conditional logit's mean that lapses explain every error, and the fit has diverged.
 */
const DIVERGENCE_FACTOR = 100;
const MOST_LAPSES = 0.99;

/** Fits the coefficients and ε by maximum likelihood. `plain` is the conditional logit of the same choices. */
export function fitLapseLogit(choices: Choices, plain: Logit): LapseLogit | LogitFailure {
  const { gaps, sizes } = differences(choices);
  const width = sizes.length;
  const scaled = plain.estimates.map((estimate, a) => estimate * sizes[a]);
  const reach = DIVERGENCE_FACTOR * Math.max(...scaled.map(Math.abs));
  const box = {
    lower: [...sizes.map(() => -reach), 0],
    upper: [...sizes.map(() => reach), MOST_LAPSES],
    stride: [...sizes.map(() => reach / 10), 0.2],
  };
  const { x, value, hessian, converged } = STARTS.map(({ scale, epsilon }) =>
    maximize((at) => lapseLogLikelihood(gaps, choices.start, at), [...scaled.map((one) => scale * one), epsilon], box),
  ).reduce((best, optimum) => (optimum.value > best.value ? optimum : best));

  const free = [...x.keys()].filter((i) => i < width || x[i] > 0);
  const inverse = covariance(hessian, free);
  if (!converged || !inverse || x.some((one, i) => Math.abs(one) >= box.upper[i]))
    return { failure: 'not_converged', attributes: choices.attributes };
  const scoreOf = (d: number): number[] =>
    lapseLogLikelihood(gaps, choices.start.slice(d, d + 2), x).gradient.slice(0, free.length);
  const variances = sandwichCovariance(choices, scoreOf, inverse);
  return {
    ...plain,
    logLikelihood: value,
    estimates: sizes.map((size, a) => x[a] / size),
    covariance: sizes.map((size, a) => sizes.map((other, b) => variances[a][b] / (size * other))),
    epsilon: x[width],
    epsilonStdError: x[width] > 0 ? Math.sqrt(variances[width][width]) : null,
  };
}
