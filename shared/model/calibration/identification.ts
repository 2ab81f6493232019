import type { Curve } from '../choice.ts';
import { covariance, type Optimum } from '../numerics/newton.ts';
import { rationalShare, roundRange } from './decisions.ts';
import { BOUNDS, boxOf, type FitOptions, PARAMETERS, type Parameter, toCurve } from './fit.ts';
import { type Gaps, logLikelihood } from './likelihood.ts';

// What a log cannot tell, in plain words, and standard errors for what it can.

export interface Identified {
  stdErrors: Partial<Curve>;
  /** About the whole log, so they concern any market that uses it. */
  warnings: string[];
  /** About single parameters of the learning curve. */
  notes: string[];
  /** Whether resampling can say anything: not if every resample is bound to give the same answer. */
  resamples: boolean;
}

const LEAST_TO_RESAMPLE = 10;

const SYMBOLS: Record<Parameter, string> = { alpha: 'α', beta: 'β∞', delta: 'δ', epsilon: 'ε' };

/** Far out the likelihood is flat and a climb stops anywhere. This moves such a parameter to the bound that it tends to. */
export function snapToBounds(gaps: Gaps, optimum: Optimum, { weights, fixed }: FitOptions): Optimum {
  if (gaps.unit === 0) return optimum;
  const { lower, upper } = boxOf(gaps, fixed);
  const constant = optimum.x[2] === -Infinity;
  let best = optimum;
  for (const i of constant ? [0] : [0, 1, 2]) {
    const bound = best.x[i] > 0 ? upper[i] : lower[i];
    if (Math.abs(best.x[i]) < 2 || (constant && (fixed?.alpha ?? fixed?.beta))) continue;
    const x = constant ? best.x.with(0, bound).with(1, bound) : best.x.with(i, bound);
    const there = logLikelihood(gaps, x, weights);
    if (there.value > optimum.value - 1e-6) best = { x, ...there };
  }
  return best;
}

/** Whether the hires score lower, on average, than their pools. */
function worseThanChance({ start, utility, hires }: Gaps): boolean {
  let lead = 0;
  for (let d = 0; d < hires.length; d++) {
    const share = hires[d] / (start[d + 1] - start[d]);
    for (let k = start[d]; k < start[d + 1]; k++) lead += utility[k] * (Number(k < start[d] + hires[d]) - share);
  }
  return lead <= 0;
}

function hopeless(gaps: Gaps, fixed: Partial<Curve>): string | undefined {
  if (gaps.unit === 0)
    return 'All finalists have equal scores, so none of α, β∞, δ and ε can be estimated. Check the score columns.';
  if (rationalShare(gaps) === 1 && (fixed.alpha ?? fixed.beta) === undefined)
    return 'Every decision hired the top scorer, so β is at its lower bound and has no standard error, and learning cannot be estimated. The true noise may be larger than this log can show.';
  return undefined;
}

/** `exact` says that the optimum is a plain maximum of the likelihood, so that its curvature gives standard errors. */
export function identify(
  gaps: Gaps,
  { x, hessian }: Optimum,
  fixed: Partial<Curve>,
  exact: boolean,
  robust: boolean,
): Identified {
  const reason = hopeless(gaps, fixed);
  if (reason) return { stdErrors: {}, warnings: [reason], notes: [], resamples: false };
  const found: Identified = {
    stdErrors: {},
    warnings: [],
    notes: [],
    resamples: gaps.hires.length >= LEAST_TO_RESAMPLE,
  };
  const backwards = worseThanChance(gaps);
  if (backwards)
    found.warnings.push(
      'The choices are no better than chance by these scores, so β and ε cannot be estimated. Check that a higher score means a better candidate.',
    );
  const { first, last } = roundRange(gaps);
  const constant = x[2] === -Infinity;
  if (first < last && first > 2 * (last - first) + 20)
    found.warnings.push(
      `The rounds start at ${first}, so far from 1 that no curve from round 1 can follow them. If they are years or codes, count them from 1.`,
    );
  if (first === last)
    found.notes.push('Every decision is in the same round, so learning (δ and β∞) cannot be estimated.');
  else if (constant && fixed.delta !== 0)
    found.notes.push(
      'No curve fits better than a constant β: δ is at its lower bound of 0, so β∞ cannot be told from α.',
    );

  const open = (constant ? [0, 3] : [0, 1, 2, 3]).filter(
    (i) => (constant && i === 0 ? (fixed.alpha ?? fixed.beta) : fixed[PARAMETERS[i]]) === undefined,
  );
  const free = open.filter((i) => x[i] > BOUNDS.lower[i] && x[i] < BOUNDS.upper[i]);
  for (const i of open.filter((one) => !free.includes(one))) {
    const side = x[i] <= BOUNDS.lower[i] ? 'lower' : 'upper';
    const slipless = robust ? 'the robust fit has discounted the slips' : 'no choice needs a random slip to explain it';
    const meaning = i === 3 && side === 'lower' ? slipless : 'the log does not pin it down';
    found.notes.push(`${SYMBOLS[PARAMETERS[i]]} is at its ${side} bound and has no standard error: ${meaning}.`);
  }
  const variances = covariance(hessian, free);
  const curve = toCurve(x, gaps);
  // Past a factor of e, the likelihood is too far from a parabola for a standard error to mean anything.
  const vague = free.filter((i, a) => !variances || Math.sqrt(variances[a][a]) > (i === 3 ? 0.3 : 1));
  if (vague.length > 0)
    found.notes.push(
      `The log barely identifies ${vague.map((i) => SYMBOLS[PARAMETERS[i]]).join(', ')}. Go by the β that markets use, and its interval.`,
    );
  const pinned = open.some((i) => i < 2 && !free.includes(i));
  if (pinned) found.notes.push('With α or β∞ on a bound, no other parameter has a valid standard error either.');
  const valid = exact && !backwards && !pinned && (!constant || first === last || fixed.delta === 0);
  for (const [a, i] of free.entries()) {
    if (valid && variances && !vague.includes(i))
      found.stdErrors[PARAMETERS[i]] = Math.sqrt(variances[a][a]) * (i === 3 ? 1 : curve[PARAMETERS[i]]);
  }
  return found;
}
