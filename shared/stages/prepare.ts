import type { MarketMessage, Prepared } from '../../data-schemas/messages.ts';
import { cacheKey, findCached } from '../cache/cache.ts';
import type { Context } from '../pipeline/context.ts';
import { leaveAdvice } from '../pipeline/matches.ts';
import { slots } from '../pipeline/slots.ts';
import type { Advice } from '../results/role-rows.ts';
import { readMarketTerms } from '../services/budget/market-brief.ts';
import { filesOf, marketSource } from '../services/input-files.ts';
import { prepareMarket } from '../services/prepare-market.ts';

/** Reads one market, and sets out what is to be asked about it. If the very same was asked before, that answer stands. */
export async function prepare(
  { store, scratch, pace }: Context,
  { attempt, run_id, market }: MarketMessage,
): Promise<Prepared> {
  const at = { attempt, run_id, market, turn: 0 };
  const [{ files, settings }, evidence] = await Promise.all([
    scratch.keep(slots.pin(at)),
    scratch.keep(slots.evidence(at)),
  ]);
  const source = marketSource(store, files, filesOf(files, 'market')[market], settings);
  const study = await prepareMarket(source, evidence, settings, { pace, whole: true });
  await scratch.put(slots.terms(at), await readMarketTerms(source.file, study.markets[0]));
  const key = cacheKey<Advice>('markets', study);
  const advice = await findCached(store, key);
  if (advice) await leaveAdvice({ scratch }, at, advice);
  else await Promise.all([scratch.put(slots.study(at), study), scratch.put(slots.adviceKey(at), key)]);
  return { ...at, reused: advice !== undefined };
}
