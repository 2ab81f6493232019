import type { JobPart } from '../../data-schemas/messages.ts';
import type { Context } from '../pipeline/context.ts';
import { slots } from '../pipeline/slots.ts';
import { adviseRequisitions } from '../services/requisitions/advise.ts';
import { teamOf } from '../services/requisitions/solve-job.ts';

/** Gives one batch of requisitions their packages and odds. */
export async function advise({ scratch }: Context, at: JobPart): Promise<void> {
  const [{ settings }, company, { model, batches }, { employers }] = await Promise.all([
    scratch.keep(slots.pin(at)),
    scratch.keep(slots.company(at)),
    scratch.keep(slots.offering(at)),
    scratch.keep(slots.evidence(at)),
  ]);
  const requisitions = batches[at.part].map((k) => company.requisitions[k]);
  const verdicts = model ? adviseRequisitions(teamOf(company, model, employers, settings), requisitions) : [];
  await scratch.put(slots.verdicts(at, at.part), verdicts);
}
