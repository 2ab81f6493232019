import type { Row } from '../../data-schemas/tables.ts';
import { InputError } from '../../shared/errors.ts';
import { listRuns } from '../../shared/pipeline/published.ts';
import { FolderStore } from '../../shared/store/folder.ts';
import type { Store } from '../../shared/store/store.ts';
import { quote } from '../../shared/text/quote.ts';
import { checkWorkspace } from './workspace.ts';

/** Gives `work` the store of a workspace folder or of s3://BUCKET. */
export async function withWorkspace<T>(workspace: string, work: (store: Store) => Promise<T>): Promise<T> {
  if (workspace.startsWith('s3://')) return (await import('./bucket.ts')).withBucket(workspace, work);
  await checkWorkspace(workspace);
  return work(new FolderStore(workspace));
}

/** The run with this id, or without one the latest. */
export async function chooseRun(store: Store, workspace: string, run: string | undefined): Promise<Row<'runs'>> {
  const runs = await listRuns(store);
  if (runs.length === 0) throw InputError.at({ file: workspace }, 'has no finished run. Use qoffer run.');
  const chosen = run === undefined ? runs[0] : runs.find(({ run_id }) => run_id === run);
  if (!chosen)
    throw InputError.at({ file: workspace }, `has no run ${quote(String(run))}. Its latest is ${runs[0].run_id}.`);
  return chosen;
}
