import type { FanOut, Turn } from '../../data-schemas/messages.ts';
import { buildShortlist } from '../model/study/shortlist.ts';
import type { Context } from '../pipeline/context.ts';
import { fanOut } from '../pipeline/fan-out.ts';
import { slots } from '../pipeline/slots.ts';
import { withIntervalRequests } from '../services/judge-odds.ts';

/** Turns what the searches found into real packages. Its parts verify them. */
export async function price(context: Context, { attempt, run_id, market, turn }: Turn): Promise<FanOut<Turn>> {
  const { scratch } = context;
  const at = { attempt, run_id, market, turn };
  const study = await scratch.keep(slots.study(at));
  const shortlist = withIntervalRequests(study, buildShortlist(study, await scratch.get(slots.progress(at))));
  await scratch.put(slots.shortlist(at), shortlist);
  return fanOut(context, at, study, shortlist.requests);
}
