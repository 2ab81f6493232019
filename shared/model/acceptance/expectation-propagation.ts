import { quickExp } from '../numerics/quick-exp.ts';
import { dot } from '../numerics/vectors.ts';
import type { Design } from './design.ts';
import {
  blankMarginals,
  findMarginals,
  type Marginals,
  type Sites,
  type Solution,
  solveMixedModel,
} from './mixed-model.ts';
import { SLOPE, type Spreads } from './posterior.ts';
import {
  estimateSpread,
  type Gaussian,
  gaussian,
  initialPriors,
  PRIOR_SPREADS,
  type Prior,
  pooledTerms,
  SPREAD_PRIORS,
} from './priors.ts';
import { gaussHermite } from './quadrature.ts';
import { slopeMoments } from './slope.ts';

// Expectation propagation (Minka, 2001), with all sites updated at once. Unlike Laplace's method it matches the
// posterior's mean rather than its mode, which matters when nearly every offer was accepted.

export interface Approximation extends Solution {
  spreads: Spreads;
  /** What the offers alone say of the slope. */
  slopeLikelihood: Gaussian;
  /** The same for the coefficient of each feature. */
  featureLikelihoods: Gaussian[];
  logits: Marginals;
  converged: boolean;
}

/** Each update goes this share of the way, since sites that all move at once overshoot together. */
const DAMPING = 0.7;
const MOST_ITERATIONS = 60;

/**
 * Most fits have converged by now. In the others a spread with few groups swings between two values, so from here on each
 * spread goes only half of the way, in logarithms.
 */
const DAMP_SPREADS_FROM = 12;

/** The fit has converged when no term's mean moves by this share of its standard deviation, nor a spread of itself. */
const TOLERANCE = 0.003;

/** Below this variance the logistic curve is so smooth across a logit's posterior that a short rule is exact enough. */
const NARROW = 0.25;
const RULES = { narrow: gaussHermite(6), wide: gaussHermite(24) };

/** A marginal posterior with one factor divided out of it. */
function cavityOf(mean: number, variance: number, { precision, shift }: Gaussian): Gaussian {
  const left = 1 / variance - precision;
  // What remains of a factor that was all of the posterior is rounding error.
  return left * variance > 1e-9 ? { precision: left, shift: mean / variance - shift } : { precision: 0, shift: 0 };
}

/** Each site starts as the quadratic expansion of its likelihood about the overall rate. */
function initialSites({ weights, accepted }: Design): Sites {
  const rate = (1 + dot(weights, accepted)) / weights.reduce((total, weight) => total + weight, 2);
  const [logit, curvature] = [Math.log(rate / (1 - rate)), rate * (1 - rate)];
  return {
    precisions: weights.map((weight) => weight * curvature),
    shifts: weights.map((weight, i) => weight * (curvature * logit + accepted[i] - rate)),
  };
}

/** Moves each site toward the one that gives its logit the mean and variance that its true likelihood would. */
function updateSites(design: Design, logits: Marginals, { precisions, shifts }: Sites): void {
  for (let i = 0; i < shifts.length; i++) {
    const weight = design.weights[i];
    const sign = 1 - 2 * design.accepted[i];
    const variance = 1 / (1 / logits.variances[i] - precisions[i]);
    const mean = variance * (logits.means[i] / logits.variances[i] - shifts[i]);
    const sd = Math.sqrt(variance);
    const { nodes, weights } = variance < NARROW ? RULES.narrow : RULES.wide;
    let mass = 0;
    let first = 0;
    let second = 0;
    for (let k = 0; k < nodes.length; k++) {
      const oneIn = 1 + quickExp(sign * (mean + sd * nodes[k]));
      const part = weight === 1 ? weights[k] / oneIn : weights[k] * quickExp(-weight * Math.log(oneIn));
      mass += part;
      first += part * nodes[k];
      second += part * nodes[k] ** 2;
    }
    const moved = first / mass;
    const precision = Math.max(0, (1 / (second / mass - moved ** 2) - 1) / variance);
    const shift = (mean + sd * moved) * (1 / variance + precision) - mean / variance;
    if (!Number.isFinite(shift)) continue;
    precisions[i] += DAMPING * (precision - precisions[i]);
    shifts[i] += DAMPING * (shift - shifts[i]);
  }
}

/** The lognormal's tail can widen the posterior, but a site must stay proper. This is its least share of the precision. */
const LEAST_SLOPE_SHARE = 1e-3;

function slopeSite(prior: Prior, likelihood: Gaussian): Gaussian {
  const { mean, variance } = slopeMoments(prior, likelihood);
  const precision = Math.max(LEAST_SLOPE_SHARE / variance, 1 / variance - likelihood.precision);
  return { precision, shift: mean * (likelihood.precision + precision) - likelihood.shift };
}

export function expectationPropagation(design: Design, prior: Prior): Approximation {
  const { blocks } = design;
  const sites = initialSites(design);
  const logits = blankMarginals(design.weights.length);
  const priors = initialPriors(design, prior);
  const pooled = pooledTerms(design);
  let spreads = PRIOR_SPREADS;
  let before: number[] = priors.map(() => Infinity);
  for (let iteration = 1; ; iteration++) {
    const extras = blocks.map(({ folded }) => folded.reduce((total, factor) => total + spreads[factor] ** 2, 0));
    const jobVariances = extras.map((extra) => spreads.job ** 2 + extra);
    const solution = solveMixedModel(design, sites, priors, jobVariances);
    const { means, covariance } = solution;
    const jobs = findMarginals(design, solution, logits);
    const likelihoodOf = (term: number): Gaussian => cavityOf(means[term], covariance[term][term], priors[term]);
    const slopeLikelihood = likelihoodOf(SLOPE);
    const featureLikelihoods = design.layout.features.map((_, k) => likelihoodOf(design.layout.firstFeature + k));

    const ofJobs = extras.map((extra, k) => {
      const { precision, shift } = cavityOf(jobs.means[k], jobs.variances[k], gaussian(0, jobVariances[k]));
      return { precision, shift, extra };
    });
    const [next, unseen] = [{ ...spreads }, { ...spreads }];
    ({ shrinking: next.job, unseen: unseen.job } = estimateSpread(SPREAD_PRIORS.job, ofJobs));
    for (const [name, terms] of pooled) {
      const effects = terms.map(likelihoodOf).map(({ precision, shift }) => ({ precision, shift, extra: 0 }));
      ({ shrinking: next[name], unseen: unseen[name] } = estimateSpread(SPREAD_PRIORS[name], effects));
    }
    const old = Object.values(spreads);
    const settled =
      means.every((mean, term) => Math.abs(mean - before[term]) < TOLERANCE * Math.sqrt(covariance[term][term])) &&
      Object.values(next).every((spread, k) => Math.abs(spread - old[k]) < TOLERANCE * spread);
    if (settled || iteration === MOST_ITERATIONS)
      return { ...solution, spreads: unseen, slopeLikelihood, featureLikelihoods, logits, converged: settled };

    if (iteration >= DAMP_SPREADS_FROM)
      for (const name of Object.keys(next) as (keyof Spreads)[]) next[name] = Math.sqrt(next[name] * spreads[name]);
    for (const [name, terms] of pooled) for (const term of terms) priors[term] = gaussian(0, next[name] ** 2);
    [spreads, before] = [next, means];
    priors[SLOPE] = slopeSite(prior, slopeLikelihood);
    updateSites(design, logits, sites);
  }
}
