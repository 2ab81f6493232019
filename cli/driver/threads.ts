import { once } from 'node:events';
import { extname } from 'node:path';
import { Worker } from 'node:worker_threads';
import { fromFailure } from '../../shared/errors.ts';
import type { Call, ResultOf, TaskName } from './tasks.ts';

/** The worker lies beside this module, as TypeScript in the sources and as JavaScript in the build. */
const WORKER = new URL(`./worker${extname(import.meta.url)}`, import.meta.url);

/** Runs tasks on up to `size` threads, each started when first needed. */
export class Threads {
  private readonly size: number;
  /** Each thread, with the shared value that it holds. That is sent once, and not with every call. */
  private readonly all = new Map<Worker, unknown>();
  private readonly idle: Worker[] = [];
  private readonly queue: (() => void)[] = [];

  constructor(size: number) {
    this.size = size;
  }

  async run<T extends TaskName>(call: Call<T>): Promise<ResultOf<T>> {
    while (this.idle.length === 0 && this.all.size >= this.size)
      await new Promise<void>((wake) => this.queue.push(wake));
    // The host program's own flags, such as --input-type, need not suit a thread.
    const worker = this.idle.pop() ?? new Worker(WORKER, { execArgv: [] });
    const holdsShared = this.all.get(worker) === call.shared;
    this.all.set(worker, call.shared);
    try {
      worker.postMessage(holdsShared ? { ...call, shared: undefined } : call);
      const [{ answer, failure }] = await once(worker, 'message').catch((crash) => {
        this.all.delete(worker);
        throw crash;
      });
      this.idle.push(worker);
      if (failure) throw fromFailure(failure);
      return answer;
    } finally {
      this.queue.shift()?.();
    }
  }

  async close(): Promise<void> {
    const workers = [...this.all.keys()];
    this.all.clear();
    this.idle.length = 0;
    await Promise.all(workers.map((worker) => worker.terminate()));
  }
}
