import type { Result } from '../../data-schemas/tables.ts';
import { InputError } from '../../shared/errors.ts';
import { forecastPicks } from '../../shared/model/backtest/picks.ts';
import { backtestCompany } from '../../shared/services/backtest/backtest.ts';
import { readWhatCanBeRead } from '../../shared/services/backtest/refit.ts';
import { FolderStore } from '../../shared/store/folder.ts';
import { warningFields } from '../../shared/warnings/describe.ts';
import { checkWorkspace } from './workspace.ts';

type Scores = Omit<Result<'backtest'>, 'subject' | 'cases'> & { bins: Omit<Result<'backtest_bins'>, 'subject'>[] };

export interface BacktestResult {
  /** Each is null where there are too few cases. `offers` and `decisions` count those that were predicted. */
  acceptance: (Scores & { offers: number }) | null;
  choices: (Scores & { decisions: number }) | null;
  warnings: string[];
  warning_codes: string[];
}

/** Predicts each period of a workspace's past offers and picks from the earlier ones alone. It writes nothing. */
export async function backtest(workspace: string): Promise<BacktestResult> {
  await checkWorkspace(workspace);
  const { company, groups, settings, warnings } = await readWhatCanBeRead(new FolderStore(workspace));
  if (company.offers.length + groups.length === 0)
    throw InputError.at(
      { file: workspace },
      'has no past offers and no hiring decisions. Put them in inputs/offers and inputs/logs.',
    );
  const picks = groups.flatMap((group) => forecastPicks(group, settings.calibration));
  const { tables, ...found } = backtestCompany(company, picks, settings);
  const [acceptance, choices] = ['acceptance', 'choices'].map((wanted) => {
    const own = <T extends { subject: string }>(rows: T[]): Omit<T, 'subject'>[] =>
      rows.flatMap(({ subject, ...row }) => (subject === wanted ? [row] : []));
    return own(tables.backtest).map(({ cases, ...row }) => ({
      cases,
      scores: { ...row, bins: own(tables.backtest_bins) },
    }))[0];
  });
  return {
    acceptance: acceptance ? { offers: acceptance.cases, ...acceptance.scores } : null,
    choices: choices ? { decisions: choices.cases, ...choices.scores } : null,
    ...warningFields([...found.warnings, ...warnings]),
  };
}
