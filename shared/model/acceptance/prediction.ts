import { firstStep } from '../numerics/bisect.ts';
import { quickExp } from '../numerics/quick-exp.ts';
import { sum } from '../numerics/vectors.ts';
import { Combination } from './combination.ts';
import { DRIFT_COLUMNS, driftColumn, unseenYears } from './drift.ts';
import { featureValue, isTypical } from './features.ts';
import { mixShifter } from './mix.ts';
import { FACTORS, type JobLabels, keyOfJob, type OfferTerms } from './observations.ts';
import {
  FIRST_DRIFT,
  INTERCEPT,
  type Layout,
  MISFIT_SD,
  PEOPLE_POINTS,
  type Posterior,
  SLOPE,
  USUAL_PAY,
} from './posterior.ts';
import type { Rule } from './quadrature.ts';
import { usualValue } from './usual.ts';

/** An offer with everything but its pay settled. */
export type Circumstances = Omit<OfferTerms, 'logRatio'>;

/** For each draw, the chance of acceptance of a package. It rises with pay. Null is the job's usual pay, or its usual item. */
export type AcceptanceCurve = (
  logRatio: number | null,
  items?: OfferTerms['items'],
  into?: Float64Array,
) => Float64Array;

/** The job's position among the labels of each of FACTORS and among the jobs, or -1 where it has none. */
export function groupsOf({ layout }: Posterior, job: JobLabels): number[] {
  const [groups, recorded]: [number[], JobLabels] = [[], { family: null, level: null, location: null }];
  for (let k = 0; k < FACTORS.length; k++) {
    const { labels } = layout.factors[k];
    const label = job[FACTORS[k]];
    groups.push(label === null ? -1 : labels.indexOf(label));
    // A part that no past offer gives cannot tell their jobs apart.
    if (labels.length > 0) recorded[FACTORS[k]] = label;
  }
  const [{ jobs }, key] = [layout, keyOfJob(recorded)];
  // A fit lists its jobs in order, but a part of a posterior need not.
  const sorted = firstStep(jobs.length, (k) => jobs[k] >= key);
  groups.push(jobs[sorted] === key ? sorted : jobs.indexOf(key));
  return groups;
}

export interface CurveOptions {
  /** Forecast offers as recruiters made them, by the observed slope, rather than ask what a change of pay would do. */
  asMade?: boolean;
  /** Curves with different streams draw what is each job's own independently, as a sum over jobs needs. */
  stream?: number;
}

/** This shares no factor with the number of pairs of draws, so streams repeat only after all of them. */
const STREAM_STRIDE = 37;

/** The draws are in a shuffled order, so each rotation of their mirrored pairs is a nearly independent sample. */
function rotate(draws: number[], stream: number): number[] {
  const by = (2 * STREAM_STRIDE * stream) % draws.length;
  return by === 0 ? draws : draws.slice(by).concat(draws.slice(0, by));
}

/** The log ratio of the job's usual offer, at the time of the last offers. */
export function usualLogRatio(posterior: Posterior, job: JobLabels): number {
  return usualValue(posterior.layout.usualPay, groupsOf(posterior, job)) + posterior.layout.payFall;
}

/** For each draw, the part of the logit that all of a job's offers share. */
export function drawJobLogits(posterior: Posterior, groups: number[], stream = 0): Float64Array {
  const { layout, terms, spreads, noise } = posterior;
  const parts = new Combination();
  parts.add(terms[INTERCEPT], 1);
  parts.add(terms[USUAL_PAY], usualValue(layout.usualPay, groups) - layout.usualPay.mean);
  let unseen = spreads.job ** 2;
  for (const [k, factor] of FACTORS.entries()) {
    if (groups[k] >= 0) parts.add(terms[layout.factors[k].firstTerm + groups[k]], 1);
    // A part that the offer leaves out is as open as a new one, unless every past offer left it out too.
    else if (posterior.offers === 0 || layout.factors[k].labels.length > 0) unseen += spreads[factor] ** 2;
  }
  const departure = posterior.departures[groups[FACTORS.length]] ?? { offset: 0, variance: unseen, terms: [] };
  for (const [k, term] of departure.terms.entries()) parts.add(terms[term], -departure.loadings[k]);
  parts.add(rotate(noise.ofJob, stream), Math.sqrt(departure.variance));
  return parts.addTo(new Float64Array(terms[INTERCEPT].length).fill(departure.offset));
}

/** What an offer adds to its job's logit at the usual pay. Whatever it does not say is at the job's usual value. */
export function partsOfOffer(
  { layout, terms, spreads, noise }: Posterior,
  offer: Circumstances,
  groups: number[],
  asMade: boolean,
): Combination {
  const parts = new Combination();
  for (let k = 0; layout.span && offer.time !== null && k < DRIFT_COLUMNS; k++)
    parts.add(terms[FIRST_DRIFT + k], driftColumn(layout.span, k, offer.time));
  for (let k = 0; k < layout.features.length; k++) {
    const usual = usualValue(layout.usualFeatures[k], groups);
    const value = featureValue(layout.features[k], offer) ?? usual;
    if (layout.features[k].source !== 'item') parts.add(terms[layout.firstFeature + k], value);
    else if (asMade) parts.add(terms[layout.firstFeature + k], value - usual);
  }
  parts.add(noise.shared, Math.sqrt(MISFIT_SD ** 2 + spreads.drift ** 2 * unseenYears(layout.span, offer.time)));
  return parts;
}

/** The log ratio of the job's usual offer at a time, which is the origin of its curve. */
export function usualPayAt({ span, usualPay, payTrend }: Layout, groups: number[], time: number | null): number {
  return usualValue(usualPay, groups) + (span && time !== null ? payTrend * driftColumn(span, 0, time) : 0);
}

/** For each draw and each of PEOPLE_POINTS, the odds against that the person adds, and their share. An unused point has none. */
type People = Float64Array;

/** A search asks for thousands of curves of one posterior. */
const peopleByRules = new WeakMap<Rule[], People>();

function peopleOf(rules: Rule[]): People {
  const known = peopleByRules.get(rules);
  if (known) return known;
  const people = new Float64Array(2 * PEOPLE_POINTS * rules.length);
  for (const [d, { nodes, weights }] of rules.entries()) {
    const total = sum(weights);
    for (let k = 0, at = 2 * PEOPLE_POINTS * d; k < PEOPLE_POINTS; k++) {
      people[at++] = Math.exp(-(nodes[k] ?? 0));
      people[at++] = (weights[k] ?? 0) / total;
    }
  }
  peopleByRules.set(rules, people);
  return people;
}

/** Turns each draw's odds against the usual person into the mean chance over its four people. */
function meanOverPeople(people: People, odds: Float64Array): Float64Array {
  for (let d = 0, at = 0; d < odds.length; d++, at += 8) {
    const against = odds[d];
    const chance =
      people[at + 1] / (1 + against * people[at]) +
      people[at + 3] / (1 + against * people[at + 2]) +
      people[at + 5] / (1 + against * people[at + 4]) +
      people[at + 7] / (1 + against * people[at + 6]);
    // The shares may add up to a rounding above 1.
    odds[d] = Math.min(1, chance);
  }
  return odds;
}

/** The bend is not carried further than this many logits from the team's usual offer. */
const FURTHEST_BEND = 1;

/** For each draw, the effect of pay on an offer with these logits at its job's usual pay. */
function drawJobEffects(
  { effects, effectFactors, bends, terms }: Posterior,
  logits: Float64Array,
  stream: number,
): Float64Array {
  const ofJob = rotate(effectFactors.ofJob, stream);
  const [slopes, intercepts] = [new Float64Array(logits.length), terms[INTERCEPT]];
  for (let d = 0; d < slopes.length; d++) {
    const departure = Math.min(FURTHEST_BEND, Math.max(-FURTHEST_BEND, logits[d] - intercepts[d]));
    slopes[d] = effects[d] * ofJob[d] * quickExp(bends[d] * departure);
  }
  return slopes;
}

/** All that one curve needs of the posterior. Pay is a gap in the log ratio from some origin. */
export interface CurveDraws {
  /** For each draw, the logit at the origin, and the effect of pay. */
  logits: ArrayLike<number>;
  slopes: ArrayLike<number>;
  /** Outside these gaps, the effect is multiplied by `beyond`. */
  reach: [number, number];
  beyond: number[];
  /** Absent where the offer says who the person is. */
  people?: Rule[];
}

export function curveWith(
  { layout, payReach, effectFactors, people }: Posterior,
  offer: Circumstances,
  logits: Float64Array,
  slopes: Float64Array,
): CurveDraws {
  return {
    logits,
    slopes,
    reach: payReach,
    beyond: effectFactors.beyond,
    people: isTypical(layout.features, offer) ? people : undefined,
  };
}

/** The curve's origin is `usualPay`. */
export function drawCurve(
  posterior: Posterior,
  offer: Circumstances,
  { asMade = false, stream = 0 }: CurveOptions = {},
): CurveDraws & { usualPay: number; shiftsOf: ReturnType<typeof mixShifter> } {
  const groups = groupsOf(posterior, offer.job);
  const logits = partsOfOffer(posterior, offer, groups, asMade).addTo(drawJobLogits(posterior, groups, stream));
  const slopes = asMade ? Float64Array.from(posterior.terms[SLOPE]) : drawJobEffects(posterior, logits, stream);
  return {
    ...curveWith(posterior, offer, logits, slopes),
    usualPay: usualPayAt(posterior.layout, groups, offer.time),
    shiftsOf: asMade ? undefined : mixShifter(posterior, groups),
  };
}

/** For each draw, the chance at a gap from the curve's origin. `shifts` are what the mix of items adds to the gap. */
export function chancesAt(
  { logits, slopes, reach, beyond, people }: CurveDraws,
  gap: number,
  shifts?: Float64Array,
  into: Float64Array = new Float64Array(logits.length),
): Float64Array {
  const within = Math.min(reach[1], Math.max(reach[0], gap));
  const further = gap - within;
  for (let d = 0; d < into.length; d++) {
    const pay = within + beyond[d] * further + (shifts ? shifts[d] : 0);
    into[d] = quickExp(-logits[d] - slopes[d] * pay);
  }
  if (people) return meanOverPeople(peopleOf(people), into);
  for (let d = 0; d < into.length; d++) into[d] = 1 / (1 + into[d]);
  return into;
}

export function acceptanceCurve(
  posterior: Posterior,
  circumstances: Circumstances,
  options?: CurveOptions,
): AcceptanceCurve {
  const curve = drawCurve(posterior, circumstances, options);
  const { usualPay, shiftsOf } = curve;
  return (logRatio, items = circumstances.items, into = undefined) =>
    chancesAt(curve, (logRatio ?? usualPay) - usualPay, shiftsOf?.(items), into);
}

/** A log ratio this near the end of the range is on it: the difference is rounding. */
const ON_THE_EDGE = 1e-8;

/** Whether pay, relative to reference pay, lies outside the range of the past offers. */
export function isExtrapolated({ payRange }: Posterior, logRatio: number): boolean {
  return payRange === null || logRatio < payRange[0] - ON_THE_EDGE || logRatio > payRange[1] + ON_THE_EDGE;
}
