import { type ChildProcess, fork } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { driveRun } from '../../cli/driver/pipeline.ts';
import type { Runner } from '../../cli/driver/runner.ts';
import { contextOf, type Folders, type StageName } from '../../cli/driver/stages.ts';
import type { PartMessage } from '../../data-schemas/messages.ts';
import { describeFailure, fromFailure } from '../../shared/errors.ts';
import { summarize } from '../../shared/pipeline/summary.ts';
import { LONGEST_SECONDS } from '../../shared/services/planner.ts';
import { agree } from '../timing.ts';
import type { LimitCase } from './case.ts';
import { allowanceOf, DEFAULTS, holdsTables, memoryOf, type Peaks, USABLE_SHARE } from './peaks.ts';

/** Lambda's runtime gives V8's heap about this share of a function's memory. */
const HEAP_SHARE = 0.9;

/** A process for each stage. Of those that hold tables only the latest is kept, so that a laptop has room. */
class StageProcesses {
  private readonly folders: Folders;
  private readonly peaks: Peaks;
  private readonly children = new Map<StageName, ChildProcess>();

  constructor(folders: Folders, peaks: Peaks) {
    this.folders = folders;
    this.peaks = peaks;
  }

  private start(stage: StageName): ChildProcess {
    if (holdsTables(stage)) this.end(holdsTables);
    const setUp = JSON.stringify({ folders: this.folders, heapMegabytes: Math.floor(HEAP_SHARE * memoryOf(stage)) });
    const child = fork(new URL('./stage-process.ts', import.meta.url), [setUp]);
    this.children.set(stage, child);
    return child;
  }

  /** A call that outlasts its function's timeout is ended, as Lambda would end it. */
  async call(stage: StageName, message: object): Promise<unknown> {
    const child = this.children.get(stage) ?? this.start(stage);
    const timeout = setTimeout(() => child.kill(), (1000 * allowanceOf(stage).seconds) / USABLE_SHARE);
    const listening = new AbortController();
    const died = once(child, 'exit', listening).then(() => {
      throw new Error(`The process of ${stage} ran out of memory or time.`);
    });
    child.send({ stage, message });
    const [{ answer, failure, ...usage }] = await Promise.race([once(child, 'message', listening), died]).finally(
      () => {
        clearTimeout(timeout);
        listening.abort();
      },
    );
    this.peaks.add(stage, usage);
    if (usage.seconds > 10) console.error(`${stage}: ${usage.megabytes.toFixed(0)} MB, ${usage.seconds.toFixed(0)} s`);
    if (failure) throw fromFailure(failure);
    return answer;
  }

  end(which: (stage: StageName) => boolean = () => true): void {
    for (const [stage, child] of this.children) {
      if (!which(stage)) continue;
      child.kill();
      this.children.delete(stage);
    }
  }
}

/** A runner that makes one call at a time. Once a call has thrown, every later one throws the same. */
function serialRunner(folders: Folders, call: (stage: StageName, message: PartMessage) => Promise<unknown>): Runner {
  let last: Promise<unknown> = Promise.resolve();
  const runner: Runner = {
    ...contextOf(folders),
    attempt: 'bench',
    workers: 1,
    report() {},
    load() {},
    async endThreads() {},
    call(stage, message) {
      last = last.then(() => call(stage, message as PartMessage));
      return last as Promise<never>;
    },
    async map(stage, { parts, ...message }) {
      for (const part of parts) await runner.call(stage, { ...message, ...part } as never);
    },
  };
  return runner;
}

/** Runs a case's workspace with each stage in its own process, at the pace that a stack has by default. */
export async function runApart(workspace: string, one: LimitCase, share: number, peaks: Peaks): Promise<void> {
  const pace = {
    leastSeconds: DEFAULTS.minBatchSeconds,
    longestSeconds: LONGEST_SECONDS,
    mostParts: DEFAULTS.maxConcurrency,
  };
  const folders = { workspace, scratch: join(workspace, 'scratch'), pace };
  const [processes, stopped] = [new StageProcesses(folders, peaks), new Error('The case is measured.')];
  let callsLeft = one.lastCalls ?? 0;
  const runner: Runner = serialRunner(folders, (stage, message) => {
    if (stage === one.stopsAt && callsLeft-- === 0) throw stopped;
    const call = (): Promise<unknown> => processes.call(stage, message);
    return one.standIns?.[stage]?.(runner.scratch, message, call, share) ?? call();
  });
  try {
    const { failed_markets, budget } = await summarize(runner.store, await driveRun(runner, {}));
    agree(`every role has a package. ${failed_markets.slice(0, 1).map(describeFailure)}`, failed_markets.length === 0);
    const costs = `${budget?.minimum_cost} to ${budget?.recommended_cost}`;
    agree(`the budget cuts the packages, which cost ${costs}`, !one.isCut || budget?.status === 'cut');
  } catch (error) {
    if (error !== stopped) throw error;
  } finally {
    processes.end();
  }
}
