import { InputError } from '../errors.ts';
import { type EarlierRun, SCORED_TABLES } from '../services/backtest/keep-score.ts';
import type { Store } from '../store/store.ts';
import { listRuns, readManifest, readRun } from './published.ts';

/** Each run carries the score forward, so a few suffice. More than one allows for runs in which a requisition failed. */
const RUNS_READ = 5;

/** The latest runs that could have advised on requisitions, the latest first, and the ids of those that cannot be read. */
export async function earlierRuns(store: Store): Promise<{ runs: EarlierRun[]; unreadable: string[] }> {
  const unreadable: string[] = [];
  const runs: EarlierRun[] = [];
  for (const { run_id } of (await listRuns(store, (id) => unreadable.push(id))).slice(0, RUNS_READ)) {
    try {
      if (!('advice_outcomes' in (await readManifest(store, run_id)).tables)) continue;
      runs.push((await readRun(store, run_id, [...SCORED_TABLES])).tables);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      unreadable.push(run_id);
    }
  }
  return { runs, unreadable };
}
