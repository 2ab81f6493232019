import normalQuantile from '@stdlib/stats-base-dists-normal-quantile';
import { evenly } from '../numerics/evenly.ts';
import { randomStream } from '../numerics/random.ts';
import { addMultiple } from '../numerics/vectors.ts';
import type { Design } from './design.ts';
import { choleskyOf, type Solution } from './mixed-model.ts';
import { SLOPE } from './posterior.ts';
import type { Gaussian, Prior } from './priors.ts';
import { gaussRule, type Rule } from './quadrature.ts';
import { effectMarginal, effectQuantile, slopeGivenEffect } from './slope.ts';
import { usualValue } from './usual.ts';

/** Stratified and antithetic, so many draws put a mean chance within about 0.1 points of its limit. */
export const DRAWS = 500;

/** Draws keep four decimals, far below their own error, so that they are short when stored. */
export const shorten = (value: number): number => Math.round(value * 1e4) / 1e4 || 0;

/** The middle of each of DRAWS equal strata of 0..1, shuffled by a name, with each pair of draws mirrored. */
function stratifiedShares(name: string | number): number[] {
  const random = randomStream('acceptance', name);
  return Array.from({ length: DRAWS / 2 }, (_, k) => ({ share: (k + 0.5) / DRAWS, place: random() }))
    .sort((a, b) => a.place - b.place)
    .flatMap(({ share }) => (random() < 0.5 ? [share, 1 - share] : [1 - share, share]));
}

/** The backtest fits many models, and all take the same draws. */
const normalsByName = new Map<string | number, readonly number[]>();

export function standardNormals(name: string | number): readonly number[] {
  const normals = normalsByName.get(name) ?? stratifiedShares(name).map((share) => normalQuantile(share, 0, 1));
  normalsByName.set(name, normals);
  return normals;
}

/** Draws of the effect of pay from its own skewed marginal, and of the observed slope given each. */
export function drawEffects(prior: Prior, likelihood: Gaussian): { effects: number[]; slopes: number[] } {
  const marginal = effectMarginal(prior, likelihood);
  const effects = stratifiedShares(SLOPE).map((share) => effectQuantile(marginal, share));
  const slopes = standardNormals('seen').map((normal, d) => {
    const { mean, variance } = slopeGivenEffect(prior, likelihood, effects[d]);
    return mean + Math.sqrt(variance) * normal;
  });
  return { effects: effects.map(shorten), slopes };
}

/** The other terms come from their normal posterior given the observed slope. */
export function drawTerms({ means, covariance }: Solution, slopes: number[]): number[][] {
  const root = choleskyOf(covariance).lowerTriangularMatrix.to2DArray();
  const normals = means.map((_, term) =>
    term === SLOPE ? slopes.map((value) => (value - means[SLOPE]) / root[SLOPE][SLOPE]) : standardNormals(term),
  );
  return means.map((mean, term) => {
    const draws = new Float64Array(DRAWS).fill(mean);
    for (let other = 0; other <= term; other++) addMultiple(draws, root[term][other], normals[other]);
    return [...draws].map(shorten);
  });
}

/** So many past offers stand for the people who get one, and so many points for those in each draw. */
const PEOPLE = { sampled: 2000, points: 4 };

/** For each draw, the distribution over past offers of what the person adds to the logit of the job's usual person. */
export function drawPeople({ layout, observations, columns, width, groups }: Design, terms: number[][]): Rule[] {
  const sample = evenly(observations.length, PEOPLE.sampled);
  const personal = layout.features.flatMap(({ source }, k) => {
    if (source === 'item') return [];
    const term = layout.firstFeature + k;
    const gaps = sample.map((i) => columns[i * width + term] - usualValue(layout.usualFeatures[k], groups[i]));
    return [{ draws: terms[term], gaps }];
  });
  const total = sample.reduce((sum, i) => sum + observations[i].weight, 0);
  const shares = Float64Array.from(sample, (i) => observations[i].weight / total);
  const logits = new Float64Array(sample.length);
  return Array.from({ length: DRAWS }, (_, d) => {
    if (personal.length === 0) return { nodes: [0], weights: [1] };
    logits.fill(0);
    for (const { draws, gaps } of personal) addMultiple(logits, draws[d], gaps);
    const { nodes, weights } = gaussRule(logits, shares, PEOPLE.points);
    return { nodes: nodes.map(shorten), weights: weights.map(shorten) };
  });
}
