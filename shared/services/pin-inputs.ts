import type { Settings } from '../../data-schemas/settings.ts';
import { InputChangedError, InputError } from '../errors.ts';
import { kindOf } from '../inputs/kinds/registry.ts';
import { digest, sha256Of } from '../store/digest.ts';
import { INPUTS } from '../store/layout.ts';
import { listInputs } from '../store/list-inputs.ts';
import { mapLimited } from '../store/map-limited.ts';
import type { Entry, Store } from '../store/store.ts';
import { PRODUCT_VERSION } from '../version.ts';
import type { Warning } from '../warnings/warning.ts';
import { layoutProblems } from './check-inputs.ts';
import type { Baseline } from './lost-inputs.ts';

export interface PinnedFile extends Entry {
  sha256: string;
}

/**
 * The inputs of a run. Files are pinned by version and never copied, because a raw log holds columns that must not
 * reach the scratch space.
 */
export interface Pin {
  pinnedAt: string;
  files: PinnedFile[];
  settings: Settings;
  /** What only the stage that may read every input can tell of them. */
  warnings?: Warning[];
  /** Whether an upload or the schedule started the run. */
  automatic?: boolean;
  baseline?: Baseline;
  /** When a run first saw these data. */
  changedAt?: string;
}

/** The inputs as they all stood at one moment. */
export async function pinFiles(store: Store): Promise<Omit<Pin, 'settings'>> {
  const listed = await listInputs(store);
  const pinnedAt = new Date().toISOString();
  const problems = layoutProblems(listed);
  if (problems.length > 0) throw new InputError(problems);
  const files = await mapLimited(listed, async ({ key }) => {
    const entry = await store.pin(key);
    if (!entry) throw new InputChangedError(key);
    return { ...entry, sha256: await sha256Of(store.open(entry)) };
  });
  const state = (entries: Entry[]): string => JSON.stringify(entries.map(({ key, tag }) => [key, tag]));
  if (state(files) !== state(listed) || state(await listInputs(store)) !== state(listed))
    throw new InputChangedError(INPUTS);
  return { pinnedAt, files };
}

/** Names within `inputs/` count, since they name the markets and order the logs. The settings count as parsed. */
export function runIdOf({ files, settings }: Pin): string {
  const contents = files.filter(({ key }) => kindOf(key) !== 'settings').map(({ key, sha256 }) => [key, sha256]);
  return digest([PRODUCT_VERSION, contents, settings]).slice(0, 16);
}
