import type { Counts } from '../matching/counts.ts';
import type { SimulationRequest } from '../search/evaluation-cache.ts';

/** One thing that a market states and may have wrong. */
export type Guess =
  { type: 'rival_pay'; rival: number } | { type: 'alternatives' | 'candidate_weights' | 'rival_weights' };

/** A simulation that may hold the market's parameters at one of their draws, or put some of its guesses under stress. */
export type DrawRequest = SimulationRequest & { draw?: number; guesses?: Guess[] };

/** A computation that stops to ask for simulations, and goes on with their counts. */
export type Simulating<Result> = Generator<DrawRequest[], Result, Counts[]>;
