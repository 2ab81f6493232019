import type { Result, Results } from '../../data-schemas/tables.ts';
import { tallyForecasts } from '../model/backtest/misses.ts';
import { type Bin, type Forecast, periodBins, reliabilityBins, scoreForecasts } from '../model/backtest/scoring.ts';
import { describeAcceptanceBacktest, describePickSkill } from '../text/forecasts.ts';
import { quote } from '../text/quote.ts';
import type { AcceptanceTrial } from './backtest-warnings.ts';

type Subject = 'acceptance' | 'choices';

export const isoTime = (time: number | null): string | null => (time === null ? null : new Date(time).toISOString());

function summaryRow(subject: Subject, forecasts: Forecast[], trial?: AcceptanceTrial): Result<'backtest'> {
  const score = scoreForecasts(forecasts);
  const { cases, model, baseline, skill } = score;
  const tallies = tallyForecasts(forecasts);
  const verdict = trial ? describeAcceptanceBacktest(tallies, score) : describePickSkill(score);
  const leak = trial?.leaks.find(({ glaring }) => glaring);
  return {
    subject,
    cases,
    brier: model.brier,
    baseline_brier: baseline.brier,
    log_loss: model.logLoss,
    baseline_log_loss: baseline.logLoss,
    skill: skill.estimate,
    skill_low: skill.low,
    skill_high: skill.high,
    beats_baseline: skill.low > 0 && !leak,
    half_life: trial && Number.isFinite(trial.halfLife) ? trial.halfLife : null,
    verdict: leak
      ? `The backtest cannot show whether the chances held, because ${quote(leak.name)} seems to give the outcome away.`
      : verdict,
    missed_overall: tallies.overall.missed,
    missed_lately: tallies.latest.missed,
    latest_cases: tallies.latest.cases,
    latest_predicted: tallies.latest.predicted,
    latest_observed: tallies.latest.observed,
  };
}

function binRows(subject: Subject, by: string, bins: Bin[]): Result<'backtest_bins'>[] {
  return bins.map(({ cases, predicted, observed, low, high, first, last }, k) => ({
    subject,
    binned_by: by,
    bin: k + 1,
    cases,
    predicted,
    observed,
    observed_low: low,
    observed_high: high,
    first_at: isoTime(first),
    last_at: isoTime(last),
  }));
}

/** A subject with too few forecasts to score has no rows. */
export function backtestRows(trial: AcceptanceTrial, picks: Forecast[]): Results<'backtest' | 'backtest_bins'> {
  const subjects = [
    { subject: 'acceptance' as const, forecasts: trial.forecasts, trial },
    { subject: 'choices' as const, forecasts: picks },
  ].filter(({ forecasts }) => forecasts.length > 1);
  return {
    backtest: subjects.map(({ subject, forecasts, trial }) => summaryRow(subject, forecasts, trial)),
    backtest_bins: subjects.flatMap(({ subject, forecasts }) => [
      ...binRows(subject, 'chance', reliabilityBins(forecasts)),
      ...binRows(subject, 'period', periodBins(forecasts)),
    ]),
  };
}
