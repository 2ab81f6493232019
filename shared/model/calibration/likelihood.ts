import type { Derivatives } from '../numerics/newton.ts';
import { type Arrangement, arrange } from './arrangement.ts';
import { type Decisions, subset } from './decisions.ts';
import { likelihoodOf } from './kernel.ts';

/** Decisions with each utility measured down from its pool's best, in units of the mean such gap. */
export interface Gaps extends Decisions {
  /** The mean gap in the log's own unit, or 0 if all scores are equal. Dividing by it makes the fit scale-invariant. */
  unit: number;
  arrangement: Arrangement;
}

/** Replaces each utility with its gap below its pool's best, and returns the mean size of a gap. */
function measureFromBest(utility: Float64Array, start: Int32Array): number {
  let total = 0;
  for (let d = 0; d + 1 < start.length; d++) {
    const end = start[d + 1];
    let best = -Infinity;
    for (let k = start[d]; k < end; k++) if (utility[k] > best) best = utility[k];
    for (let k = start[d]; k < end; k++) {
      const gap = best - utility[k];
      utility[k] = gap > 1e-12 * Math.abs(best) ? -gap : 0;
      total -= utility[k];
    }
  }
  return total / utility.length;
}

function divide(utility: Float64Array, unit: number): Float64Array {
  for (let k = 0; unit > 0 && k < utility.length; k++) utility[k] /= unit;
  return utility;
}

/** `given` sets the unit, so that fits to versions of one log can be compared. */
export function toGaps(decisions: Decisions, given?: number): Gaps {
  const utility = decisions.utility.slice();
  const mean = measureFromBest(utility, decisions.start);
  const unit = given ?? mean;
  return { ...decisions, utility: divide(utility, unit), unit, arrangement: arrange(decisions) };
}

/** The gaps of the same decisions with other utilities, in the same unit. */
export function withUtilities(gaps: Gaps, utilities: Float64Array): Gaps {
  const utility = utilities.slice();
  measureFromBest(utility, gaps.start);
  return { ...gaps, utility: divide(utility, gaps.unit) };
}

/** Some of the decisions, in the order given and in the same unit. */
export function subsetOfGaps(gaps: Gaps, picked: number[]): Gaps {
  const decisions = subset(gaps, picked);
  return { ...decisions, unit: gaps.unit, arrangement: arrange(decisions) };
}

/** Evaluates the log-likelihood (16) once. To evaluate it at many points, keep the result of `likelihoodOf`. */
export function logLikelihood(gaps: Gaps, x: number[], weights?: Float64Array, each?: Float64Array): Derivatives {
  return likelihoodOf(gaps, weights)(x, each);
}
