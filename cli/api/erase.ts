import type { Erasure } from '../../data-schemas/erasure.ts';
import { eraseCandidate } from '../../shared/erasure/erase.ts';
import { ERASED } from '../../shared/erasure/person.ts';
import { InputError } from '../../shared/errors.ts';
import { textOf } from '../../shared/formats/tables/columns.ts';
import { FolderStore } from '../../shared/store/folder.ts';
import { checkWorkspace } from './workspace.ts';

export interface EraseOptions {
  /** The candidate's id, as the inputs wrote it. */
  candidate: string;
  /** Lists what would be touched, and changes nothing. */
  dryRun?: boolean;
}

export interface EraseResult extends Erasure {
  dry_run: boolean;
}

const DENIED = "may not be erased from with these credentials. Ask for the stack's OperatorPolicyArn, and erase again.";

/** Removes one candidate from a workspace folder or from s3://BUCKET. It refuses while the inputs still hold them. */
export async function erase(workspace: string, options: EraseOptions): Promise<EraseResult> {
  const [id, dry_run] = [textOf(options?.candidate), Boolean(options?.dryRun)];
  if (id === '' || id === ERASED) throw InputError.at({}, "Give the candidate's id, as the inputs wrote it.");
  if (workspace.startsWith('s3://')) {
    const { withBucket } = await import('./bucket.ts');
    const explain = (error: Error): Promise<never> =>
      Promise.reject(error.name === 'AccessDenied' ? InputError.at({ file: workspace }, DENIED) : error);
    return { dry_run, ...(await withBucket(workspace, (store) => eraseCandidate(store, id, dry_run).catch(explain))) };
  }
  await checkWorkspace(workspace);
  const store = new FolderStore(workspace);
  // Erasing deletes a folder named cache, which is ours only in a workspace.
  if ((await store.list('inputs/')).length + (await store.list('results/runs/')).length === 0)
    throw InputError.at({ file: workspace }, 'has neither inputs nor runs. Name a workspace.');
  return { dry_run, ...(await eraseCandidate(store, id, dry_run)) };
}
