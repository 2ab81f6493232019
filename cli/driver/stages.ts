import type { Context } from '../../shared/pipeline/context.ts';
import type { Pace } from '../../shared/services/planner.ts';
import { FolderStore } from '../../shared/store/folder.ts';
import { Scratch } from '../../shared/store/scratch.ts';

/** Each stage loads on first use. */
const STAGES = {
  pin: async () => (await import('../../shared/stages/pin.ts')).pin,
  ingest: async () => (await import('../../shared/stages/ingest.ts')).ingest,
  group: async () => (await import('../../shared/stages/group.ts')).group,
  fit: async () => (await import('../../shared/stages/fit.ts')).fit,
  bootstrap: async () => (await import('../../shared/stages/bootstrap.ts')).bootstrap,
  backtest: async () => (await import('../../shared/stages/backtest.ts')).backtest,
  plan: async () => (await import('../../shared/stages/plan.ts')).plan,
  advise: async () => (await import('../../shared/stages/advise.ts')).advise,
  prepare: async () => (await import('../../shared/stages/prepare.ts')).prepare,
  move: async () => (await import('../../shared/stages/move.ts')).move,
  evaluate: async () => (await import('../../shared/stages/evaluate.ts')).evaluate,
  price: async () => (await import('../../shared/stages/price.ts')).price,
  verify: async () => (await import('../../shared/stages/verify.ts')).verify,
  recommend: async () => (await import('../../shared/stages/recommend.ts')).recommend,
  allocate: async () => (await import('../../shared/stages/allocate.ts')).allocate,
  publish: async () => (await import('../../shared/stages/publish.ts')).publish,
  fail: async () => (await import('../../shared/stages/fail.ts')).fail,
};

export type StageName = keyof typeof STAGES;
type StageOf<S extends StageName> = Awaited<ReturnType<(typeof STAGES)[S]>>;
export type MessageOf<S extends StageName> = Parameters<StageOf<S>>[1];
export type AnswerOf<S extends StageName> = Awaited<ReturnType<StageOf<S>>>;

/** A context as plain data, for a thread to rebuild. */
export interface Folders {
  workspace: string;
  scratch: string;
  pace: Pace;
}

const contexts = new WeakMap<Folders, Context>();

/** A thread keeps one context for an attempt, and with it the scratch values that it reads often. */
export function contextOf(folders: Folders): Context {
  const { workspace, scratch, pace } = folders;
  const context = contexts.get(folders) ?? {
    store: new FolderStore(workspace),
    scratch: new Scratch(new FolderStore(scratch)),
    pace,
  };
  contexts.set(folders, context);
  return context;
}

export async function callStage(folders: Folders, call: { stage: StageName; message: unknown }): Promise<unknown> {
  const stage = await STAGES[call.stage]();
  return stage(contextOf(folders), call.message as never);
}

export async function loadStages(_: Folders, stages: StageName[]): Promise<void> {
  await Promise.all(stages.map((stage) => STAGES[stage]()));
}
