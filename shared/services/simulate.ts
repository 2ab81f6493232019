import { addCounts, type Counts, countScenarios } from '../model/matching/counts.ts';
import type { DrawRequest } from '../model/odds/intervals.ts';
import { marketAtDraw } from '../model/odds/parameter-draws.ts';
import type { SimulationRequest } from '../model/search/evaluation-cache.ts';
import type { Study } from '../model/search/study.ts';
import { type Pace, type Split, secondsOf, split } from './planner.ts';

/** What a Monte Carlo simulation needs beside its requests. */
export type Simulation = Pick<Study, 'markets' | 'seed'>;

/** One turn's simulations. Particle batch p has every `particleBatches`-th request, starting with the p-th. */
export interface Batches extends Split {
  requests: SimulationRequest[];
}

export function simulateRequests({ markets, seed }: Simulation, requests: DrawRequest[]): Counts[] {
  return requests.map((request) => {
    const { marketIndex, draw, offer, allPairs } = request;
    const market = draw === undefined ? markets[marketIndex] : marketAtDraw(markets[marketIndex], draw);
    return countScenarios(market, offer, seed, request, allPairs);
  });
}

export function planBatches({ markets }: Simulation, requests: SimulationRequest[], pace: Pace): Batches {
  return { ...split(requests.length, secondsOf(markets, requests), pace), requests };
}

export const partCount = ({ particleBatches, scenarioBatches }: Split): number => particleBatches * scenarioBatches;

/** One particle batch on one scenario batch. */
export function requestsOfPart(
  { requests, particleBatches, scenarioBatches }: Batches,
  part: number,
): SimulationRequest[] {
  const slice = Math.floor(part / particleBatches);
  return requests
    .filter((_, k) => k % particleBatches === part % particleBatches)
    .map((request) => {
      const edge = (k: number): number =>
        request.from + Math.floor(((request.to - request.from) * k) / scenarioBatches);
      return { ...request, from: edge(slice), to: edge(slice + 1) };
    });
}

/** Adds one part's counts to the totals of the requests. They are whole numbers, so the parts may come in any order. */
export function addPart(totals: Counts[], { particleBatches }: Split, part: number, counts: Counts[]): void {
  for (const [row, more] of counts.entries()) {
    const k = row * particleBatches + (part % particleBatches);
    totals[k] = totals[k] ? addCounts(totals[k], more) : more;
  }
}
