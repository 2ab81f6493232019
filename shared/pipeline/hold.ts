import type { Manifest } from '../../data-schemas/manifest.ts';
import { HeldError, InputError } from '../errors.ts';
import { isOfKind } from '../inputs/kinds/names.ts';
import { inputsChangedAt } from '../results/inputs-changed.ts';
import { type Baseline, lostInputs, type Stock } from '../services/lost-inputs.ts';
import type { Pin, PinnedFile } from '../services/pin-inputs.ts';
import type { Store } from '../store/store.ts';
import { describeWarning } from '../warnings/describe.ts';
import type { Warning } from '../warnings/warning.ts';
import { listRuns, readManifest } from './published.ts';

// Sets a run's inputs against those of the latest run.

export const stockOf = ({ inputs, input_rows }: Manifest): Stock => ({
  files: inputs.map(({ file }) => file),
  rows: input_rows,
});

/** A damaged manifest gives nothing to compare with, and must not stop the run that replaces it. */
export const manifestIfSound = (store: Store, runId: string): Promise<Manifest | undefined> =>
  readManifest(store, runId).catch((error) => (error instanceof InputError ? undefined : Promise.reject(error)));

/** An edit of the settings brings no new data. */
const dataOf = (files: { file: string; sha256: string }[]): string =>
  JSON.stringify(files.flatMap(({ file, sha256 }) => (isOfKind(file, 'settings') ? [] : [file, sha256])));

/** What the latest run read, and since when the data have been as they are now. */
export async function sinceLatestRun(
  store: Store,
  files: PinnedFile[],
  pinnedAt: string,
): Promise<{ baseline?: Baseline; changedAt: string }> {
  const [latest] = await listRuns(store, () => undefined);
  const manifest = latest && (await manifestIfSound(store, latest.run_id));
  if (!manifest) return { changedAt: pinnedAt };
  const same = dataOf(manifest.inputs) === dataOf(files.map(({ key, sha256 }) => ({ file: key, sha256 })));
  return {
    baseline: { run_id: latest.run_id, ...stockOf(manifest) },
    changedAt: same ? inputsChangedAt(latest) : pinnedAt,
  };
}

/** Holds an automatic run whose inputs look incomplete. A run that somebody started gets warnings instead. */
export function holdOrWarn({ automatic, baseline }: Pick<Pin, 'automatic' | 'baseline'>, now: Stock): Warning[] {
  const lost = lostInputs(baseline, now);
  if (automatic && lost.length > 0) throw new HeldError(lost.map(describeWarning));
  return lost;
}
