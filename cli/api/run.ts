import type { Published } from '../../data-schemas/messages.ts';
import type { RunResult } from '../../data-schemas/run-result.ts';
import { summarize } from '../../shared/pipeline/summary.ts';
import { clearDrafts } from '../driver/clear-drafts.ts';
import { driveRun } from '../driver/pipeline.ts';
import { pruneCache } from '../driver/prune-cache.ts';
import { withRunner } from '../driver/runner.ts';
import type { RunOptions } from './options.ts';
import { checkWorkspace } from './workspace.ts';

/** Runs the whole pipeline on a workspace folder or on s3://BUCKET. A market that fails is listed in `failed_markets`. */
export async function run(workspace: string, options: RunOptions = {}): Promise<RunResult> {
  if (workspace.startsWith('s3://'))
    return (await import('./run-on-aws.ts')).runOnAws(workspace, { seed: options.seed }, options.onProgress);
  await checkWorkspace(workspace);
  await clearDrafts(workspace);
  return withRunner(workspace, options, async (runner) => {
    const published: Published = await driveRun(runner, { seed: options.seed }).finally(() => pruneCache(workspace));
    return summarize(runner.store, published);
  });
}
