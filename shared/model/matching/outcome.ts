import type { Market } from '../market.ts';
import { type Counts, type Sums, utilityQuantum } from './counts.ts';

export interface Estimate {
  value: number;
  stdError: number;
}

/** What an offer brings the target, small enough to keep for every offer that a search tries. */
export interface OfferOutcome extends Sums {
  expectedUtility: number;
  quantum: number;
  /** The candidate hired most often, or -1 if nobody ever is. */
  likeliest: number;
}

export function outcomeOf(market: Market, { sums, hired }: Counts): OfferOutcome {
  let expectedUtility = 0;
  let likeliest = -1;
  for (let j = 0; j < hired.length; j++) {
    if (hired[j] === 0) continue;
    const { utilities } = market.employers[market.target];
    expectedUtility += (hired[j] / sums.scenarios) * utilities[j];
    if (likeliest < 0 || (hired[j] - hired[likeliest] || utilities[j] - utilities[likeliest]) > 0) likeliest = j;
  }
  return { ...sums, expectedUtility, quantum: utilityQuantum(market), likeliest };
}

export function share(times: number, scenarios: number): Estimate {
  const value = times / scenarios;
  return { value, stdError: Math.sqrt((value * (1 - value)) / scenarios) };
}

/** The chance of a hire that the objective wants. */
export const goalShare = (outcome: OfferOutcome): Estimate => share(outcome.withGoal, outcome.scenarios);

/** The mean of `perUtility · (sum of the hires' utilities) + perHire · hires`. */
export function payoff(outcome: OfferOutcome, perUtility: number, perHire: number): Estimate {
  const { scenarios } = outcome;
  const perQuantum = perUtility * outcome.quantum;
  const quantizedUtility = outcome.quantizedUtility / scenarios;
  const hires = outcome.hires / scenarios;
  const variance =
    perQuantum ** 2 * (outcome.quantizedUtilitySquared / scenarios - quantizedUtility ** 2) +
    perHire ** 2 * (outcome.hiresSquared / scenarios - hires ** 2) +
    2 * perQuantum * perHire * (outcome.quantizedUtilityByHires / scenarios - quantizedUtility * hires);
  return {
    value: perUtility * outcome.expectedUtility + perHire * hires,
    stdError: Math.sqrt(Math.max(0, variance) / scenarios),
  };
}
