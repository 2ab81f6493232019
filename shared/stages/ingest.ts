import type { JobPart } from '../../data-schemas/messages.ts';
import type { Context } from '../pipeline/context.ts';
import { filesOf } from '../pipeline/pinned.ts';
import { slots } from '../pipeline/slots.ts';
import { ingestTable } from '../services/ingest.ts';

/** Reads one log, keeping the mapped columns alone. */
export async function ingest({ store, scratch }: Context, at: JobPart): Promise<void> {
  const { files, settings } = await scratch.keep(slots.pin(at));
  const entry = filesOf(files, 'log', 'offers')[at.part];
  await scratch.put(slots.log(at, at.part), await ingestTable(store.open(entry), settings));
}
