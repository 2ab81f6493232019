import type { RunMessage } from '../../data-schemas/messages.ts';
import { cached, cacheKey } from '../cache/cache.ts';
import { contentHash } from '../cache/content-hash.ts';
import { anyBudget } from '../inputs/any-budget.ts';
import { historyOf } from '../inputs/company/history.ts';
import { forecastPicks } from '../model/backtest/picks.ts';
import type { Forecast } from '../model/backtest/scoring.ts';
import { baselineDay, baselineWarnings } from '../pay/baseline.ts';
import type { Context } from '../pipeline/context.ts';
import { earlierRuns } from '../pipeline/earlier-runs.ts';
import { slots } from '../pipeline/slots.ts';
import { type Backtest, backtestCompany } from '../services/backtest/backtest.ts';
import { keepScore } from '../services/backtest/keep-score.ts';
import { warning } from '../warnings/warning.ts';

/** Checks the models against the past, and earlier runs' advice against the offers that followed it. */
export async function backtest({ store, scratch }: Context, { attempt, run_id }: RunMessage): Promise<void> {
  const at = { attempt, run_id };
  const [{ settings }, { groups }, company, earlier] = await Promise.all([
    scratch.keep(slots.pin(at)),
    scratch.keep(slots.grouped(at)),
    scratch.keep(slots.company(at)),
    earlierRuns(store),
  ]);
  const picks: Forecast[][] = [];
  for (let k = 0; k < groups; k++) {
    const inputs = [await scratch.get(slots.group(at, k)), settings.calibration] as const;
    picks.push(await cached(store, cacheKey<Forecast[]>('backtests', inputs), () => forecastPicks(...inputs)));
  }
  const historyHash = contentHash(historyOf(company));
  const inputs = [picks.flat(), anyBudget(settings)] as const;
  const compute = (): Backtest => backtestCompany(historyOf(company), ...inputs);
  // With no past there is no work to save, and a run of markets alone that is refused then leaves nothing behind.
  const hasPast = groups + company.offers.length > 0;
  const found = hasPast
    ? await cached(store, cacheKey<Backtest>('backtests', [historyHash, inputs]), compute)
    : compute();
  if (earlier.unreadable.length > 0 && company.offers.length > 0)
    found.warnings.push(warning('earlier_run_unreadable', { runId: earlier.unreadable[0] }));
  const varyBaseline = baselineDay(settings, company.offers, earlier.varyBaseline);
  found.warnings.push(...baselineWarnings(settings, company.offers, varyBaseline));
  const outcomes = keepScore(company, earlier.runs, settings);
  const count = outcomes.filter(({ offered_salary }) => offered_salary !== null).length;
  if (count > 0 && settings.hide_offered_salary === undefined)
    found.warnings.push(warning('offered_salary_in_results', { count }));
  await scratch.put(slots.backtest(at), { ...found, outcomes, varyBaseline, historyHash });
}
