import type { Pace } from '../services/planner.ts';
import type { Scratch } from '../store/scratch.ts';
import type { Store } from '../store/store.ts';

/** What a stage works with. Only this differs between a laptop and Lambda. */
export interface Context {
  store: Store;
  scratch: Scratch;
  pace: Pace;
}

/** The items of a Map with so many calls. */
export function parts(count: number): { part: number }[] {
  return Array.from({ length: count }, (_, part) => ({ part }));
}
