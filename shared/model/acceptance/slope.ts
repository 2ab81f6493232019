import { dot } from '../numerics/vectors.ts';
import { type Gaussian, logSlopeSd, normalizeLogs, type Prior } from './priors.ts';

// The effect b is what a change of pay does to the logit. The observed slope is how the logit varies with pay among past
// offers. Recruiters pay more where they expect a refusal, so given b the observed slope is Normal(seen b, (seenSd b)²).

/** The posterior of the effect, on an even grid of ln b. */
export interface EffectMarginal {
  logs: number[];
  masses: number[];
}

export interface Moments {
  mean: number;
  variance: number;
}

const GRID_POINTS = 400;

/** The first grid covers this many of the prior's standard deviations on each side. */
const PRIOR_REACH = 12;

/** The second grid covers where the log density is within this much of its top. */
const NEGLIGIBLE_LOG = 16;

/** The lognormal prior of the effect times its likelihood. `likelihood` is what the offers say of the observed slope. */
export function effectMarginal(prior: Prior, { precision, shift }: Gaussian): EffectMarginal {
  const [centre, sd] = [Math.log(prior.slope), logSlopeSd(prior)];
  const logDensity = (log: number): number => {
    const [mean, variance] = [prior.seen * Math.exp(log), (prior.seenSd * Math.exp(log)) ** 2];
    const widening = 1 + precision * variance;
    const fit = (mean * (2 * shift - precision * mean) + shift ** 2 * variance) / widening - Math.log(widening);
    return 0.5 * (fit - ((log - centre) / sd) ** 2);
  };
  const grid = (from: number, to: number): number[] =>
    Array.from({ length: GRID_POINTS }, (_, k) => from + ((to - from) * k) / (GRID_POINTS - 1));
  const coarse = grid(centre - PRIOR_REACH * sd, centre + PRIOR_REACH * sd);
  const densities = coarse.map(logDensity);
  const floor = Math.max(...densities) - NEGLIGIBLE_LOG;
  const kept = coarse.filter((_, k) => densities[k] > floor);
  const spacing = coarse[1] - coarse[0];
  const logs = grid(kept[0] - spacing, kept[kept.length - 1] + spacing);
  return { logs, masses: normalizeLogs(logs.map(logDensity)) };
}

/** The normal posterior of the observed slope, given the effect. */
export function slopeGivenEffect({ seen, seenSd }: Prior, { precision, shift }: Gaussian, effect: number): Moments {
  const variance = (seenSd * effect) ** 2;
  const widening = 1 + precision * variance;
  return { mean: (seen * effect + shift * variance) / widening, variance: variance / widening };
}

/** The posterior mean and variance of the observed slope, by the law of total variance. */
export function slopeMoments(prior: Prior, likelihood: Gaussian): Moments {
  const { logs, masses } = effectMarginal(prior, likelihood);
  const given = logs.map((log) => slopeGivenEffect(prior, likelihood, Math.exp(log)));
  const mean = dot(
    given.map((one) => one.mean),
    masses,
  );
  const squares = given.map((one) => one.variance + (one.mean - mean) ** 2);
  return { mean, variance: dot(squares, masses) };
}

/** The effect below which this share of the posterior lies. */
export function effectQuantile({ logs, masses }: EffectMarginal, share: number): number {
  let [k, below] = [0, 0];
  while (k < logs.length - 1 && below + masses[k] < share) below += masses[k++];
  return Math.exp(logs[k] + ((share - below) / masses[k] - 0.5) * (logs[1] - logs[0]));
}
