import type { Origin } from '../data-schemas/deployment.ts';
import { InputChangedError } from '../shared/errors.ts';
import { isOfKind } from '../shared/inputs/kinds/names.ts';
import { digest } from '../shared/store/digest.ts';
import { READY_MARKER } from '../shared/store/layout.ts';
import { listInputs } from '../shared/store/list-inputs.ts';
import type { Store } from '../shared/store/store.ts';
import { BUILD_ID } from '../shared/version.ts';
import { DEPLOYED_ERROR, namedError, SUPERSEDED_ERROR } from './errors.ts';

// An execution must stop if the code has changed since it began, and may stop if its inputs have been replaced.

/** After this long a run finishes whatever is uploaded, so that an hourly export cannot stop every run. */
const YIELDING_MS = 15 * 60_000;

const superseded = (): Error => namedError(SUPERSEDED_ERROR, 'The inputs changed, and a later run takes them.');

async function hashInputs(store: Store): Promise<string> {
  return digest((await listInputs(store)).map(({ key, tag }) => [key, tag])).slice(0, 16);
}

/** Scratch data and messages have no stable format, so only the build that wrote them may read them. */
export function checkBuild(origin: Origin | undefined): asserts origin is Origin {
  if (origin?.build !== BUILD_ID) throw namedError(DEPLOYED_ERROR, 'Another build began this run.');
}

/**
 * Lets a run give way to later uploads. Call it only once the run's window has closed: any change from then on has its
 * event in a later window, and so starts another run.
 */
export async function yieldingOrigin(store: Store): Promise<Origin> {
  return { build: BUILD_ID, yields: { inputs: await hashInputs(store), until: Date.now() + YIELDING_MS } };
}

/** An export that keeps a ready marker writes it last, and that upload starts a later run. */
export async function stopUnlessReady(store: Store): Promise<void> {
  if (await store.pin(READY_MARKER)) return;
  const file = (await listInputs(store)).find(({ key }) => isOfKind(key, 'settings'));
  const { readSettings } = await import('../shared/inputs/settings.ts');
  if ((await readSettings(file && store.open(file))).ready_marker) throw superseded();
}

export async function stopIfSuperseded(store: Store, origin: Origin | undefined): Promise<void> {
  const yields = origin?.yields;
  if (yields && Date.now() < yields.until && (await hashInputs(store)) !== yields.inputs) throw superseded();
}

/** Runs a stage and adds the origin to its result. A deleted input also sends an event, so it supersedes the run. */
export async function carryOrigin(origin: Origin, stage: () => Promise<unknown>): Promise<object> {
  try {
    return { ...((await stage()) as object | undefined), origin };
  } catch (error) {
    throw origin.yields && error instanceof InputChangedError ? superseded() : error;
  }
}
