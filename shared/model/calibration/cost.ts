import { TESTED_DECISIONS } from './comparison.ts';
import type { Decisions } from './decisions.ts';
import { MULTISTART_UP_TO } from './fit.ts';

// Generous estimates of a calibration's time on one core.

/** The time of one term of the likelihood: a finalist, or a hire in one subset of several hires. */
const TERM_SECONDS = 3e-9;
/** A decision itself costs as much as this many terms. */
const DECISION_TERMS = 2;
/** The time that a group's fit and a replicate take, however small the log. */
const FIXED_SECONDS = { fit: 0.04, replicate: 1.5e-4 };
/** Each step's work, in evaluations of the likelihood. */
const EVALUATIONS = { fit: 1000, permutation: 120, refit: 25, multistart: 50 };

function evaluationSeconds({ utility, hires }: Decisions): number {
  const several = hires.reduce((sum, count) => (count > 1 ? sum + 2 * count * 2 ** count : sum), 0);
  return TERM_SECONDS * (utility.length + DECISION_TERMS * hires.length + several);
}

export function fitSeconds(decisions: Decisions): number {
  return FIXED_SECONDS.fit + EVALUATIONS.fit * evaluationSeconds(decisions);
}

export function replicateSeconds(decisions: Decisions): number {
  const count = decisions.hires.length;
  const { permutation, refit, multistart } = EVALUATIONS;
  const evaluations =
    permutation * Math.min(1, TESTED_DECISIONS / count) + refit + (count <= MULTISTART_UP_TO ? multistart : 0);
  return FIXED_SECONDS.replicate + evaluations * evaluationSeconds(decisions);
}
