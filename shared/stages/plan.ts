import type { Planned, RunMessage } from '../../data-schemas/messages.ts';
import type { Settings } from '../../data-schemas/settings.ts';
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

type Concluded = ReturnType<typeof concludeCalibration>;

/** Gathers the fits and their bootstraps into tables, and into the evidence that roles use. */
async function conclude({ store, scratch }: Context, at: RunMessage, settings: Settings): Promise<Concluded> {
  const [{ groups, resamples }, learnt] = await Promise.all([
    scratch.get(slots.grouped(at)),
    scratch.get(slots.learnt(at)),
  ]);
  const keys = await mapLimited(parts(groups), ({ part }) => scratch.get(slots.bootstrapKey(at, part)));
  const compute = async (): Promise<Concluded> => {
    const calibrations = await mapLimited(keys, (_, group) => scratch.get(slots.fit(at, group)));
    const batches = await mapLimited(resamples, (_, part) => scratch.get(slots.replicates(at, part)));
    const bootstrap = { spans: resamples.flat(), replicates: batches.flat() };
    // A group's bootstrap is kept whole, since the next run may cut it into other batches.
    await mapLimited(keys, (key, group) =>
      cached(store, key, () => bootstrap.replicates.filter((_, k) => bootstrap.spans[k].group === group).flat()),
    );
    return concludeCalibration(calibrations, bootstrap, learnt, settings);
  };
  if (groups === 0) return compute();
  return cached(store, cacheKey<Concluded>('findings', [keys, learnt, anyBudget(settings)]), compute);
}

/** Concludes the calibration, fits the acceptance model, and prices a decline. */
export async function plan(context: Context, { attempt, run_id }: RunMessage): Promise<Planned> {
  const { store, scratch, pace } = context;
  const at = { attempt, run_id };
  const { files, settings } = await scratch.keep(slots.pin(at));
  const { findings, evidence } = await conclude(context, at, settings);
  const company = await scratch.keep(slots.company(at));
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
