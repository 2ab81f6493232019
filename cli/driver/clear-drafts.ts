import { FolderStore } from '../../shared/store/folder.ts';
import { CACHE, REPORTS, RESULTS, RUNS } from '../../shared/store/layout.ts';

/** A run that is killed cannot clean up, so each run removes the half-written files of those that were. */
export async function clearDrafts(workspace: string): Promise<void> {
  const store = new FolderStore(workspace);
  await Promise.all([RESULTS, RUNS, CACHE, REPORTS].map((prefix) => store.removeAbandonedDrafts(prefix)));
}
