import { TAIL } from '../numerics/credible-interval.ts';
import { logistic } from '../numerics/logistic.ts';
import { mean, quantileSorted, robustDeviation } from '../numerics/statistics.ts';
import { buildDesign } from './design.ts';
import { drawEffects, drawPeople, drawTerms, shorten, standardNormals } from './draws.ts';
import { expectationPropagation } from './expectation-propagation.ts';
import { isTypical } from './features.ts';
import { type Observation, type OfferTerms, OrderedOffers } from './observations.ts';
import { type Posterior, SLOPE } from './posterior.ts';
import type { Prior } from './priors.ts';
import { slopeMoments } from './slope.ts';
import { knownOf } from './usual.ts';
import { drawWorths } from './worth.ts';

/**
 * The standard deviations of the log of two factors on the effect of pay, which no number of offers removes: a job's own
 * effect differs from the team's, and the curve may bend beyond the offers.
 */
const EFFECT_DOUBT = { ofJob: 0.2, beyond: 0.4 };

/**
 * The curve is not truly logistic, so pay may do more for unlikely offers than for likely ones, or less. Near a chance of
 * 75% the bend is about 0.2 for a probit, and about -0.5 where a tenth refuse at any pay. The prior lies between those.
 */
const BEND = { mean: -0.15, sd: 0.4 };

const NO_OFFERS = { precision: 0, shift: 0 };

/** The logistic of a normal logit has nearly the mean logistic(mean / √(1 + this × variance)) (MacKay, 1992). */
const PROBIT_SCALE = Math.PI / 8;

/** An offer this many robust standard deviations beyond the next one is a stray. In log pay, it is at least 0.1 beyond. */
const STRAY = { deviations: 3, least: 0.1 };

/** The range of pay that the offers have tried. One stray offer at either end does not widen it. */
function triedRange(sorted: Float64Array, gaps: Float64Array): [number, number] {
  const [lowest, highest] = [sorted[0], sorted[sorted.length - 1]];
  if (sorted.length < 5) return [lowest, highest];
  const reach = Math.max(STRAY.least, STRAY.deviations * robustDeviation(gaps));
  const endOf = (end: number, next: number): number => (Math.abs(end - next) > reach ? next : end);
  return [endOf(lowest, sorted[1]), endOf(highest, sorted[sorted.length - 2])];
}

/**
 * Fits the acceptance model. The result depends on nothing but the set of observations and the prior. A posterior that is
 * `onlyFor` some offers has no people unless one of them needs those.
 */
export function fitAcceptance(given: Observation[], prior: Prior, onlyFor?: OfferTerms[]): Posterior {
  const observations = given.filter(({ weight }) => weight > 0);
  const offers = new OrderedOffers(observations);
  const design = buildDesign(offers);
  const { logRatios } = design;
  const fit = expectationPropagation(design, prior);
  const { effects, slopes } = drawEffects(prior, fit.slopeLikelihood);
  const terms = drawTerms(fit, slopes);

  const { precision, shift } = fit.slopeLikelihood;
  const priorShare = shorten(1 / (1 + precision * slopeMoments(prior, NO_OFFERS).variance));
  // The prior is already a belief about any job at any pay, so the doubt grows only as the offers narrow it.
  const drawFactors = (name: keyof typeof EFFECT_DOUBT): number[] =>
    standardNormals(name).map((normal) => shorten(Math.exp(normal * EFFECT_DOUBT[name] * Math.sqrt(1 - priorShare))));

  const ratios = knownOf(logRatios).sort();
  const gaps = knownOf(design.columns[SLOPE].map((gap, i) => (Number.isNaN(logRatios[i]) ? Number.NaN : gap))).sort();
  const reach = (share: number): number => (gaps.length > 0 ? quantileSorted(gaps, share) : 0);
  const { means, variances } = fit.logits;
  const fitted = means.map((logit, i) => logistic(logit / Math.sqrt(1 + PROBIT_SCALE * variances[i])));
  return {
    layout: design.layout,
    terms,
    departures: fit.departures,
    spreads: fit.spreads,
    effects,
    noise: { shared: standardNormals('noise').map(shorten), ofJob: standardNormals('job').map(shorten) },
    effectFactors: { ofJob: drawFactors('ofJob'), beyond: drawFactors('beyond') },
    bends: standardNormals('bend').map((normal) => shorten(BEND.mean + BEND.sd * normal)),
    worths: drawWorths(prior, design.layout, fit.featureLikelihoods, effects).map((drawn, item) => ({
      ...drawn,
      cash: prior.items?.[item].cash ?? false,
      typical: mean(knownOf(offers.column(({ items }) => items[item]))) || 0,
    })),
    people:
      onlyFor?.some((offer) => isTypical(design.layout.features, offer)) === false ? [] : drawPeople(design, terms),
    offers: observations.length,
    accepted: design.accepted.reduce((total, one) => total + one, 0),
    fittedRate: observations.length > 0 ? mean(fitted) : null,
    payRange: gaps.length > 0 ? triedRange(ratios, gaps) : null,
    payReach: [Math.min(0, reach(TAIL)), Math.max(0, reach(1 - TAIL))],
    priorShare,
    expectedSlope: prior.seen * prior.slope,
    dataSlope: precision > 0 ? { estimate: shift / precision, stdError: 1 / Math.sqrt(precision) } : null,
  };
}
