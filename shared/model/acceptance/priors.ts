import normalQuantile from '@stdlib/stats-base-dists-normal-quantile';
import { bisect } from '../numerics/bisect.ts';
import { logistic } from '../numerics/logistic.ts';
import type { Design } from './design.ts';
import { unseenYears } from './drift.ts';
import type { Feature } from './features.ts';
import { FACTORS } from './observations.ts';
import { FIRST_DRIFT, INTERCEPT, MISFIT_SD, SLOPE, type Spreads, USUAL_PAY } from './posterior.ts';
import { gaussHermite } from './quadrature.ts';

/** A normal prior on an item's departure, which worth.ts defines. The salary's has no spread. */
export interface ItemPrior {
  cash: boolean;
  mean: number;
  sd: number;
}

/** The priors that the settings can change. */
export interface Prior {
  /** The median of b. Nine tenths of it lie within a factor of `slopeFactor`. */
  slope: number;
  slopeFactor: number;
  /** The mean and the standard deviation of the share of b that past offers show: 1 and 0 if pay was set at random. */
  seen: number;
  seenSd: number;
  /** The mean chance of acceptance with no offers, and the standard deviation of the team's logit about it. */
  acceptance: number;
  acceptanceSd: number;
  /** In the order of an offer's items. */
  items?: ItemPrior[];
  /** The positions of the covariates that are the log ratio of a rival's offer. */
  rivalOffers?: number[];
}

/** A normal density in natural parameters: its precision, and its precision times its mean. */
export interface Gaussian {
  precision: number;
  shift: number;
}

/** A spike and a slab: a spread is 0, or with this chance it is exponential with this mean, in logits. */
export interface SpreadPrior {
  chance: number;
  mean: number;
}

/**
 * Groups stay together until the offers part them. A spread of 0.3 is about 6 points at 70%. A swing in acceptance is
 * rare and large, so a run of luck in the last few offers, which would move every package, counts for little.
 */
export const SPREAD_PRIORS: Record<keyof Spreads, SpreadPrior> = {
  family: { chance: 0.5, mean: 0.3 },
  level: { chance: 0.5, mean: 0.3 },
  location: { chance: 0.3, mean: 0.25 },
  job: { chance: 0.5, mean: 0.25 },
  drift: { chance: 0.1, mean: 0.4 },
};

/** The root mean square of each spread under its prior. */
export const PRIOR_SPREADS = Object.fromEntries(
  Object.entries(SPREAD_PRIORS).map(([name, { chance, mean }]) => [name, mean * Math.sqrt(2 * chance)]),
) as Spreads;

/** In logits a year. Pay that falls 1% a year behind the market, at a slope of 5, is this. A faster fall is a swing. */
const TREND_SD = 0.05;

/** In logits. A fact about the person may do as much as a third more pay would. */
const FEATURE_SD = { score: 0.7, covariate: 1 };

/** An item's coefficient is the product of the lognormal effect of pay and the item's departure. These are its moments. */
function itemCoefficient(prior: Prior, { index, scale }: Feature): Gaussian {
  const { mean, sd } = prior.items?.[index] ?? { mean: 0, sd: 0 };
  const [effect, spread] = [
    scale * prior.slope * Math.exp(logSlopeSd(prior) ** 2 / 2),
    Math.exp(logSlopeSd(prior) ** 2),
  ];
  return gaussian(effect * mean, effect ** 2 * (spread * (mean ** 2 + sd ** 2) - mean ** 2));
}

/** More pay from a rival works against us much as less pay from us would. It is seldom told exactly, so it counts for half. */
const RIVAL_EFFECT = { mean: -0.5, sd: 0.25 };

function featurePrior(prior: Prior, feature: Feature): Gaussian {
  const { source, index, reads, scale } = feature;
  if (source === 'item') return itemCoefficient(prior, feature);
  if (source === 'covariate' && reads === 'number' && prior.rivalOffers?.includes(index))
    return gaussian(RIVAL_EFFECT.mean * prior.slope * scale, (RIVAL_EFFECT.sd * prior.slope * scale) ** 2);
  return gaussian(0, FEATURE_SD[source] ** 2);
}

export const logSlopeSd = ({ slopeFactor }: Prior): number => Math.log(slopeFactor) / normalQuantile(0.95, 0, 1);

export const gaussian = (mean: number, variance: number): Gaussian => ({
  precision: 1 / variance,
  shift: mean / variance,
});

const INTERCEPT_RULE = gaussHermite(20);

/** The logit about which a job of which nothing is known has the prior's chance as its mean. */
function interceptMean({ acceptance, acceptanceSd }: Prior): number {
  const { drift, ...others } = PRIOR_SPREADS;
  const ofGroups = Math.hypot(drift * Math.sqrt(unseenYears(null, null)), ...Object.values(others));
  const sd = Math.hypot(acceptanceSd, ofGroups, MISFIT_SD);
  const { nodes, weights } = INTERCEPT_RULE;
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
  const { span, payTrend, features, firstFeature } = design.layout;
  const priors = new Array<Gaussian>(design.size);
  priors[SLOPE] = gaussian(prior.seen * prior.slope, (prior.slope * logSlopeSd(prior)) ** 2);
  priors[INTERCEPT] = gaussian(interceptMean(prior), prior.acceptanceSd ** 2);
  // Mundlak's term. A job that is usually paid more may gain by it in full, or only keep up with a dearer market.
  priors[USUAL_PAY] = gaussian(prior.slope / 2, prior.slope ** 2);
  // Pay that rises against its reference most likely keeps up with the market, but it may be a real rise.
  if (span) priors[FIRST_DRIFT] = gaussian(0, TREND_SD ** 2 + (prior.slope * payTrend) ** 2);
  for (const [k, feature] of features.entries()) priors[firstFeature + k] = featurePrior(prior, feature);
  for (const [name, terms] of pooledTerms(design))
    for (const term of terms) priors[term] = gaussian(0, PRIOR_SPREADS[name] ** 2);
  return priors;
}

/** The grid of a spread runs to this many of its slab's means, for data that overrule the prior. */
const SPREAD_GRID = { points: 60, means: 12 };

/** The grid is denser near 0, where much data can pin a spread down. These are in units of the slab's mean. */
const ROOTS = Array.from({ length: SPREAD_GRID.points }, (_, k) => (k + 0.5) / SPREAD_GRID.points);
const SPREADS = Float64Array.from([0, ...ROOTS], (root) => root ** 2 * SPREAD_GRID.means);
const LOG_SLAB = normalizeLogs(Float64Array.from(ROOTS, (root, k) => Math.log(root) - SPREADS[k + 1])).map(Math.log);

/** Two summaries of a spread's posterior. */
export interface SpreadEstimate {
  /** The one spread that shrinks a typical effect as much as the whole posterior does on average. */
  shrinking: number;
  /** The root of its mean square, which is the standard deviation of an effect that has no data. */
  unseen: number;
}

/** What the data alone say of an effect. `extra` is its variance from elsewhere than the spread. */
type Effect = Gaussian & { extra: number };

/** A product of factors above 1 is safe from overflow while it is below this. */
const LARGE = 1e150;

/** The log likelihood of a spread. The logarithm is taken of a running product, and so only now and then. */
function logLikelihood(effects: Effect[], spread: number): number {
  let total = 0;
  let widenings = 1;
  for (let k = 0; k < effects.length; k++) {
    const { precision, shift, extra } = effects[k];
    const variance = spread * spread + extra;
    const widening = 1 + precision * variance;
    total += (shift * shift * variance) / widening;
    widenings *= widening;
    if (widenings < LARGE) continue;
    total -= Math.log(widenings);
    widenings = 1;
  }
  return 0.5 * (total - Math.log(widenings));
}

/** The posterior of the spread that some effects share. */
export function estimateSpread({ chance, mean }: SpreadPrior, effects: Effect[]): SpreadEstimate {
  const logs = new Float64Array(SPREADS.length);
  for (let k = 0; k < logs.length; k++)
    logs[k] = (k === 0 ? Math.log(1 / chance - 1) : LOG_SLAB[k - 1]) + logLikelihood(effects, SPREADS[k] * mean);
  const masses = normalizeLogs(logs);
  const typical = effects.reduce((total, { precision }) => total + precision, 0) / Math.max(1, effects.length);
  let [variance, meanSquare] = [0, 0];
  for (let k = 0; k < masses.length; k++) {
    const square = (SPREADS[k] * mean) ** 2;
    variance += (masses[k] * square) / (1 + typical * square);
    meanSquare += masses[k] * square;
  }
  return { shrinking: Math.sqrt(variance / (1 - typical * variance)), unseen: Math.sqrt(meanSquare) };
}

/** Turns logarithms, up to a constant, into masses that sum to 1. */
export function normalizeLogs(logs: Float64Array): Float64Array {
  let [top, total] = [-Infinity, 0];
  for (let k = 0; k < logs.length; k++) top = Math.max(top, logs[k]);
  for (let k = 0; k < logs.length; k++) {
    logs[k] = Math.exp(logs[k] - top);
    total += logs[k];
  }
  for (let k = 0; k < logs.length; k++) logs[k] /= total;
  return logs;
}
