import type { LogDiagnostic, UsageDiagnostic } from '../model/calibration/diagnostics.ts';
import type { Inference } from '../model/calibration/inference.ts';
import { type Warning, warning } from '../warnings/warning.ts';

const CURVE_CODES = {
  single_round: 'curve_single_round',
  no_learning: 'curve_no_learning',
  std_errors_invalid: 'curve_std_errors_invalid',
  at_bound: 'curve_at_bound',
  weakly_identified: 'curve_weakly_identified',
  influential_manager: 'curve_influential_manager',
} as const;

function fitWarning(found: LogDiagnostic | UsageDiagnostic): Warning {
  switch (found.type) {
    case 'equal_scores':
    case 'perfect_separation':
    case 'worse_than_chance':
    case 'random_choice':
      return warning(found.type, {});
    case 'not_converged':
      return warning('calibration_not_converged', {});
    case 'pooled':
      return warning('decisions_pooled', found);
    default:
      return warning(found.type, found);
  }
}

/** What a reader of a group's row should know. */
export function groupWarnings({ calibration, used, model, usageDiagnostics, curveDiagnostics }: Inference): Warning[] {
  const curveIsUsed = model === 'learning' && !used.pool;
  return [
    ...[...calibration.diagnostics, ...usageDiagnostics].map(fitWarning),
    ...(curveIsUsed || curveDiagnostics.length === 0
      ? curveDiagnostics.map((found) => warning(CURVE_CODES[found.type], found))
      : [warning('unused_curve_poorly_known', { diagnostics: curveDiagnostics })]),
  ];
}

/** What a reader of any role that rests on a group should know. */
export function usageWarnings({ used, usageDiagnostics }: Inference): Warning[] {
  return [...usageDiagnostics, ...used.diagnostics].map(fitWarning);
}
