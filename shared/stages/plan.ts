import type { Planned, RunMessage } from '../../data-schemas/messages.ts';
import { cached, cacheKey } from '../cache/cache.ts';
import { contentHash } from '../cache/content-hash.ts';
import { anyBudget } from '../inputs/any-budget.ts';
import { type Context, parts } from '../pipeline/context.ts';
import { slots } from '../pipeline/slots.ts';
import { historyRows } from '../results/history-rows.ts';
import { newestDates } from '../results/inputs-changed.ts';
import { concludeCalibration } from '../services/conclude-calibration.ts';
import { filesOf } from '../services/input-files.ts';
import { NO_OUTLOOK, type Outlook, outlookOf } from '../services/requisitions/outlook.ts';
import { planOffers } from '../services/requisitions/plan-offers.ts';
import { teamOf } from '../services/requisitions/team.ts';
import { marketName } from '../store/layout.ts';
import { mapLimited } from '../store/map-limited.ts';

/** Gathers the fits and their bootstraps into tables, and into the evidence that roles use, fits the acceptance model, and prices a decline. */
export async function plan({ store, scratch, pace }: Context, { attempt, run_id }: RunMessage): Promise<Planned> {
  const at = { attempt, run_id };
  const [{ files, settings }, { groups, resamples }, learnt, company] = await Promise.all([
    scratch.keep(slots.pin(at)),
    scratch.get(slots.grouped(at)),
    scratch.get(slots.learnt(at)),
    scratch.get(slots.company(at)),
  ]);
  const calibrations = await mapLimited(parts(groups), ({ part }) => scratch.get(slots.fit(at, part)));
  const batches = await mapLimited(resamples, (_, part) => scratch.get(slots.replicates(at, part)));
  const bootstrap = { spans: resamples.flat(), replicates: batches.flat() };
  // A group's bootstrap is kept whole, since the next run may cut it into other batches.
  await mapLimited(parts(groups), async ({ part }) =>
    cached(store, await scratch.get(slots.bootstrapKey(at, part)), () =>
      bootstrap.replicates.filter((_, k) => bootstrap.spans[k].group === part).flat(),
    ),
  );
  const { findings, evidence } = concludeCalibration(calibrations, bootstrap, learnt, settings);
  await scratch.put(slots.findings(at), findings);
  await scratch.put(slots.evidence(at), evidence);
  const markets = filesOf(files, 'market').map(({ key }) => marketName(key));
  const { halfLife, varyBaseline, historyHash } = await scratch.get(slots.backtest(at));
  // As a setting, a day that earlier runs handed on is part of the key of the model.
  const dated = { ...settings, ...(varyBaseline && { vary_baseline: varyBaseline }) };
  const offering = await planOffers(company, markets, dated, pace, halfLife, (fit) =>
    cached(store, cacheKey('acceptance', [historyHash, anyBudget(dated), halfLife]), fit),
  );
  const { model } = offering;
  const teamHash = contentHash([historyHash, model, evidence.employers, anyBudget(settings)]);
  await scratch.put(slots.offering(at), { ...offering, teamHash });
  const open = offering.batches.flat().map((k) => company.requisitions[k]);
  const outlook = model
    ? await cached(store, cacheKey<Outlook>('outlooks', [teamHash, open]), () =>
        outlookOf(teamOf(company, model, evidence.employers, settings), open),
      )
    : NO_OUTLOOK;
  await scratch.put(slots.outlook(at), outlook);
  await scratch.put(slots.history(at), {
    tables: historyRows(company, model),
    dates: newestDates(company),
    currency: company.currency,
  });
  return { ...at, parts: parts(markets.length), batches: parts(offering.batches.length) };
}
