import type { Attempt, Pinned } from '../../data-schemas/messages.ts';
import { type Overrides, override, readSettings } from '../inputs/settings.ts';
import { committedRun } from '../pipeline/commit.ts';
import { type Context, parts } from '../pipeline/context.ts';
import { holdOrWarn, sinceLatestRun } from '../pipeline/hold.ts';
import { slots } from '../pipeline/slots.ts';
import { unnamedTables } from '../pipeline/unnamed-tables.ts';
import { tableFiles } from '../services/check-inputs.ts';
import { filesOf, withOfferItems } from '../services/input-files.ts';
import { pinFiles, runIdOf } from '../services/pin-inputs.ts';

/** Fixes the inputs and names the run. Its parts are the tables. */
export async function pin(
  { store, scratch }: Context,
  { attempt, overrides, automatic }: Attempt & { overrides?: Overrides; automatic?: boolean },
): Promise<Pinned> {
  const { files, pinnedAt } = await pinFiles(store);
  const [file] = filesOf(files, 'settings');
  const settings = override(await readSettings(file && store.open(file)), overrides);
  const pinned = { files, pinnedAt, settings: await withOfferItems(store, files, settings) };
  const run_id = runIdOf(pinned);
  const unchanged = (await committedRun(store, run_id)) !== undefined;
  const since = { automatic, ...(await sinceLatestRun(store, files, pinnedAt)) };
  // A missing table often fails a later stage, with a message that would hide the cause.
  holdOrWarn(since, { files: files.map(({ key }) => key) });
  await scratch.put(slots.pin({ attempt }), { ...pinned, ...since, warnings: await unnamedTables(store, files) });
  return { attempt, run_id, unchanged, parts: parts(tableFiles(files).length) };
}
