/**
 * What a worker thread can be asked to do. Each task takes a large value that many calls share, and a small one of its
 * own. Each loads on first use, so a thread that only simulates starts quickly.
 */
const TASKS = {
  stage: async () => (await import('./stages.ts')).callStage,
  loadStages: async () => (await import('./stages.ts')).loadStages,
  fitGroup: async () => (await import('../../shared/services/calibrate.ts')).fitGroup,
  resampleGroup: async () => (await import('../../shared/services/calibrate.ts')).resampleGroup,
  simulateRequests: async () => (await import('../../shared/services/simulate.ts')).simulateRequests,
};

export type TaskName = keyof typeof TASKS;
type TaskOf<T extends TaskName> = Awaited<ReturnType<(typeof TASKS)[T]>>;
export type ResultOf<T extends TaskName> = Awaited<ReturnType<TaskOf<T>>>;

export interface Call<T extends TaskName = TaskName> {
  task: T;
  shared: Parameters<TaskOf<T>>[0];
  own: Parameters<TaskOf<T>>[1];
}

export async function runTask<T extends TaskName>({ task, shared, own }: Call<T>): Promise<ResultOf<T>> {
  const run = await TASKS[task]();
  return (await run(shared as never, own as never)) as ResultOf<T>;
}
