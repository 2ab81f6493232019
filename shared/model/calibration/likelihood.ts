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

/** Writes each utility's gap below its pool's best, in this unit, and returns the gaps' mean size in the log's own unit. */
function writeGaps(gaps: Float64Array, { start, utility }: Decisions, unit: number): number {
  let total = 0;
  for (let d = 0; d + 1 < start.length; d++) {
    const end = start[d + 1];
    let best = -Infinity;
    for (let k = start[d]; k < end; k++) best = Math.max(best, utility[k]);
    for (let k = start[d]; k < end; k++) {
      const gap = best - utility[k] > 1e-12 * Math.abs(best) ? utility[k] - best : 0;
      gaps[k] = gap / unit;
      total -= gap;
    }
  }
  return total / utility.length;
}

/** `given` sets the unit, so that fits to versions of one log can be compared. The gaps are written into `room`. */
export function toGaps(
  decisions: Decisions,
  given?: number,
  room: Float64Array = new Float64Array(decisions.utility.length),
): Gaps {
  const unit = given ?? writeGaps(room, decisions, 1);
  writeGaps(room, decisions, unit || 1);
  return { ...decisions, utility: room, unit, arrangement: arrange(decisions) };
}

/** The gaps of the same decisions with other utilities, in the same unit. They are written into `room`. */
export function withUtilities(
  gaps: Gaps,
  utility: Float64Array,
  room: Float64Array = new Float64Array(utility.length),
): Gaps {
  writeGaps(room, { ...gaps, utility }, gaps.unit || 1);
  return { ...gaps, utility: room };
}

/** Some of the decisions, in the order given and in the same unit. */
export function subsetOfGaps(gaps: Gaps, picked: number[]): Gaps {
  const decisions = subset(gaps, picked);
  return { ...decisions, unit: gaps.unit, arrangement: arrange(decisions) };
}

/** Evaluates the log-likelihood (16) once. To evaluate it at many points, keep the result of `likelihoodOf`. */
export function logLikelihood(gaps: Gaps, x: number[], weights?: Float64Array, each?: Float64Array): Derivatives {
  return likelihoodOf(gaps, weights).at(x, each);
}
