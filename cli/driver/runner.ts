import { randomUUID } from 'node:crypto';
import type { FanOut } from '../../data-schemas/messages.ts';
import type { Context } from '../../shared/pipeline/context.ts';
import type { Sharing } from '../api/options.ts';
import { type Pool, withPool } from './pool.ts';
import { withScratchFolder } from './scratch-folder.ts';
import { type AnswerOf, contextOf, type Folders, type MessageOf, type StageName } from './stages.ts';

/** Calls the stages for one attempt, as Step Functions does on AWS. */
export interface Runner extends Context, Pick<Pool, 'workers' | 'report' | 'endThreads'> {
  attempt: string;
  /** Runs a stage on this thread, or if `aside`, on a free worker. */
  call<S extends StageName>(stage: S, message: MessageOf<S>, aside?: boolean): Promise<AnswerOf<S>>;
  /** Starts a thread, which loads these stages while this thread is busy. */
  load(...stages: StageName[]): void;
  /** Runs a stage once for each part. By default, several parts go to the workers and a single one does not. */
  map<S extends StageName>(
    stage: S,
    over: FanOut<Omit<MessageOf<S>, 'part'>>,
    label?: string,
    aside?: boolean,
  ): Promise<void>;
}

function runnerOn(pool: Pool, folders: Folders): Runner {
  const runner: Runner = {
    ...contextOf(folders),
    attempt: `local-${randomUUID()}`,
    workers: pool.workers,
    report: pool.report,
    endThreads: pool.endThreads,
    call: (stage, message, aside) =>
      pool.run({ task: 'stage', shared: folders, own: { stage, message } }, aside) as Promise<never>,
    load(...stages) {
      // A stage that cannot be loaded fails again when it is called, and is reported then.
      if (pool.workers > 1) pool.run({ task: 'loadStages', shared: folders, own: stages }, true).catch(() => undefined);
    },
    async map(stage, { parts, ...message }, label, aside = parts.length > 1) {
      await pool.each(parts, (part) => runner.call(stage, { ...message, ...part } as never, aside), label);
    },
  };
  return runner;
}

/** Gives `work` a runner, with a private scratch folder and threads that end with it. */
export function withRunner<T>(workspace: string, sharing: Sharing, work: (runner: Runner) => Promise<T>): Promise<T> {
  return withScratchFolder((scratch) =>
    withPool(sharing, (pool) => work(runnerOn(pool, { workspace, scratch, pace: pool.pace }))),
  );
}
