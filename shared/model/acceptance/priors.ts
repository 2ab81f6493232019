import normalQuantile from '@stdlib/stats-base-dists-normal-quantile';
import type { Design } from './design.ts';
import { unseenYears } from './drift.ts';
import { FACTORS } from './observations.ts';
import { FIRST_DRIFT, INTERCEPT, SLOPE, type Spreads, USUAL_PAY } from './posterior.ts';
import { gaussHermite } from './quadrature.ts';
import { bisect, logistic } from './summaries.ts';

/** The two priors that the settings can change. */
export interface Prior {
  /** The median of b. Nine tenths of it lie within a factor of `slopeFactor`. */
  slope: number;
  slopeFactor: number;
  /** The mean chance of acceptance with no offers, and the standard deviation of the team's logit about it. */
  acceptance: number;
  acceptanceSd: number;
}

/** A normal density in natural parameters: its precision, and its precision times its mean. */
export interface Gaussian {
  precision: number;
  shift: number;
}

/** The scales of the half-normal priors on the spreads, in logits. A spread of 0.4 is about 8 points at 70%. */
export const SPREAD_SCALES: Spreads = { family: 0.4, level: 0.4, location: 0.25, job: 0.3, drift: 0.3 };

/** In logits a year. Pay that falls 4% a year behind the market, at a slope of 6, is about this. */
const TREND_SD = 0.25;

/** In logits. An item seldom does more than a fifth more pay would; a fact about the person may do twice that. */
const FEATURE_SD = { item: 0.5, score: 0.7, covariate: 1 };

export const logSlopeSd = ({ slopeFactor }: Prior): number => Math.log(slopeFactor) / normalQuantile(0.95, 0, 1);

export const gaussian = (mean: number, variance: number): Gaussian => ({
  precision: 1 / variance,
  shift: mean / variance,
});

/** The logit about which a job of which nothing is known has the prior's chance as its mean. */
function interceptMean({ acceptance, acceptanceSd }: Prior): number {
  const { drift, ...others } = SPREAD_SCALES;
  const sd = Math.hypot(acceptanceSd, drift * Math.sqrt(unseenYears(null, null)), ...Object.values(others));
  const { nodes, weights } = gaussHermite(20);
  const chance = (centre: number): number =>
    nodes.reduce((total, node, k) => total + weights[k] * logistic(centre + sd * node), 0);
  return bisect((centre) => chance(centre) >= acceptance, -30, 30);
}

/** The terms that share each spread. The jobs' departures are not terms. */
export function pooledTerms({ layout }: Design): [keyof Spreads, number[]][] {
  const range = (from: number, to: number): number[] => Array.from({ length: to - from }, (_, k) => from + k);
  return [
    ...layout.factors.map(({ labels, firstTerm }, k): [keyof Spreads, number[]] => [
      FACTORS[k],
      range(firstTerm, firstTerm + labels.length),
    ]),
    ['drift', layout.span ? range(FIRST_DRIFT + 1, layout.firstFeature) : []],
  ];
}

/** Each term's prior at the start of the fit, which then revises the slope's and those of the pooled terms. */
export function initialPriors(design: Design, prior: Prior): Gaussian[] {
  const { span, features, firstFeature } = design.layout;
  const priors = new Array<Gaussian>(design.size);
  priors[SLOPE] = gaussian(prior.slope, (prior.slope * logSlopeSd(prior)) ** 2);
  priors[INTERCEPT] = gaussian(interceptMean(prior), prior.acceptanceSd ** 2);
  // Mundlak's term. A job that is usually paid more may gain by it in full, or only keep up with a dearer market.
  priors[USUAL_PAY] = gaussian(prior.slope / 2, prior.slope ** 2);
  if (span) priors[FIRST_DRIFT] = gaussian(0, TREND_SD ** 2);
  for (const [k, { source }] of features.entries()) priors[firstFeature + k] = gaussian(0, FEATURE_SD[source] ** 2);
  for (const [name, terms] of pooledTerms(design))
    for (const term of terms) priors[term] = gaussian(0, SPREAD_SCALES[name] ** 2);
  return priors;
}

/** The grid of a spread runs to this many of its prior's scales, for data that overrule the prior. */
const SPREAD_GRID = { points: 80, scales: 8 };

/**
 * The root of a spread's posterior mean square, given what the data alone say of each effect that shares it.
 * `extra` is variance that an effect has from elsewhere.
 */
export function estimateSpread(scale: number, effects: (Gaussian & { extra: number })[]): number {
  // The grid is denser near 0, where much data can pin a spread down.
  const roots = Array.from({ length: SPREAD_GRID.points }, (_, k) => (k + 0.5) / SPREAD_GRID.points);
  const spreads = roots.map((root) => root ** 2 * SPREAD_GRID.scales * scale);
  const logDensities = spreads.map((spread, k) => {
    let total = Math.log(roots[k]) - 0.5 * (spread / scale) ** 2;
    for (const { precision, shift, extra } of effects) {
      const variance = spread ** 2 + extra;
      const widening = 1 + precision * variance;
      total += 0.5 * ((shift ** 2 * variance) / widening - Math.log(widening));
    }
    return total;
  });
  const masses = normalizeLogs(logDensities);
  return Math.sqrt(spreads.reduce((total, spread, k) => total + masses[k] * spread ** 2, 0));
}

/** Masses that sum to 1, from their logarithms up to a constant. */
export function normalizeLogs(logs: number[]): number[] {
  const top = Math.max(...logs);
  const masses = logs.map((log) => Math.exp(log - top));
  const total = masses.reduce((sum, mass) => sum + mass, 0);
  return masses.map((mass) => mass / total);
}
