import type { Turn } from '../../data-schemas/messages.ts';
import { putCached } from '../cache/cache.ts';
import type { Context } from '../pipeline/context.ts';
import { gather } from '../pipeline/fan-out.ts';
import { leaveAdvice } from '../pipeline/matches.ts';
import { slots } from '../pipeline/slots.ts';
import { adviseRole } from '../services/optimize.ts';

/** More rows of `matches` than this never fit the cache, and encoding them to learn so would hold them twice. */
const MOST_CACHED_MATCHES = 1_000_000;

/** Adds up the verification into the role's rows, and keeps them for later runs. */
export async function recommend(context: Context, at: Turn): Promise<void> {
  const { store, scratch } = context;
  const [study, shortlist] = await Promise.all([scratch.keep(slots.study(at)), scratch.get(slots.shortlist(at))]);
  const advice = adviseRole(study, shortlist, await gather(context, at));
  await leaveAdvice(context, at, advice);
  if (advice.matches.length > MOST_CACHED_MATCHES) return;
  await putCached(store, await scratch.get(slots.adviceKey(at)), advice);
}
