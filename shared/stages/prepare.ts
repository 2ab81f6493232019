import type { JobMarket, Turn } from '../../data-schemas/messages.ts';
import type { Context } from '../pipeline/context.ts';
import { filesOf, marketSource } from '../pipeline/pinned.ts';
import { slots } from '../pipeline/slots.ts';
import { prepareMarket } from '../services/prepare-market.ts';

/** Reads one market, and sets out what is to be asked about it. */
export async function prepare(
  { store, scratch, pace }: Context,
  { attempt, run_id, market }: JobMarket,
): Promise<Turn> {
  const at = { attempt, run_id, market, turn: 0 };
  const [{ files, settings }, evidence] = await Promise.all([
    scratch.keep(slots.pin(at)),
    scratch.keep(slots.evidence(at)),
  ]);
  const source = marketSource(store, files, filesOf(files, 'market')[market], settings);
  await scratch.put(slots.study(at), await prepareMarket(source, evidence, settings, { pace, whole: true }));
  return at;
}
