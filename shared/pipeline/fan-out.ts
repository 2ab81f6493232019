import type { FanOut, Turn, TurnPart } from '../../data-schemas/messages.ts';
import type { Counts } from '../model/matching/counts.ts';
import type { SimulationRequest } from '../model/search/evaluation-cache.ts';
import type { Study } from '../model/study/study.ts';
import { forecast } from '../services/planner.ts';
import { addPart, partCount, planBatches, requestsOfPart, simulateRequests } from '../services/simulate.ts';
import { mapLimited } from '../store/map-limited.ts';
import { type Context, parts } from './context.ts';
import { slots } from './slots.ts';

// Simulations that are shared between the calls of a Map, by way of the scratch space.

/** Leaves requests in the store, and returns the calls that will run them. */
export async function fanOut(
  { scratch, pace }: Context,
  at: Turn,
  study: Study,
  requests: SimulationRequest[],
): Promise<FanOut<Turn>> {
  const batches = planBatches(study, requests, forecast(study, pace).pace);
  await scratch.put(slots.batches(at), batches);
  return { ...at, parts: parts(partCount(batches)) };
}

/** Runs one call's share of the offers and the scenarios. */
export async function runBatch({ scratch }: Context, at: TurnPart): Promise<void> {
  const [study, batches] = await Promise.all([scratch.keep(slots.study(at)), scratch.get(slots.batches(at))]);
  await scratch.put(slots.counts(at, at.part), simulateRequests(study, requestsOfPart(batches, at.part)));
}

/** The counts of each request of a turn, added up over its batches. */
export async function gather({ scratch }: Context, at: Turn): Promise<Counts[]> {
  const batches = await scratch.get(slots.batches(at));
  const totals: Counts[] = [];
  await mapLimited(parts(partCount(batches)), async ({ part }) =>
    addPart(totals, batches, part, await scratch.get(slots.counts(at, part))),
  );
  return totals;
}
