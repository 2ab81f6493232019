import type { Curve } from '../choice.ts';
import { covariance, type Optimum } from '../numerics/newton.ts';
import { isPerfectlySeparated, roundRange } from './decisions.ts';
import type { CurveDiagnostic, LogDiagnostic } from './diagnostics.ts';
import { BOUNDS, boxOf, type FitOptions, PARAMETERS, SAME_LIKELIHOOD, toCurve } from './fit.ts';
import { type Gaps, logLikelihood } from './likelihood.ts';

// Which parameters a log identifies, and their standard errors from the observed information.

export interface Identification {
  stdErrors: Partial<Curve>;
  diagnostics: LogDiagnostic[];
  curveDiagnostics: CurveDiagnostic[];
  /** False where the bootstrap can say nothing, because the log is tiny or every resample must give the same answer. */
  resamples: boolean;
}

const LEAST_TO_RESAMPLE = 10;
/** The positions of the parameters in a point of the fit. */
const [ALPHA, BETA, DELTA, EPSILON] = [0, 1, 2, 3];
/** A logarithm nearer 0 than this is not on a flat tail of the likelihood. */
const FLAT_TAIL_LOG = 2;
/** Above these standard errors, of a logarithm and of ε, the quadratic (Wald) approximation is unreliable. */
const [WIDEST_LOG_ERROR, WIDEST_EPSILON_ERROR] = [1, 0.3];

/** On a flat tail of the likelihood the optimiser stops anywhere. This moves such a parameter to the bound that it tends to. */
export function snapToBounds(gaps: Gaps, optimum: Optimum, { weights, fixed }: FitOptions): Optimum {
  if (gaps.unit === 0) return optimum;
  const { lower, upper } = boxOf(gaps, fixed);
  const constant = optimum.x[DELTA] === -Infinity;
  let best = optimum;
  for (const i of constant ? [ALPHA] : [ALPHA, BETA, DELTA]) {
    const bound = best.x[i] > 0 ? upper[i] : lower[i];
    if (Math.abs(best.x[i]) < FLAT_TAIL_LOG || (constant && (fixed?.alpha ?? fixed?.beta))) continue;
    const x = constant ? best.x.with(ALPHA, bound).with(BETA, bound) : best.x.with(i, bound);
    const there = logLikelihood(gaps, x, weights);
    if (there.value > optimum.value - SAME_LIKELIHOOD) best = { ...best, x, ...there };
  }
  return best;
}

/** Whether the hires score lower, on average, than their pools. */
function isWorseThanChance({ start, utility, hires }: Gaps): boolean {
  let lead = 0;
  for (let d = 0; d < hires.length; d++) {
    const share = hires[d] / (start[d + 1] - start[d]);
    for (let k = start[d]; k < start[d + 1]; k++) lead += utility[k] * (Number(k < start[d] + hires[d]) - share);
  }
  return lead <= 0;
}

function diagnoseDegenerate(gaps: Gaps, fixed: Partial<Curve>): LogDiagnostic | undefined {
  if (gaps.unit === 0) return { type: 'equal_scores' };
  if (isPerfectlySeparated(gaps) && (fixed.alpha ?? fixed.beta) === undefined) return { type: 'perfect_separation' };
  return undefined;
}

/**
 * Diagnoses weak identification and computes Wald standard errors. `plain` means that the optimum is an unweighted
 * maximum of the likelihood, so that its Hessian is the observed information.
 */
export function identify(
  gaps: Gaps,
  { x, hessian, converged }: Optimum,
  fixed: Partial<Curve>,
  plain: boolean,
  robust: boolean,
): Identification {
  const degenerate = diagnoseDegenerate(gaps, fixed);
  if (degenerate) return { stdErrors: {}, diagnostics: [degenerate], curveDiagnostics: [], resamples: false };
  const diagnostics: LogDiagnostic[] = [];
  const curveDiagnostics: CurveDiagnostic[] = [];
  const backwards = isWorseThanChance(gaps);
  if (backwards) diagnostics.push({ type: 'worse_than_chance' });
  if (!converged) diagnostics.push({ type: 'not_converged' });
  const { first, last } = roundRange(gaps.arrangement.rounds);
  const constant = x[DELTA] === -Infinity;
  // Rounds that start this late for their span are more likely years or codes than counts.
  if (first < last && first > 2 * (last - first) + 20) diagnostics.push({ type: 'late_first_round', round: first });
  if (first === last) curveDiagnostics.push({ type: 'single_round' });
  else if (constant && fixed.delta !== 0) curveDiagnostics.push({ type: 'no_learning' });

  const estimated = (constant ? [ALPHA, EPSILON] : [ALPHA, BETA, DELTA, EPSILON]).filter(
    (i) => (constant && i === ALPHA ? (fixed.alpha ?? fixed.beta) : fixed[PARAMETERS[i]]) === undefined,
  );
  const interior = estimated.filter((i) => x[i] > BOUNDS.lower[i] && x[i] < BOUNDS.upper[i]);
  const onBound = estimated.filter((i) => !interior.includes(i));
  for (const i of onBound) {
    const side = x[i] <= BOUNDS.lower[i] ? 'lower' : 'upper';
    curveDiagnostics.push({ type: 'at_bound', parameter: PARAMETERS[i], side, robust });
  }
  const variances = covariance(hessian, interior);
  const weak = interior.filter(
    (i, a) => !variances || Math.sqrt(variances[a][a]) > (i === EPSILON ? WIDEST_EPSILON_ERROR : WIDEST_LOG_ERROR),
  );
  if (weak.length > 0) curveDiagnostics.push({ type: 'weakly_identified', parameters: weak.map((i) => PARAMETERS[i]) });
  const scaleOnBound = onBound.some((i) => i === ALPHA || i === BETA);
  if (scaleOnBound) curveDiagnostics.push({ type: 'std_errors_invalid' });

  const valid = plain && converged && !backwards && !scaleOnBound && (!constant || first === last || fixed.delta === 0);
  const curve = toCurve(x, gaps);
  const stdErrors: Partial<Curve> = {};
  for (const [a, i] of interior.entries()) {
    // The delta method takes a logarithm's standard error back to the parameter's own scale.
    if (valid && variances && !weak.includes(i))
      stdErrors[PARAMETERS[i]] = Math.sqrt(variances[a][a]) * (i === EPSILON ? 1 : curve[PARAMETERS[i]]);
  }
  return { stdErrors, diagnostics, curveDiagnostics, resamples: gaps.hires.length >= LEAST_TO_RESAMPLE };
}
