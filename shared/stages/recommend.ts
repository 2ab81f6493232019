import type { Turn } from '../../data-schemas/messages.ts';
import type { Context } from '../pipeline/context.ts';
import { gather } from '../pipeline/fan-out.ts';
import { slots } from '../pipeline/slots.ts';
import { adviseRole } from '../services/optimize.ts';

/** Adds up the verification into the role's rows. */
export async function recommend(context: Context, at: Turn): Promise<void> {
  const { scratch } = context;
  const [study, shortlist] = await Promise.all([scratch.keep(slots.study(at)), scratch.get(slots.shortlist(at))]);
  await scratch.put(slots.advice(at), adviseRole(study, shortlist, await gather(context, at)));
}
