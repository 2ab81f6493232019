import { betaAt, type Curve } from '../choice.ts';
import { type Box, maximize, type Optimum } from '../numerics/newton.ts';
import { rationalShare, roundRange, subset } from './decisions.ts';
import { type Gaps, logLikelihood } from './likelihood.ts';

export const PARAMETERS = ['alpha', 'beta', 'delta', 'epsilon'] as const;
export type Parameter = (typeof PARAMETERS)[number];

// The fit moves x = (ln α, ln β∞, ln δ, ε), with α and β∞ in units of the mean gap. ln δ = -Infinity is a constant β.
export const BOUNDS: Box = { lower: [-12, -12, -20, 0], upper: [12, 12, 3, 0.999], stride: [2, 2, 2, 0.3] };

export interface FitOptions {
  /** How many times each decision counts. */
  weights?: Float64Array;
  /** Parameters to hold at a value. */
  fixed?: Partial<Curve>;
  /** A log-likelihood at which to stop looking, where the only question is whether one can be reached. */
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

function highest(optima: Optimum[]): Optimum {
  return optima.reduce((best, optimum) => (optimum.value > best.value + 1e-7 ? optimum : best));
}

/** Above this many decisions, the starts are tried on a thinned log, and only the best go on to the whole. */
const THIN_TO = 4000;

/** Keeps the earliest rounds whole, where β(r) moves fastest, and every so many of the rest. */
function thin(gaps: Gaps, weights?: Float64Array): { gaps: Gaps; weights: Float64Array } {
  const count = gaps.hires.length;
  const early = gaps.round.slice().sort()[THIN_TO / 4];
  const every = Math.ceil(count / THIN_TO);
  const picked = [...gaps.round.keys()].filter((d) => gaps.round[d] < early || d % every === 0);
  return {
    gaps: { ...subset(gaps, picked), unit: gaps.unit },
    weights: Float64Array.from(picked, (d) => (gaps.round[d] < early ? 1 : every) * (weights?.[d] ?? 1)),
  };
}

/** The highest optimum reached from several starts. */
export function maximizeFromStarts(
  gaps: Gaps,
  starts: number[][],
  box: Box,
  weights?: Float64Array,
  enough = Infinity,
): Optimum {
  const rough = gaps.hires.length > 2 * THIN_TO ? thin(gaps, weights) : { gaps, weights };
  const found: Optimum[] = [];
  for (const from of starts) {
    found.push(maximize((x) => logLikelihood(rough.gaps, x, rough.weights), from, box, 1e-3));
    found.sort((a, b) => b.value - a.value);
    if (rough.gaps === gaps && found[0].value >= enough) return found[0];
  }
  if (rough.gaps === gaps && enough < Infinity && found[0].value < enough - 1) return found[0];
  // A thinned log may misorder optima that lie close.
  const reach = rough.gaps === gaps ? 0.25 : (5 * gaps.hires.length) / THIN_TO;
  const contenders = found.filter(
    ({ value }, k) => k === 0 || (found[0].value - value < reach && found[k - 1].value - value > 0.01),
  );
  return highest(
    contenders.slice(0, 3).map(({ x }) => maximize((at) => logLikelihood(gaps, at, weights), x, box, 1e-8)),
  );
}

/** The likeliest constant β and ε, sought from `near` if given. A held α or β∞ holds that constant. */
export function fitConstant(gaps: Gaps, { weights, fixed = {} }: FitOptions = {}, near?: number[]): Optimum {
  const box = boxOf(gaps, { alpha: fixed.alpha ?? fixed.beta, beta: 1, delta: 0, epsilon: fixed.epsilon });
  // With no slip at all the likelihood rises without end as β falls, too gently at last for a step to notice.
  const starts =
    rationalShare(gaps) === 1
      ? [[-Infinity, 0, 0, 0]]
      : [
          [-0.5, 0, 0, 0.02],
          [-3, 0, 0, 0.3],
        ];
  const optimum =
    near && Math.abs(near[0]) < 4
      ? maximize((x) => logLikelihood(gaps, x, weights), near, box, 1e-3)
      : maximizeFromStarts(gaps, gaps.unit > 0 ? starts : [[0, 0, 0, 0]], box, weights);
  return { ...optimum, x: optimum.x.with(1, optimum.x[0]) };
}

/** Curves that rise and fall at several speeds around the constant β. */
function startsAround(constant: number[], lastRound: number): number[][] {
  const level = Math.min(2, Math.max(-4, constant[0]));
  const epsilon = Math.min(0.3, constant[3] + 0.01);
  const over = (turns: number): number => Math.log(Math.min(2, turns / lastRound));
  const speeds = [...new Set([over(2), over(10), over(60), over(Infinity) - 1])];
  return [
    ...speeds.flatMap((speed) => [
      [level + 1.5, level - 0.5, speed, epsilon],
      [level - 1.5, level + 0.5, speed, epsilon],
    ]),
    [level + 4, level - 2, over(6), 0.01],
    [level + 1, level - 3, over(6), 0.25],
  ];
}

/** The maximum likelihood estimate of the learning curve (13, 16). The likelihood has local optima, hence the starts. */
export function fitCurve(gaps: Gaps, options: FitOptions = {}, constant = fitConstant(gaps, options)): Optimum {
  const { weights, fixed = {} } = options;
  const { first, last } = roundRange(gaps);
  const mayBeConstant = !fixed.delta && (fixed.alpha === undefined || (fixed.beta ?? fixed.alpha) === fixed.alpha);
  const nothingToLearn = first === last || gaps.unit === 0 || rationalShare(gaps) === 1 || fixed.delta === 0;
  if (mayBeConstant && nothingToLearn) return constant;
  const curve = maximizeFromStarts(gaps, startsAround(constant.x, last), boxOf(gaps, fixed), weights, options.enough);
  return mayBeConstant && constant.value > curve.value - 1e-6 ? constant : curve;
}

/** Climbs again from an optimum after a small change to the data. `wary` also tries curves of other shapes. */
export function refit(gaps: Gaps, from: number[], { weights, fixed }: FitOptions, wary = false): Optimum {
  const box = boxOf(gaps, fixed);
  const { first, last } = roundRange(gaps);
  if (first === last || fixed?.delta === 0) return fitCurve(gaps, { weights, fixed });
  // From a constant β, or from a plateau far out, no slope leads back.
  const tame = from.map((value, i) => (i < 2 ? Math.min(3, Math.max(-4, value)) : value));
  tame[2] = Math.max(tame[2], Math.log(2 / last));
  const level = Math.log(betaAt(toCurve(tame, { unit: 1 }), (first + last) / 2));
  const others = wary ? startsAround([level, level, 0, from[3]], last).slice(0, 4) : [];
  const settled = gaps.hires.length > THIN_TO && Number.isFinite(from[2]);
  const starts = [settled ? from : tame, ...others];
  return highest(starts.map((start) => maximize((x) => logLikelihood(gaps, x, weights), start, box, 1e-3)));
}

/**
 * The largest ε that the likelihood allows at 95%. Resampling cannot make up a slip that the log happens to lack, so a
 * bootstrap alone puts the end of ε's interval too low.
 */
export function epsilonCeiling(gaps: Gaps, { x, value }: Optimum, { weights, fixed }: FitOptions): number {
  let [allowed, refused] = [x[3], BOUNDS.upper[3]];
  for (let step = 0; step < 9 && fixed?.epsilon === undefined; step++) {
    const epsilon = (allowed + refused) / 2;
    if (refit(gaps, x, { weights, fixed: { ...fixed, epsilon } }).value > value - 1.92) allowed = epsilon;
    else refused = epsilon;
  }
  return allowed;
}
