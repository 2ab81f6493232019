import type { Result } from '../../data-schemas/tables.ts';
import type { Inference } from '../model/calibration/inference.ts';
import { medianOf } from '../model/numerics/random-effects.ts';
import { figure } from '../text/format.ts';

type SpreadColumns = Pick<
  Result<'calibrations'>,
  'managers' | 'managers_differ' | 'manager_spread' | 'manager_spread_low' | 'manager_spread_high'
>;

export function spreadColumns({ calibration, managerEffects }: Inference): SpreadColumns {
  const { differ = null, spread } = managerEffects ?? {};
  return {
    managers: calibration.managers.length,
    managers_differ: differ,
    manager_spread: spread ? (differ ? medianOf(spread) : 0) : null,
    manager_spread_low: spread ? (differ ? spread[0] : 0) : null,
    manager_spread_high: spread ? spread[spread.length - 1] : null,
  };
}

export function managerRows({ managers }: Inference): Omit<Result<'manager_calibrations'>, 'employer' | 'job_level'>[] {
  return managers.map(({ name, decisions, nextRound, active, beta, epsilon, interval, pooled }) => ({
    manager: name,
    decisions,
    next_round: Math.round(nextRound),
    active,
    beta,
    beta_low: interval?.[0] ?? null,
    beta_high: interval?.[1] ?? null,
    epsilon,
    pooled,
  }));
}

/** Whether a group's managers differ, in a sentence. Undefined where the log cannot say. */
export function describeSpread(fit: SpreadColumns): string | undefined {
  const { managers_differ, manager_spread, manager_spread_low, manager_spread_high } = fit;
  if (manager_spread === null || manager_spread_low === null || manager_spread_high === null) return undefined;
  const times = (spread: number): string => figure(Number(Math.exp(spread).toPrecision(2)));
  return managers_differ
    ? `Managers differ: one manager's noise is typically within ${times(manager_spread)} times the median manager's, either way (95% interval ${times(manager_spread_low)} to ${times(manager_spread_high)}). Each has their own value, pulled toward the rest.`
    : `The log does not show that managers differ, so all have the pooled value. It cannot rule out typical differences of up to ${times(manager_spread_high)} times.`;
}
