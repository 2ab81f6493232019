import type { Settings } from '../../../data-schemas/settings.ts';
import type { Results } from '../../../data-schemas/tables.ts';
import type { History } from '../../inputs/company/history.ts';
import { payItemsOf } from '../../inputs/company/pay-items.ts';
import type { OfferRecord } from '../../inputs/company/records.ts';
import type { Forecast } from '../../model/backtest/scoring.ts';
import { findDrift, findInformativeGaps, findLeak, findTellingDates } from '../../model/backtest/traps.ts';
import { backtestRows } from '../../results/backtest-rows.ts';
import { type AcceptanceTrial, adviceWarnings, trapWarnings } from '../../results/backtest-warnings.ts';
import type { Warning } from '../../warnings/warning.ts';
import { warning } from '../../warnings/warning.ts';
import { WalkForward } from './walk-forward.ts';

export interface Backtest {
  tables: Results<'backtest' | 'backtest_bins'>;
  /** The half-life, in offers, with which the run's model is fitted. Infinity weighs all offers alike. */
  halfLife: number;
  warnings: Warning[];
  /** What each recommendation that rests on the acceptance model must say. */
  adviceWarnings: Warning[];
}

const outcomesOf = (offers: OfferRecord[]): boolean[] => offers.map(({ accepted }) => accepted === true);

function covariateLeak(offers: OfferRecord[], outcomes: boolean[], name: string): AcceptanceTrial['leaks'] {
  const cells = offers.map(({ covariates }) => covariates.get(name) ?? null);
  const leak = findLeak(outcomes, cells);
  return leak ? [{ name, source: 'covariate', ...leak }] : [];
}

/** An empty cell of an optional item reads as none, so an item that is recorded only for hires seems to win them. */
function itemLeak(offers: OfferRecord[], name: string): AcceptanceTrial['leaks'] {
  const [outcomes, cells]: [boolean[], (1 | null)[]] = [[], []];
  for (const { pay, accepted } of offers) {
    const amount = pay.get(name);
    if (typeof amount !== 'number') continue;
    outcomes.push(accepted === true);
    cells.push(amount === 0 ? null : 1);
  }
  const leak = findLeak(outcomes, cells);
  return leak ? [{ name, source: 'item', ...leak }] : [];
}

function tryAcceptance(company: History, settings: Settings): AcceptanceTrial {
  const walk = new WalkForward(company, settings);
  const { offers } = company;
  const outcomes = outcomesOf(offers);
  const [salary, ...extras] = payItemsOf(settings).map(({ name }) => name);
  return {
    offers: offers.length,
    undated: offers.length - walk.offers.length,
    dated: walk.dated,
    forecasts: walk.forecasts(),
    halfLife: walk.halfLifeAt(),
    leaks: [
      ...settings.acceptance.covariates.flatMap((name) => covariateLeak(offers, outcomes, name)),
      ...extras.flatMap((name) => itemLeak(offers, name)),
    ],
    tellingDates: findTellingDates(offers),
    sorted: walk.sorted,
    drift: walk.sorted ? undefined : findDrift(outcomesOf(walk.offers)),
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
  if (settings.learn_weights && picks.length > 0) warnings.push(warning('backtest_of_picks_flattered', {}));
  return { tables, halfLife: trial.halfLife, warnings, adviceWarnings: adviceWarnings(trial, tables.backtest) };
}
