import type { CurveDiagnostic, LogDiagnostic, UsageDiagnostic } from '../model/calibration/diagnostics.ts';
import type { Parameter } from '../model/calibration/fit.ts';
import type { Inference } from '../model/calibration/inference.ts';
import { counted, percent } from '../text/format.ts';
import type { Warning } from '../warnings/warning.ts';

const SYMBOLS: Record<Parameter, string> = { alpha: 'α', beta: 'β∞', delta: 'δ', epsilon: 'ε' };

function describeLog(found: LogDiagnostic): string {
  switch (found.type) {
    case 'equal_scores':
      return 'All finalists have equal scores, so none of α, β∞, δ and ε can be estimated. Check the score columns.';
    case 'perfect_separation':
      return 'Every decision hired the top scorer, so β is at its lower bound and has no standard error, and learning cannot be estimated. The true noise may be larger than this log can show.';
    case 'worse_than_chance':
      return 'The choices are no better than chance by these scores, so β and ε cannot be estimated. Check that a higher score means a better candidate.';
    case 'not_converged':
      return 'The fit did not converge, so these may not be the maximum likelihood estimates, and they have no standard errors. Hold a parameter with calibration.fixed, or add decisions.';
    case 'late_first_round':
      return `The rounds start at ${found.round}, so far from 1 that no curve from round 1 can follow them. If they are years or codes, count them from 1.`;
    case 'too_many_outliers':
      return `A robust fit would discount ${percent(found.share)} of the decisions, too many to call outliers. This is the plain fit.`;
    case 'outliers_discounted':
      return `The robust fit discounts ${counted(found.count, 'outlying decision')}. If those are real, the odds built on it are too sure.`;
    case 'ratings_imputed':
      return `Ratings are missing for ${percent(found.share)} of finalists. They were imputed, as if missing at random.`;
  }
}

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

function describeUsage(found: UsageDiagnostic): string {
  switch (found.type) {
    case 'pooled':
      return `${only(found.decisions)}, so markets use a fit pooled over ${found.pool === 'employer' ? "all this employer's levels" : 'all the logs'}.`;
    case 'few_decisions':
      return `${only(found.decisions)}, and no other group to pool them with. Treat the fit as a guess.`;
    case 'random_choice':
      return 'The log does not show that choices follow the scores, so markets take them as random.';
    case 'few_resamples':
      return `A 95% interval needs at least ${found.needed} resamples here, so there is none from ${found.resamples}. Raise calibration.bootstrap.`;
    case 'resamples_not_converged':
      return `The fit did not converge on ${percent(found.share)} of the resamples, so the intervals may be off.`;
  }
}

/** What a reader of a group's row should know. */
export function groupWarnings({ calibration, used, model, usageDiagnostics, curveDiagnostics }: Inference): Warning[] {
  const ofCurve = curveDiagnostics.map(describeCurve);
  const curveIsUsed = model === 'learning' && !used.pool;
  return [
    ...calibration.diagnostics.map(describeLog),
    ...usageDiagnostics.map(describeUsage),
    ...(curveIsUsed || ofCurve.length === 0
      ? ofCurve
      : [`On this group's learning curve, which markets do not use: ${ofCurve.join(' ')}`]),
  ];
}

/** What a reader of any role that rests on a group should know. */
export function usageWarnings({ used, usageDiagnostics }: Inference): Warning[] {
  return [...usageDiagnostics.map(describeUsage), ...used.diagnostics.map(describeLog)];
}
