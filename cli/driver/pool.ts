import { availableParallelism } from 'node:os';
import { LIMITS } from '../../data-schemas/limits.ts';
import { InputError } from '../../shared/errors.ts';
import { LONGEST_SECONDS, type Pace } from '../../shared/services/planner.ts';
import { mapLimited } from '../../shared/store/map-limited.ts';
import type { Sharing } from '../api/options.ts';
import { type Call, type ResultOf, runTask, type TaskName } from './tasks.ts';
import { Threads } from './threads.ts';

/** This machine's cores, for the length of one command. */
export interface Pool {
  workers: number;
  pace: Pace;
  report(message: string): void;
  /** Gives back the threads' memory, once no task is left for them. */
  endThreads(): Promise<void>;
  /** Runs a task on this thread, or if `aside`, on a free worker. */
  run<T extends TaskName>(call: Call<T>, aside?: boolean): Promise<ResultOf<T>>;
  /** Does some work for each item, as many at a time as there are workers. With a label, it reports progress. */
  each<I, R>(items: I[], work: (item: I, k: number) => Promise<R>, label?: string): Promise<R[]>;
}

/** Less work than this is not worth handing to a thread. */
const LEAST_SECONDS = 0.04;

/** Each thread must load and warm up the calibration's code, so less work than this is done sooner by one. */
const LEAST_CALIBRATION_SECONDS = 0.3;

/** Gives `work` a pool, whose threads end with it. */
export async function withPool<T>(sharing: Sharing, work: (pool: Pool) => Promise<T>): Promise<T> {
  for (const name of ['workers', 'batches'] as const) {
    const count = sharing[name] ?? 1;
    if (!Number.isInteger(count) || count < 1 || count > LIMITS[name])
      throw InputError.at({}, `${name} must be a whole number from 1 to ${LIMITS[name]}.`);
  }
  const workers = sharing.workers ?? availableParallelism();
  const threads = new Threads(workers);
  const report = (message: string): void => sharing.onProgress?.(message);
  const pool: Pool = {
    workers,
    pace: {
      leastSeconds: LEAST_SECONDS,
      leastCalibrationSeconds: LEAST_CALIBRATION_SECONDS,
      longestSeconds: LONGEST_SECONDS,
      mostParts: workers === 1 ? 1 : 2 * workers,
      forcedBatches: sharing.batches,
    },
    report,
    endThreads: () => threads.close(),
    run: (call, aside) => (aside && workers > 1 ? threads.run(call) : runTask(call)),
    each(items, one, label) {
      let done = 0;
      if (label && items.length > 0) report(label);
      const counting: typeof one = async (item, k) => {
        const result = await one(item, k);
        if (label) report(`${label}: ${++done} of ${items.length}`);
        return result;
      };
      return mapLimited(items, counting, workers);
    },
  };
  try {
    return await work(pool);
  } finally {
    await threads.close();
  }
}
