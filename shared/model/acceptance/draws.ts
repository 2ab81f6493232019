import normalQuantile from '@stdlib/stats-base-dists-normal-quantile';
import { firstStep } from '../numerics/bisect.ts';
import { evenly } from '../numerics/evenly.ts';
import { randomStream } from '../numerics/random.ts';
import { choleskyRoot } from './cholesky.ts';
import { Combination } from './combination.ts';
import type { Design } from './design.ts';
import type { Solution } from './mixed-model.ts';
import { PEOPLE_POINTS, SLOPE } from './posterior.ts';
import type { Gaussian, Prior } from './priors.ts';
import { gaussRules, type Rule } from './quadrature.ts';
import { effectMarginal, effectQuantile, slopeGivenEffect } from './slope.ts';
import { usualValue } from './usual.ts';

/** Stratified and antithetic, so many draws put a mean chance within about 0.1 points of its limit. */
export const DRAWS = 500;

/** Draws keep four decimals, far below their own error, so that they are short when stored. */
export const shorten = (value: number): number => Math.round(value * 1e4) / 1e4 || 0;

/** The middle of one of DRAWS equal strata of 0..1. */
const shareOf = (stratum: number): number => (stratum + 0.5) / DRAWS;

/** The strata, shuffled by a name, with each pair of draws mirrored. */
function shuffledStrata(name: string | number): number[] {
  const random = randomStream('acceptance', name);
  const places = Float64Array.from({ length: DRAWS / 2 }, () => random());
  const strata: number[] = [];
  for (const lower of [...places.keys()].sort((a, b) => places[a] - places[b])) {
    const first = random() < 0.5 ? lower : DRAWS - 1 - lower;
    strata.push(first, DRAWS - 1 - first);
  }
  return strata;
}

/** The normal quantile of each stratum's middle. */
const STRATA_NORMALS = Array.from({ length: DRAWS }, (_, k) => normalQuantile(shareOf(k), 0, 1));

/** The backtest fits many models, and all take the same draws. */
const normalsByName = new Map<string | number, readonly number[]>();

export function standardNormals(name: string | number): readonly number[] {
  const normals = normalsByName.get(name) ?? shuffledStrata(name).map((stratum) => STRATA_NORMALS[stratum]);
  normalsByName.set(name, normals);
  return normals;
}

const SLOPE_STRATA = shuffledStrata(SLOPE);

/** Draws of the effect of pay from its own skewed marginal, and of the observed slope given each. */
export function drawEffects(prior: Prior, likelihood: Gaussian): { effects: number[]; slopes: number[] } {
  const marginal = effectMarginal(prior, likelihood);
  const effects = SLOPE_STRATA.map((stratum) => effectQuantile(marginal, shareOf(stratum)));
  const slopes = standardNormals('seen').map((normal, d) => {
    const { mean, variance } = slopeGivenEffect(prior, likelihood, effects[d]);
    return mean + Math.sqrt(variance) * normal;
  });
  return { effects: effects.map(shorten), slopes };
}

/** The other terms come from their normal posterior given the observed slope. */
export function drawTerms({ means, covariance }: Solution, slopes: number[]): number[][] {
  const root = choleskyRoot(covariance);
  const normals = means.map((_, term) =>
    term === SLOPE ? slopes.map((value) => (value - means[SLOPE]) / root[SLOPE][SLOPE]) : standardNormals(term),
  );
  return means.map((mean, term) => {
    const sum = new Combination();
    for (let other = 0; other <= term; other++) sum.add(normals[other], root[term][other]);
    const draws = sum.addTo(new Float64Array(DRAWS).fill(mean));
    const kept: number[] = [];
    for (let d = 0; d < DRAWS; d++) kept.push(shorten(draws[d]));
    return kept;
  });
}

/** So many past offers stand for the people who get one. */
const PEOPLE_SAMPLED = 2000;

/** For each draw, the distribution over past offers of what the person adds to the logit of the job's usual person. */
export function drawPeople({ layout, columns, blocks, weights }: Design, terms: number[][]): Rule[] {
  const sample = evenly(weights.length, PEOPLE_SAMPLED);
  const groups = sample.map((i) => blocks[firstStep(blocks.length, (j) => blocks[j].to > i)].groups);
  const personal = layout.features.flatMap(({ source }, k) => {
    if (source === 'item') return [];
    const term = layout.firstFeature + k;
    const gaps = sample.map((i, at) => columns[term][i] - usualValue(layout.usualFeatures[k], groups[at]));
    return [{ draws: terms[term], gaps }];
  });
  const total = sample.reduce((sum, i) => sum + weights[i], 0);
  const ruleOf = gaussRules(
    Float64Array.from(sample, (i) => weights[i] / total),
    PEOPLE_POINTS,
  );
  const logits = new Float64Array(sample.length);
  return Array.from({ length: DRAWS }, (_, d) => {
    if (personal.length === 0) return { nodes: [0], weights: [1] };
    const sum = new Combination();
    for (const { draws, gaps } of personal) sum.add(gaps, draws[d]);
    const rule = ruleOf(sum.addTo(logits.fill(0)));
    return { nodes: rule.nodes.map(shorten), weights: rule.weights.map(shorten) };
  });
}
