import type { Moved, Turn } from '../../data-schemas/messages.ts';
import { startStudy } from '../model/study/study.ts';
import type { Context } from '../pipeline/context.ts';
import { fanOut, gather } from '../pipeline/fan-out.ts';
import { slots } from '../pipeline/slots.ts';

import { takeTurn } from '../services/optimize.ts';

/** Moves the swarm with the counts of the last turn, and asks for the next. */
export async function move(context: Context, { attempt, run_id, market, turn }: Turn): Promise<Moved> {
  const { scratch, pace } = context;
  const at = { attempt, run_id, market, turn };
  const study = await scratch.keep(slots.study(at));
  const progress = turn === 0 ? startStudy(study) : await scratch.get(slots.progress(at));
  const requests = takeTurn(study, progress, turn === 0 ? [] : await gather(context, at), pace);
  const next = { ...at, turn: turn + 1 };
  await scratch.put(slots.progress(next), progress);
  if (requests.length === 0) return { ...next, parts: [], done: true };
  return { ...(await fanOut(context, next, study, requests)), done: false };
}
