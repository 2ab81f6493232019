import type { CurveDiagnostic } from '../../model/calibration/diagnostics.ts';
import type { Parameter } from '../../model/calibration/fit.ts';
import { counted, percent } from '../../text/format.ts';
import { groupName } from '../../text/group-name.ts';
import { caution, note } from './kind.ts';
import { type DecisionGroup, WEIGHTS_WARNINGS } from './weights.ts';

// What the hiring logs cannot tell of the managers' noise. `LogDiagnostic` and its kin say what each value means.

const SYMBOLS: Record<Parameter, string> = { alpha: 'α', beta: 'β∞', delta: 'δ', epsilon: 'ε' };

function describeCurve(found: CurveDiagnostic): string {
  switch (found.type) {
    case 'single_round':
      return 'Every decision is in the same round, so learning (δ and β∞) cannot be estimated.';
    case 'no_learning':
      return 'No curve fits better than a constant β: δ is at its lower bound of 0, so β∞ cannot be told from α.';
    case 'std_errors_invalid':
      return 'With α or β∞ on a bound, no other parameter has a valid standard error either.';
    case 'at_bound': {
      const { parameter, side, robust } = found;
      const noSlips = robust
        ? 'the robust fit has discounted the slips'
        : 'no choice needs a random slip to explain it';
      const meaning = parameter === 'epsilon' && side === 'lower' ? noSlips : 'the log does not pin it down';
      return `${SYMBOLS[parameter]} is at its ${side} bound and has no standard error: ${meaning}.`;
    }
    case 'weakly_identified':
      return `The log barely identifies ${found.parameters.map((name) => SYMBOLS[name]).join(', ')}. Go by the β that markets use, and its interval.`;
    case 'influential_manager':
      return `Leaving out one manager moves the curve's β at the next round by ${percent(found.change)}. See manager_influence.`;
  }
}

const only = (decisions: number): string =>
  `There ${decisions === 1 ? 'is' : 'are'} only ${counted(decisions, 'decision')}`;

type Share = { share: number };

const SCORES_UNRELATED = 'The past hires do not follow the scores, so the score columns may be wrong.';
const NOISE_UNSURE = 'How consistently the managers choose is poorly known.';
const OUTLIERS = 'Some past decisions are far out of line with the rest.';
const ROUNDS = 'The order of the past decisions is in doubt.';
const POOR_CURVE = note('A learning curve is poorly known.', describeCurve);
const ROUGH_INTERVALS = 'The intervals of a fit are missing or rough.';

export const CALIBRATION_WARNINGS = {
  equal_scores: caution(
    SCORES_UNRELATED,
    () => 'All finalists have equal scores, so none of α, β∞, δ and ε can be estimated. Check the score columns.',
  ),
  worse_than_chance: caution(
    SCORES_UNRELATED,
    () =>
      'The choices are no better than chance by these scores, so β and ε cannot be estimated. Check that a higher score means a better candidate.',
  ),
  random_choice: caution(
    SCORES_UNRELATED,
    () => 'The log does not show that choices follow the scores, so markets take them as random.',
  ),
  perfect_separation: caution(
    NOISE_UNSURE,
    () =>
      'Every decision hired the top scorer, so β is at its lower bound and has no standard error, and learning cannot be estimated. The true noise may be larger than this log can show.',
  ),
  calibration_not_converged: caution(
    NOISE_UNSURE,
    () =>
      'The fit did not converge, so these may not be the maximum likelihood estimates, and they have no standard errors. Hold a parameter with calibration.fixed, or add decisions.',
  ),
  few_decisions: caution(
    NOISE_UNSURE,
    ({ decisions }: { decisions: number }) =>
      `${only(decisions)}, and no other group to pool them with. Treat the fit as a guess.`,
  ),
  too_many_outliers: caution(
    OUTLIERS,
    ({ share }: Share) =>
      `A robust fit would discount ${percent(share)} of the decisions, too many to call outliers. This is the plain fit.`,
  ),
  outliers_discounted: caution(
    OUTLIERS,
    ({ count }: { count: number }) =>
      `The robust fit discounts ${counted(count, 'outlying decision')}. If those are real, the odds built on it are too sure.`,
  ),
  ratings_imputed: caution(
    'Some ratings of past finalists are missing, and were estimated.',
    ({ share }: Share) =>
      `Ratings are missing for ${percent(share)} of finalists. They were imputed, as if missing at random.`,
  ),
  late_first_round: caution(
    ROUNDS,
    ({ round }: { round: number }) =>
      `The rounds start at ${round}, so far from 1 that no curve from round 1 can follow them. If they are years or codes, count them from 1.`,
  ),
  decisions_undated: caution(
    ROUNDS,
    ({ employer, jobLevel }: DecisionGroup) =>
      `Decisions of ${groupName(employer, jobLevel)} have no date and no round, so they are counted in the order of the file, after any with a date.`,
  ),

  unused_curve_poorly_known: note(
    'A learning curve that no role uses is poorly known.',
    ({ diagnostics }: { diagnostics: CurveDiagnostic[] }) =>
      `On this group's learning curve, which markets do not use: ${diagnostics.map(describeCurve).join(' ')}`,
  ),
  curve_at_bound: POOR_CURVE,
  curve_weakly_identified: POOR_CURVE,
  curve_influential_manager: POOR_CURVE,
  curve_std_errors_invalid: POOR_CURVE,
  curve_no_learning: POOR_CURVE,
  curve_single_round: POOR_CURVE,
  decisions_pooled: note(
    'Some decisions are too few to be fitted alone.',
    ({ decisions, pool }: { decisions: number; pool: 'employer' | 'all' }) =>
      `${only(decisions)}, so markets use a fit pooled over ${pool === 'employer' ? "all this employer's levels" : 'all the logs'}.`,
  ),
  few_resamples: note(
    ROUGH_INTERVALS,
    ({ needed, resamples }: { needed: number; resamples: number }) =>
      `A 95% interval needs at least ${needed} resamples here, so there is none from ${resamples}. Raise calibration.bootstrap.`,
  ),
  resamples_not_converged: note(
    ROUGH_INTERVALS,
    ({ share }: Share) =>
      `The fit did not converge on ${percent(share)} of the resamples, so the intervals may be off.`,
  ),
  ...WEIGHTS_WARNINGS,
};
