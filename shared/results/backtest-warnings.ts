import type { Result } from '../../data-schemas/tables.ts';
import { tallyForecasts } from '../model/backtest/misses.ts';
import { LEAST_CASES } from '../model/backtest/periods.ts';
import type { Forecast } from '../model/backtest/scoring.ts';
import type { Leak, Rate, Split } from '../model/backtest/traps.ts';
import type { Warning } from '../warnings/warning.ts';
import { warning } from '../warnings/warning.ts';

/** What a walk through the past offers found. */
export interface AcceptanceTrial {
  offers: number;
  /** Whether they were ordered by date, and how many were then left out for having none. */
  dated: boolean;
  undated: number;
  /** Whether they have no dates and are sorted by their outcome. */
  sorted: boolean;
  forecasts: Forecast[];
  halfLife: number;
  /** The covariates, and the optional items of pay, that seem to have been recorded after the outcome. */
  leaks: (Leak & { name: string; source: 'covariate' | 'item' })[];
  /** The undated offers beside the rest, where having a date tells the outcome. */
  tellingDates?: Split;
  /** The rate in each fifth of the offers. */
  drift?: Rate[];
  missingPay?: Split;
}

function leakWarning({ source, ...leak }: AcceptanceTrial['leaks'][number]): Warning {
  if (source === 'item') return warning('missing_item_tells_outcome', leak);
  return warning(leak.glaring ? 'covariate_leaks_outcome' : 'covariate_may_leak_outcome', leak);
}

function orderWarnings({ offers, dated, undated, sorted, tellingDates, forecasts }: AcceptanceTrial): Warning[] {
  if (tellingDates) return [warning('missing_date_tells_outcome', { split: tellingDates, sorted })];
  if (sorted) return [warning('offers_sorted_by_outcome', {})];
  if (offers > 0 && forecasts.length <= 1)
    return [warning('too_few_offers_to_backtest', { least: LEAST_CASES, undated })];
  if (undated > 0) return [warning('backtest_omits_undated', { undated })];
  return offers > 0 && !dated ? [warning('backtest_in_file_order', {})] : [];
}

const missingPayWarnings = ({ missingPay }: AcceptanceTrial): Warning[] =>
  missingPay ? [warning('missing_salary_tells_outcome', missingPay)] : [];

/** The traps in the past offers, for the run as a whole. */
export function trapWarnings(trial: AcceptanceTrial): Warning[] {
  const { dated, drift, halfLife } = trial;
  return [
    ...trial.leaks.map(leakWarning),
    ...missingPayWarnings(trial),
    ...(drift ? [warning('acceptance_drifts', { rates: drift, halfLife, dated })] : []),
    ...orderWarnings(trial),
  ];
}

/** With no offer at all, a recommendation already says that it rests on the prior. */
export function adviceWarnings(trial: AcceptanceTrial, rows: Result<'backtest'>[]): Warning[] {
  const row = rows.find(({ subject }) => subject === 'acceptance');
  if (!row) return trial.offers > 0 ? [warning('odds_not_backtested', {})] : [];
  const leaks = trial.leaks.map(leakWarning);
  if (trial.leaks.some(({ glaring }) => glaring)) return leaks;
  const doubts =
    row.missed_overall || row.missed_lately ? [warning('odds_missed', tallyForecasts(trial.forecasts))] : [];
  return [...doubts, ...leaks, ...missingPayWarnings(trial)];
}
