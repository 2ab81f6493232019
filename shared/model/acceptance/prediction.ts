import { addMultiple, sum } from '../numerics/vectors.ts';
import { driftColumns, unseenYears } from './drift.ts';
import { featureValue } from './features.ts';
import { mixShifter } from './mix.ts';
import { FACTORS, type JobLabels, keyOfJob, type OfferTerms } from './observations.ts';
import { FIRST_DRIFT, INTERCEPT, MISFIT_SD, type Posterior, SLOPE, USUAL_PAY } from './posterior.ts';
import type { Rule } from './quadrature.ts';
import { usualValue } from './usual.ts';

/** An offer with everything but its pay settled. */
export type Circumstances = Omit<OfferTerms, 'logRatio'>;

/** For each draw, the chance of acceptance of a package. It rises with pay. Null is the job's usual pay, or its usual item. */
export type AcceptanceCurve = (logRatio: number | null, items?: OfferTerms['items']) => Float64Array;

/** The job's position among the labels of each of FACTORS and among the jobs, or -1 where it has none. */
export function groupsOf({ layout }: Posterior, job: JobLabels): number[] {
  const ofFactors = FACTORS.map((factor, k) => {
    const label = job[factor];
    return label === null ? -1 : layout.factors[k].labels.indexOf(label);
  });
  // A part that no past offer gives cannot tell their jobs apart.
  const unrecorded = FACTORS.filter((_, k) => layout.factors[k].labels.length === 0).map((factor) => [factor, null]);
  return [...ofFactors, layout.jobs.indexOf(keyOfJob({ ...job, ...Object.fromEntries(unrecorded) }))];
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

/** For each draw, the logit at the job's usual pay. Whatever the offer does not say is at the job's usual value. */
function drawLogits(
  posterior: Posterior,
  offer: OfferTerms,
  groups: number[],
  { asMade, stream = 0 }: CurveOptions,
): Float64Array {
  const { layout, terms, spreads, noise } = posterior;
  const logits = new Float64Array(terms[INTERCEPT]);
  const add = (draws: number[], times: number): void => addMultiple(logits, times, draws);
  add(terms[USUAL_PAY], usualValue(layout.usualPay, groups) - layout.usualPay.mean);
  if (layout.span && offer.time !== null)
    for (const [k, column] of driftColumns(layout.span, offer.time).entries()) add(terms[FIRST_DRIFT + k], column);
  for (const [k, feature] of layout.features.entries()) {
    const usual = usualValue(layout.usualFeatures[k], groups);
    const value = featureValue(feature, offer) ?? usual;
    if (feature.source !== 'item') add(terms[layout.firstFeature + k], value);
    else if (asMade) add(terms[layout.firstFeature + k], value - usual);
  }

  let unseen = spreads.job ** 2;
  for (const [k, factor] of FACTORS.entries()) {
    if (groups[k] >= 0) add(terms[layout.factors[k].firstTerm + groups[k]], 1);
    // A part that the offer leaves out is as open as a new one, unless every past offer left it out too.
    else if (posterior.offers === 0 || layout.factors[k].labels.length > 0) unseen += spreads[factor] ** 2;
  }
  const departure = posterior.departures[groups[FACTORS.length]] ?? { offset: 0, variance: unseen, terms: [] };
  for (const [k, term] of departure.terms.entries()) add(terms[term], -departure.loadings[k]);
  add(rotate(noise.ofJob, stream), Math.sqrt(departure.variance));
  add(noise.shared, Math.sqrt(MISFIT_SD ** 2 + spreads.drift ** 2 * unseenYears(layout.span, offer.time)));
  for (let d = 0; d < logits.length; d++) logits[d] += departure.offset;
  return logits;
}

/** The people of every draw side by side: the odds against that each adds, and their shares. Unused places have none. */
interface People {
  odds: Float64Array;
  shares: Float64Array;
  each: number;
}

/** A search asks for thousands of curves of one posterior. */
const peopleByRules = new WeakMap<Rule[], People>();

function peopleOf(rules: Rule[]): People {
  const known = peopleByRules.get(rules);
  if (known) return known;
  const each = Math.max(...rules.map(({ nodes }) => nodes.length));
  const size = each * rules.length;
  const people = { odds: new Float64Array(size).fill(1), shares: new Float64Array(size), each };
  for (const [d, { nodes, weights }] of rules.entries()) {
    const total = sum(weights);
    for (const [k, node] of nodes.entries()) {
      people.odds[d * each + k] = Math.exp(-node);
      people.shares[d * each + k] = weights[k] / total;
    }
  }
  peopleByRules.set(rules, people);
  return people;
}

function meanOverPeople({ odds, shares, each }: People, draw: number, against: number): number {
  let chance = 0;
  for (let at = draw * each; at < (draw + 1) * each; at++) chance += shares[at] / (1 + against * odds[at]);
  // The shares may add up to a rounding above 1.
  return Math.min(1, chance);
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
  return logits.map((logit, d) => {
    const departure = Math.min(FURTHEST_BEND, Math.max(-FURTHEST_BEND, logit - terms[INTERCEPT][d]));
    return effects[d] * ofJob[d] * Math.exp(bends[d] * departure);
  });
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

/** With no score and no covariate, the curve is the mean over the people who get such an offer. Its origin is `usualPay`. */
export function drawCurve(
  posterior: Posterior,
  circumstances: Circumstances,
  { asMade = false, stream = 0 }: CurveOptions = {},
): CurveDraws & { usualPay: number; shiftsOf: ReturnType<typeof mixShifter> } {
  const { layout, terms, effectFactors, payReach } = posterior;
  const offer = { ...circumstances, logRatio: null };
  const groups = groupsOf(posterior, offer.job);
  const logits = drawLogits(posterior, offer, groups, { asMade, stream });
  const [years] = layout.span && offer.time !== null ? driftColumns(layout.span, offer.time) : [0];
  const isTypical = layout.features.every((one) => one.source === 'item' || featureValue(one, offer) === undefined);
  return {
    logits,
    slopes: asMade ? terms[SLOPE] : drawJobEffects(posterior, logits, stream),
    reach: payReach,
    beyond: effectFactors.beyond,
    people: isTypical ? posterior.people : undefined,
    usualPay: usualValue(layout.usualPay, groups) + layout.payTrend * years,
    shiftsOf: asMade ? undefined : mixShifter(posterior, groups),
  };
}

/** For each draw, the chance at a gap from the curve's origin. `shifts` are what the mix of items adds to the gap. */
export function chancesAt(curve: CurveDraws, gap: number, shifts?: Float64Array): Float64Array {
  const { logits, slopes, reach, beyond } = curve;
  const people = curve.people && peopleOf(curve.people);
  const within = Math.min(reach[1], Math.max(reach[0], gap));
  const chances = new Float64Array(logits.length);
  for (let d = 0; d < logits.length; d++) {
    const pay = within + beyond[d] * (gap - within) + (shifts ? shifts[d] : 0);
    const against = Math.exp(-logits[d] - slopes[d] * pay);
    chances[d] = people ? meanOverPeople(people, d, against) : 1 / (1 + against);
  }
  return chances;
}

export function acceptanceCurve(
  posterior: Posterior,
  circumstances: Circumstances,
  options?: CurveOptions,
): AcceptanceCurve {
  const curve = drawCurve(posterior, circumstances, options);
  const { usualPay, shiftsOf } = curve;
  return (logRatio, items = circumstances.items) =>
    chancesAt(curve, (logRatio ?? usualPay) - usualPay, shiftsOf?.(items));
}

/** A log ratio this near the end of the range is on it: the difference is rounding. */
const ON_THE_EDGE = 1e-8;

/** Whether pay, relative to reference pay, lies outside the range of the past offers. */
export function isExtrapolated({ payRange }: Posterior, logRatio: number): boolean {
  return payRange === null || logRatio < payRange[0] - ON_THE_EDGE || logRatio > payRange[1] + ON_THE_EDGE;
}
