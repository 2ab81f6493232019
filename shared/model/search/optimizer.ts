import type { SearchSettings } from '../../../data-schemas/settings/search.ts';
import type { Random } from '../numerics/random.ts';

/** A point of the unit cube. */
export type Position = number[];

/**
 * A search by ask and tell. Its state is plain data that rests in the store between iterations, and holds the
 * `positions` that it asks about. `tell` takes their scores, higher being better, and asks again.
 */
export interface Optimizer<State extends { positions: Position[] } = { positions: Position[] }> {
  start(dimensions: number, settings: SearchSettings, random: Random): State;
  tell(state: State, scores: number[], settings: SearchSettings, random: Random): State;
}

export function clamp(coordinate: number): number {
  return Math.min(1, Math.max(0, coordinate));
}

/** A Latin hypercube: along every axis, each of `count` equal slices holds one position. */
export function latinHypercube(count: number, dimensions: number, random: Random): Position[] {
  const positions = Array.from({ length: count }, (): Position => []);
  for (let axis = 0; axis < dimensions; axis++) {
    for (let slice = 0; slice < count; slice++) {
      const swap = Math.floor(random() * (slice + 1));
      positions[slice][axis] = positions[swap][axis];
      positions[swap][axis] = (slice + random()) / count;
    }
  }
  return positions;
}

export function indexOfBest(scores: number[]): number {
  return scores.reduce((best, score, k) => (score > scores[best] ? k : best), 0);
}
