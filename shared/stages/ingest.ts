import type { PartMessage } from '../../data-schemas/messages.ts';
import type { Context } from '../pipeline/context.ts';
import { slots } from '../pipeline/slots.ts';
import { tableFiles } from '../services/check-inputs.ts';
import { ingestPart } from '../services/ingest-part.ts';

/** Reads one table, keeping the mapped columns alone. */
export async function ingest({ store, scratch }: Context, at: PartMessage): Promise<void> {
  const { files, settings } = await scratch.keep(slots.pin(at));
  const entry = tableFiles(files)[at.part];
  await scratch.put(slots.log(at, at.part), await ingestPart(store, files, entry, settings), { flat: true });
}
