import { type Gaussian, logSlopeSd, normalizeLogs, type Prior } from './priors.ts';

// The effect b is what a change of pay does to the logit. The observed slope is how the logit varies with pay among past
// offers. Recruiters pay more where they expect a refusal, so given b the observed slope is Normal(seen b, (seenSd b)²).

/** The posterior of the effect, on an even grid of ln b. */
export interface EffectMarginal {
  /** The first point, and the distance between points. */
  first: number;
  spacing: number;
  masses: Float64Array;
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

/** The log of the effect's lognormal prior times its likelihood, on a grid of ln b. */
function logDensities(prior: Prior, { precision, shift }: Gaussian, first: number, spacing: number): Float64Array {
  const [centre, sd] = [Math.log(prior.slope), logSlopeSd(prior)];
  const densities = new Float64Array(GRID_POINTS);
  for (let k = 0; k < GRID_POINTS; k++) {
    const log = first + k * spacing;
    const effect = Math.exp(log);
    const mean = prior.seen * effect;
    const variance = (prior.seenSd * effect) ** 2;
    const widening = 1 + precision * variance;
    const fit = (mean * (2 * shift - precision * mean) + shift ** 2 * variance) / widening - Math.log(widening);
    densities[k] = 0.5 * (fit - ((log - centre) / sd) ** 2);
  }
  return densities;
}

/** The posterior of the effect. `likelihood` is what the offers say of the observed slope. */
export function effectMarginal(prior: Prior, likelihood: Gaussian): EffectMarginal {
  const reach = PRIOR_REACH * logSlopeSd(prior);
  const [start, step] = [Math.log(prior.slope) - reach, (2 * reach) / (GRID_POINTS - 1)];
  const coarse = logDensities(prior, likelihood, start, step);
  const floor = coarse.reduce((top, density) => Math.max(top, density)) - NEGLIGIBLE_LOG;
  const isKept = (density: number): boolean => density > floor;
  const [from, to] = [coarse.findIndex(isKept) - 1, coarse.findLastIndex(isKept) + 1];
  const [first, spacing] = [start + from * step, ((to - from) * step) / (GRID_POINTS - 1)];
  return { first, spacing, masses: normalizeLogs(logDensities(prior, likelihood, first, spacing)) };
}

/** The normal posterior of the observed slope, given the effect. */
export function slopeGivenEffect({ seen, seenSd }: Prior, { precision, shift }: Gaussian, effect: number): Moments {
  const variance = (seenSd * effect) ** 2;
  const widening = 1 + precision * variance;
  return { mean: (seen * effect + shift * variance) / widening, variance: variance / widening };
}

/** The posterior mean and variance of the observed slope, by the law of total variance. */
export function slopeMoments(prior: Prior, likelihood: Gaussian): Moments {
  const { first, spacing, masses } = effectMarginal(prior, likelihood);
  const given = (k: number): Moments => slopeGivenEffect(prior, likelihood, Math.exp(first + k * spacing));
  // The squares are taken about a point near the mean, so that few digits cancel.
  const origin = given(GRID_POINTS / 2).mean;
  let [moved, squares] = [0, 0];
  for (let k = 0; k < GRID_POINTS; k++) {
    const { mean, variance } = given(k);
    moved += masses[k] * (mean - origin);
    squares += masses[k] * (variance + (mean - origin) ** 2);
  }
  return { mean: origin + moved, variance: squares - moved ** 2 };
}

/** The effect below which this share of the posterior lies. */
export function effectQuantile({ first, spacing, masses }: EffectMarginal, share: number): number {
  let k = 0;
  let below = 0;
  while (k < masses.length - 1 && below + masses[k] < share) below += masses[k++];
  return Math.exp(first + (k + (share - below) / masses[k] - 0.5) * spacing);
}
