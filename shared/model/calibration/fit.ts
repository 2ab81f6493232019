import { betaAt, type Curve } from '../choice.ts';
import type { Box, Optimum } from '../numerics/newton.ts';
import { isPerfectlySeparated, roundRange } from './decisions.ts';
import { type Likelihood, likelihoodOf } from './kernel.ts';
import { type Gaps, subsetOfGaps } from './likelihood.ts';
import { CONSTANT_STARTS, curveStarts, LOWEST_USEFUL_LOG, moveOffPlateau } from './starts.ts';

export const PARAMETERS = ['alpha', 'beta', 'delta', 'epsilon'] as const;
export type Parameter = (typeof PARAMETERS)[number];

// The fit optimizes x = (ln α, ln β∞, ln δ, ε), with α and β∞ in units of the mean gap. ln δ = -Infinity means a
// constant β. At e^±12 mean gaps, choice is effectively random or rational. At δ = e^3, learning is over after one
// round.
export const BOUNDS: Box = { lower: [-12, -12, -20, 0], upper: [12, 12, 3, 0.999], stride: [2, 2, 2, 0.3] };

/** Log-likelihoods this close count as equal, and the simpler model is kept. */
export const SAME_LIKELIHOOD = 1e-6;
/** The tolerances of the log-likelihood: one for comparing starts and for resamples, and one for a reported estimate. */
const [ROUGH_TOLERANCE, FINE_TOLERANCE] = [1e-3, 1e-8];
/**
 * A rough optimum within MAY_OVERTAKE of the best may overtake it when refined. At most MOST_REFINED optima are
 * refined, and their log-likelihoods must differ by DISTINCT.
 */
const [MAY_OVERTAKE, MOST_REFINED, DISTINCT] = [0.25, 3, 0.01];
/** Half the 5% point of χ² with one degree of freedom. */
const PROFILE_DROP = 1.92;
/** Nine bisections place ε's limit within 0.002. */
const BISECTIONS = 9;
/** To save time, a resample tries only the first starts, which have the slow and the medium learning rate. */
const RESAMPLE_STARTS = 4;
/** Above this many decisions, a resample's best curve is taken to lie near the log's own. */
export const MULTISTART_UP_TO = 1000;

export interface FitOptions {
  /** How many times each decision counts. */
  weights?: Float64Array;
  /** Parameters to hold at a value. */
  fixed?: Partial<Curve>;
  /** The search stops early at this log-likelihood. It is for callers who ask only whether the value can be reached. */
  enough?: number;
}

export function toCurve(x: number[], { unit }: Pick<Gaps, 'unit'>): Curve {
  const size = unit || 1;
  return { alpha: Math.exp(x[0]) * size, beta: Math.exp(x[1]) * size, delta: Math.exp(x[2]), epsilon: x[3] };
}

export function toPoint({ alpha, beta, delta, epsilon }: Curve, { unit }: Gaps): number[] {
  const size = unit || 1;
  return [Math.log(alpha / size), Math.log(beta / size), Math.log(delta), epsilon];
}

export function boxOf(gaps: Gaps, fixed: Partial<Curve> = {}): Box {
  const held = toPoint({ alpha: 1, beta: 1, delta: 1, epsilon: 0, ...fixed }, gaps);
  const hold = (bounds: number[]): number[] =>
    PARAMETERS.map((name, i) => (fixed[name] === undefined ? bounds[i] : held[i]));
  return { ...BOUNDS, lower: hold(BOUNDS.lower), upper: hold(BOUNDS.upper) };
}

function bestOptimum(optima: Optimum[]): Optimum {
  return optima.reduce((best, optimum) => (optimum.value > best.value + SAME_LIKELIHOOD / 10 ? optimum : best));
}

/** Above this many decisions, the starts are tried on a thinned log, and only the best go on to the whole. */
const THIN_TO = 4000;

/** Takes a weighted systematic sample that keeps every decision of the earliest rounds, where β(r) changes fastest. */
function thinnedLikelihood(gaps: Gaps, weights?: Float64Array): Likelihood {
  const count = gaps.hires.length;
  const early = gaps.round.slice().sort()[THIN_TO / 4];
  const every = Math.ceil(count / THIN_TO);
  const picked: number[] = [];
  for (let d = 0; d < count; d++) if (gaps.round[d] < early || d % every === 0) picked.push(d);
  return likelihoodOf(
    subsetOfGaps(gaps, picked),
    Float64Array.from(picked, (d) => (gaps.round[d] < early ? 1 : every) * (weights?.[d] ?? 1)),
  );
}

/** Maximizes the likelihood by multistart: a rough search from every start, then a fine one from the best few. */
function maximizeFromStarts(
  gaps: Gaps,
  starts: number[][],
  box: Box,
  weights?: Float64Array,
  enough = Infinity,
): Optimum {
  const whole = likelihoodOf(gaps, weights);
  const rough = gaps.hires.length > 2 * THIN_TO ? thinnedLikelihood(gaps, weights) : whole;
  const found: Optimum[] = [];
  for (const from of starts) {
    found.push(rough.maximize(from, box, ROUGH_TOLERANCE, rough === whole ? enough : Infinity));
    found.sort((a, b) => b.value - a.value);
    if (rough === whole && found[0].value >= enough) return found[0];
  }
  if (rough === whole && enough < Infinity && found[0].value < enough - 1) return found[0];
  // Thinning adds noise to each log-likelihood, in proportion to the share of decisions left out.
  const reach = rough === whole ? MAY_OVERTAKE : (5 * gaps.hires.length) / THIN_TO;
  const contenders = found.filter(
    ({ value }, k) => k === 0 || (found[0].value - value < reach && found[k - 1].value - value > DISTINCT),
  );
  return bestOptimum(contenders.slice(0, MOST_REFINED).map(({ x }) => whole.maximize(x, box, FINE_TOLERANCE)));
}

/** Fits a constant β and ε by maximum likelihood, starting from `near` if given. A fixed α or β∞ fixes the constant. */
export function fitConstant(gaps: Gaps, { weights, fixed = {} }: FitOptions = {}, near?: number[]): Optimum {
  const box = boxOf(gaps, { alpha: fixed.alpha ?? fixed.beta, beta: 1, delta: 0, epsilon: fixed.epsilon });
  // Perfect separation: the estimate of β is 0, so start at the bound.
  const starts = isPerfectlySeparated(gaps) ? [[-Infinity, 0, 0, 0]] : CONSTANT_STARTS;
  const optimum =
    near && Math.abs(near[0]) < -LOWEST_USEFUL_LOG
      ? likelihoodOf(gaps, weights).maximize(near, box, ROUGH_TOLERANCE)
      : maximizeFromStarts(gaps, gaps.unit > 0 ? starts : [[0, 0, 0, 0]], box, weights);
  return { ...optimum, x: optimum.x.with(1, optimum.x[0]) };
}

/** When β is below this many mean gaps, the lapse rate ε explains all the errors. */
const NEGLIGIBLE_BETA = 0.1;

/**
 * In a short log β and ε trade off along a ridge of the likelihood, and the maximum may lie at its end, where β is 0.
 * In that case this returns the fit with ε = 0, unless the likelihood ratio test rejects it.
 */
export function resolveRidge(gaps: Gaps, constant: Optimum, { weights, fixed = {} }: FitOptions): Optimum {
  if (constant.x[0] > Math.log(NEGLIGIBLE_BETA) || constant.x[3] === 0 || fixed.epsilon !== undefined) return constant;
  const withoutSlips = fitConstant(gaps, { weights, fixed: { ...fixed, epsilon: 0 } });
  return constant.value - withoutSlips.value > PROFILE_DROP ? constant : withoutSlips;
}

/** The maximum likelihood estimate of the learning curve (13, 16). The likelihood has local optima, hence the starts. */
export function fitCurve(gaps: Gaps, options: FitOptions = {}, constant = fitConstant(gaps, options)): Optimum {
  const { weights, fixed = {} } = options;
  const { first, last } = roundRange(gaps.arrangement.rounds);
  const mayBeConstant = !fixed.delta && (fixed.alpha === undefined || (fixed.beta ?? fixed.alpha) === fixed.alpha);
  const nothingToLearn = first === last || gaps.unit === 0 || isPerfectlySeparated(gaps) || fixed.delta === 0;
  if (mayBeConstant && nothingToLearn) return constant;
  const curve = maximizeFromStarts(gaps, curveStarts(constant.x, last), boxOf(gaps, fixed), weights, options.enough);
  return mayBeConstant && constant.value > curve.value - SAME_LIKELIHOOD ? constant : curve;
}

/** Refits from an earlier optimum after a small change to the data. `multistart` also tries curves of other shapes. */
export function refit(gaps: Gaps, from: number[], { weights, fixed }: FitOptions, multistart = false): Optimum {
  const box = boxOf(gaps, fixed);
  const { first, last } = roundRange(gaps.arrangement.rounds);
  if (first === last || fixed?.delta === 0) return fitCurve(gaps, { weights, fixed });
  const near = moveOffPlateau(from, last);
  const level = Math.log(betaAt(toCurve(near, { unit: 1 }), (first + last) / 2));
  const others = multistart ? curveStarts([level, level, 0, from[3]], last).slice(0, RESAMPLE_STARTS) : [];
  const settled = gaps.hires.length > THIN_TO && Number.isFinite(from[2]);
  const starts = [settled ? from : near, ...others];
  const likelihood = likelihoodOf(gaps, weights);
  return bestOptimum(starts.map((start) => likelihood.maximize(start, box, ROUGH_TOLERANCE)));
}

/**
 * Finds the upper end of ε's 95% profile likelihood interval, by bisection. Resampling cannot produce a lapse that the
 * log happens to lack, so the bootstrap alone puts this end too low.
 */
export function epsilonUpperLimit(gaps: Gaps, { x, value }: Optimum, { weights, fixed }: FitOptions): number {
  let [allowed, refused] = [x[3], BOUNDS.upper[3]];
  for (let step = 0; step < BISECTIONS && fixed?.epsilon === undefined; step++) {
    const epsilon = (allowed + refused) / 2;
    if (refit(gaps, x, { weights, fixed: { ...fixed, epsilon } }).value > value - PROFILE_DROP) allowed = epsilon;
    else refused = epsilon;
  }
  return allowed;
}
