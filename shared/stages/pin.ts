import type { Attempt, Pinned } from '../../data-schemas/messages.ts';
import { type Overrides, override, readSettings } from '../inputs/settings.ts';
import { committedRun } from '../pipeline/commit.ts';
import { type Context, parts } from '../pipeline/context.ts';
import { slots } from '../pipeline/slots.ts';
import { unnamedTables } from '../pipeline/unnamed-tables.ts';
import { tableFiles } from '../services/check-inputs.ts';
import { filesOf, withOfferItems } from '../services/input-files.ts';
import { pinFiles, runIdOf } from '../services/pin-inputs.ts';

/** Fixes the inputs and names the run. Its parts are the tables. */
export async function pin(
  { store, scratch }: Context,
  { attempt, overrides }: Attempt & { overrides?: Overrides },
): Promise<Pinned> {
  const { files, pinnedAt } = await pinFiles(store);
  const [file] = filesOf(files, 'settings');
  const settings = override(await readSettings(file && store.open(file)), overrides);
  const pinned = { files, pinnedAt, settings: await withOfferItems(store, files, settings) };
  await scratch.put(slots.pin({ attempt }), { ...pinned, warnings: await unnamedTables(store, files) });
  const run_id = runIdOf(pinned);
  const unchanged = (await committedRun(store, run_id)) !== undefined;
  return { attempt, run_id, unchanged, parts: parts(tableFiles(files).length) };
}
