import type { Result, Results } from '../../data-schemas/tables.ts';
import type { Inference, Interval } from '../model/calibration/inference.ts';
import { betaAt } from '../model/choice.ts';
import { warningFields } from '../warnings/describe.ts';
import { groupWarnings } from './calibration-warnings.ts';
import { managerRows, spreadColumns } from './manager-rows.ts';

export type CalibrationTable =
  | 'calibrations'
  | 'calibration_models'
  | 'beta_curve'
  | 'choice_periods'
  | 'chosen_ranks'
  | 'manager_influence'
  | 'manager_calibrations';

type Labels = Pick<Result<'calibrations'>, 'employer' | 'job_level'>;
type IntervalColumns<N extends string> = Record<`${N}_low` | `${N}_high`, number | null>;

export function intervalColumns<N extends string>(name: N, interval: Interval): IntervalColumns<N> {
  return { [`${name}_low`]: interval?.[0] ?? null, [`${name}_high`]: interval?.[1] ?? null } as IntervalColumns<N>;
}

function calibrationRow(inference: Inference): Omit<Result<'calibrations'>, keyof Labels> {
  const { calibration, replicates, used, model, rationality, intervals } = inference;
  const { curve, nextRound, stdErrors } = calibration;
  return {
    decisions: calibration.decisions,
    ...curve,
    log_likelihood: calibration.logLikelihood,
    rational_share: calibration.rationalShare,
    next_round: Math.round(nextRound),
    next_beta: betaAt(curve, nextRound),
    ...warningFields(groupWarnings(inference)),
    model,
    model_from: used.pool ?? 'own',
    model_beta: rationality.beta,
    model_epsilon: rationality.epsilon,
    ...intervalColumns('model_beta', intervals.modelBeta),
    learning_p_value: inference.pValue,
    alpha_std_error: stdErrors.alpha ?? null,
    beta_std_error: stdErrors.beta ?? null,
    delta_std_error: stdErrors.delta ?? null,
    epsilon_std_error: stdErrors.epsilon ?? null,
    ...intervalColumns('alpha', intervals.alpha),
    ...intervalColumns('beta', intervals.beta),
    ...intervalColumns('delta', intervals.delta),
    ...intervalColumns('epsilon', intervals.epsilon),
    ...intervalColumns('next_beta', intervals.nextBeta),
    bootstrap: replicates.length,
    resampled: replicates.length === 0 ? null : replicates[0].managers > 0 ? 'managers' : 'decisions',
    imputed_finalists: calibration.imputed,
    outliers: calibration.outliers,
    ...spreadColumns(inference),
  };
}

/** The calibration tables of some groups. */
export function calibrationRows(inferences: Inference[]): Results<CalibrationTable> {
  const rows = <T>(rowsOf: (inference: Inference) => T[]): (Labels & T)[] =>
    inferences.flatMap((inference) => {
      const { employer, jobLevel } = inference.calibration;
      return rowsOf(inference).map((row) => ({ employer, job_level: jobLevel, ...row }));
    });
  return {
    calibrations: rows((inference) => [calibrationRow(inference)]),
    calibration_models: rows(({ calibration, used, model }) =>
      Object.entries(calibration.comparison).map(([name, fit]) => ({
        model: name,
        parameters: fit.parameters,
        log_likelihood: fit.logLikelihood,
        aic: fit.aic,
        bic: fit.bic,
        held_out_decisions: fit.heldOut?.decisions ?? 0,
        held_out_log_likelihood: fit.heldOut?.logLikelihood ?? null,
        used: !used.pool && name === model,
      })),
    ),
    beta_curve: rows(({ betaCurve }) =>
      betaCurve.map(({ round, beta, interval }) => ({ round, beta, ...intervalColumns('beta', interval) })),
    ),
    choice_periods: rows(({ calibration }) =>
      calibration.periods.map((period) => ({
        first_round: period.firstRound,
        last_round: period.lastRound,
        decisions: period.decisions,
        rational_share: period.rationalShare,
        chosen_utility: period.chosenUtility,
        best_utility: period.bestUtility,
      })),
    ),
    chosen_ranks: rows(({ calibration }) =>
      calibration.rankCounts.map((decisions, k) => ({
        rank: k + 1,
        decisions,
        share: decisions / calibration.decisions,
      })),
    ),
    manager_calibrations: rows(managerRows),
    manager_influence: rows(({ calibration }) =>
      calibration.influence.map(({ manager, decisions, curve, nextBeta, nextBetaChange }) => ({
        manager,
        decisions,
        ...curve,
        next_beta: nextBeta,
        next_beta_change: nextBetaChange,
      })),
    ),
  };
}
