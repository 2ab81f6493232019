import { InputError } from '../errors.ts';
import { type EarlierRun, SCORED_COLUMNS, SCORED_TABLES } from '../services/backtest/keep-score.ts';
import type { Store } from '../store/store.ts';
import { listRuns, readManifest, readRecommendations, readRun } from './published.ts';

/** Each run carries the score forward, so a few suffice. More than one allows for runs in which a requisition failed. */
const RUNS_READ = 5;

interface Earlier {
  /** The latest runs that could have advised on requisitions, the latest first. */
  runs: EarlierRun[];
  /** The ids of those that cannot be read. */
  unreadable: string[];
  /** The latest `vary_baseline` in their manifests. */
  varyBaseline?: string;
}

export async function earlierRuns(store: Store): Promise<Earlier> {
  const unreadable: string[] = [];
  const runs: EarlierRun[] = [];
  let varyBaseline: string | undefined;
  for (const { run_id } of (await listRuns(store, (id) => unreadable.push(id))).slice(0, RUNS_READ)) {
    try {
      const manifest = await readManifest(store, run_id);
      varyBaseline ??= manifest.vary_baseline;
      if (!('advice_outcomes' in manifest.tables)) continue;
      const { tables } = await readRun(store, run_id, [...SCORED_TABLES]);
      runs.push({ ...tables, recommendations: await readRecommendations(store, run_id, SCORED_COLUMNS) });
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      unreadable.push(run_id);
    }
  }
  return { runs, unreadable, varyBaseline };
}
