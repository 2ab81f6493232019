import type { FanOut, Turn, TurnPart } from '../../data-schemas/messages.ts';
import { addCounts, type Counts, countScenarios } from '../model/matching/counts.ts';
import type { Request } from '../model/search/evaluation-cache.ts';
import type { Study } from '../model/search/study.ts';
import { type Context, mapLimited, parts } from './context.ts';
import { forecast, type Split, secondsOf, split } from './planner.ts';
import { slots } from './slots.ts';

/** One turn's simulations. Particle batch p has every `particleBatches`-th request, starting with the p-th. */
export interface Batches extends Split {
  requests: Request[];
}

export function simulate({ worlds, seed }: Study, request: Request): Counts {
  return countScenarios(worlds[request.world], request.offer, seed, request, request.allPairs);
}

/** Leaves requests in the store, and returns the calls that will run them. */
export async function fanOut(
  { scratch, pace }: Context,
  at: Turn,
  study: Study,
  requests: Request[],
): Promise<FanOut<Turn>> {
  const cut = split(requests.length, secondsOf(study.worlds, requests), forecast(study, pace).pace);
  await scratch.put(slots.batches(at), { ...cut, requests });
  return { ...at, parts: parts(cut.particleBatches * cut.scenarioBatches) };
}

/** Runs one particle batch on one scenario batch. */
export async function runBatch({ scratch }: Context, at: TurnPart): Promise<void> {
  const [study, { requests, particleBatches, scenarioBatches }] = await Promise.all([
    scratch.keep(slots.study(at)),
    scratch.get(slots.batches(at)),
  ]);
  const slice = Math.floor(at.part / particleBatches);
  const counts = requests
    .filter((_, k) => k % particleBatches === at.part % particleBatches)
    .map((request) => {
      const edge = (k: number): number =>
        request.from + Math.floor(((request.to - request.from) * k) / scenarioBatches);
      return simulate(study, { ...request, from: edge(slice), to: edge(slice + 1) });
    });
  await scratch.put(slots.counts(at, at.part), counts);
}

/** The counts of each request of a turn, added up over its batches. */
export async function gather({ scratch }: Context, at: Turn): Promise<Counts[]> {
  const { particleBatches, scenarioBatches } = await scratch.get(slots.batches(at));
  const totals: Counts[] = [];
  await mapLimited(parts(particleBatches * scenarioBatches), async ({ part }) => {
    for (const [row, counts] of (await scratch.get(slots.counts(at, part))).entries()) {
      const k = row * particleBatches + (part % particleBatches);
      totals[k] = totals[k] ? addCounts(totals[k], counts) : counts;
    }
  });
  return totals;
}
