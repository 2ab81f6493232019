import type { Curve } from '../choice.ts';
import { logProbabilityAtRandom } from './decisions.ts';
import { fitCurve } from './fit.ts';
import { type Gaps, logLikelihood } from './likelihood.ts';

/** A decision is an outlier if its likelihood is below this share of its probability under random choice. */
const OUTLIER_LIKELIHOOD_RATIO = 0.05;
const PASSES = 4;

/**
 * Computes robust weights by iterative reweighting. An outlier's weight is proportional to its likelihood, and every
 * other decision has weight 1.
 */
export function robustWeights(gaps: Gaps, plain: number[], fixed: Partial<Curve>): Float64Array {
  const logs = new Float64Array(gaps.hires.length);
  for (let pass = 1, x = plain; ; pass++) {
    // ε is left out, since it would explain any outlier away.
    logLikelihood(gaps, x.with(3, 0), undefined, logs);
    const weights = logs.map((log, d) =>
      Math.min(1, Math.exp(log - logProbabilityAtRandom(gaps, d)) / OUTLIER_LIKELIHOOD_RATIO),
    );
    if (pass === PASSES) return weights;
    x = fitCurve(gaps, { weights, fixed }).x;
  }
}
