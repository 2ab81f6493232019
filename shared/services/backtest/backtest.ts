import type { Settings } from '../../../data-schemas/settings.ts';
import type { Results } from '../../../data-schemas/tables.ts';
import type { History } from '../../inputs/company/history.ts';
import { payItemsOf } from '../../inputs/company/pay-items.ts';
import type { Forecast } from '../../model/backtest/scoring.ts';
import { findDrift, findInformativeGaps, findLeak } from '../../model/backtest/traps.ts';
import { type AcceptanceTrial, backtestRows } from '../../results/backtest-rows.ts';
import { adviceWarnings, trapWarnings } from '../../results/backtest-wording.ts';
import { WalkForward } from './walk-forward.ts';

export interface Backtest {
  tables: Results<'backtest' | 'backtest_bins'>;
  /** The half-life, in offers, with which the run's model is fitted. Infinity weighs all offers alike. */
  halfLife: number;
  warnings: string[];
  /** What each recommendation that rests on the acceptance model must say. */
  adviceWarnings: string[];
}

function tryAcceptance(company: History, settings: Settings): AcceptanceTrial {
  const walk = new WalkForward(company, settings);
  const { offers } = company;
  const outcomes = offers.map(({ accepted }) => accepted === true);
  const salary = payItemsOf(settings)[0].name;
  return {
    offers: offers.length,
    undated: offers.length - walk.offers.length,
    dated: walk.dated,
    forecasts: walk.forecasts(),
    halfLife: walk.halfLifeAt(),
    leaks: settings.acceptance.covariates.flatMap((covariate) => {
      const leak = findLeak(
        outcomes,
        offers.map(({ covariates }) => covariates.get(covariate) ?? null),
      );
      return leak ? { covariate, ...leak } : [];
    }),
    sorted: walk.sorted,
    drift: walk.sorted ? undefined : findDrift(walk.offers.map(({ accepted }) => accepted === true)),
    missingPay: findInformativeGaps(
      outcomes,
      offers.map(({ pay }) => pay.get(salary) === null),
    ),
  };
}

/** Backtests the acceptance model, and sums up the forecasts of the managers' picks beside it. */
export function backtestCompany(company: History, picks: Forecast[], settings: Settings): Backtest {
  const trial = tryAcceptance(company, settings);
  const tables = backtestRows(trial, picks);
  const warnings = trapWarnings(trial);
  if (settings.learn_weights && picks.length > 0)
    warnings.push(
      'The competency weights were learnt from all the hires, later ones too, which flatters the backtest of picks.',
    );
  return { tables, halfLife: trial.halfLife, warnings, adviceWarnings: adviceWarnings(trial, tables.backtest) };
}
