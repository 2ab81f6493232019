import type { Market, Offer } from '../market.ts';
import { keyOf } from '../numerics/counter-random.ts';
import { Matcher } from './matcher.ts';

/** The scenarios numbered `from` up to, but not including, `to`. */
export interface Span {
  from: number;
  to: number;
}

/** Reported figures use the scenarios from this number on. No search comes near it. */
export const FIRST_FRESH_SCENARIO = 2 ** 30;

/**
 * Sums over scenarios of what the target got. All are whole numbers, so any split of the scenarios adds up alike.
 * `quantizedUtility` is the sum of the hires' utilities in units of `utilityQuantum`, and serves standard errors only.
 */
export interface Sums {
  scenarios: number;
  /** Those in which a random draw mattered: all or none. */
  stochastic: number;
  withHire: number;
  /** Those with a hire that the objective wants. */
  withGoal: number;
  hires: number;
  hiresSquared: number;
  quantizedUtility: number;
  quantizedUtilitySquared: number;
  quantizedUtilityByHires: number;
}

export interface Counts {
  sums: Sums;
  /** How often the target hired each candidate. */
  hired: Int32Array;
  /** Where asked for: how often each pair `employer * candidates + candidate` matched. */
  pairs?: Map<number, number>;
}

export function emptySums(): Sums {
  return {
    scenarios: 0,
    stochastic: 0,
    withHire: 0,
    withGoal: 0,
    hires: 0,
    hiresSquared: 0,
    quantizedUtility: 0,
    quantizedUtilitySquared: 0,
    quantizedUtilityByHires: 0,
  };
}

/** Small enough to lose nothing that shows, and large enough that the squares of all scenarios sum exactly. */
export function utilityQuantum(market: Market): number {
  if (market.target < 0) return 1;
  const { utilities, openings } = market.employers[market.target];
  const largest = utilities.reduce((most, utility) => Math.max(most, Math.abs(utility) || 0), 0);
  return (largest * Math.min(openings, utilities.length) || 1) / 2 ** 16;
}

/** Adds `more` to `total`, in place. */
export function addCounts(total: Counts, more: Counts): Counts {
  for (const sum of Object.keys(total.sums) as (keyof Sums)[]) total.sums[sum] += more.sums[sum];
  for (let j = 0; j < total.hired.length; j++) total.hired[j] += more.hired[j];
  for (const [pair, times] of more.pairs ?? []) total.pairs?.set(pair, (total.pairs.get(pair) ?? 0) + times);
  return total;
}

const matchers = new WeakMap<Market, Matcher>();

/** The Monte Carlo simulation: runs a span of scenarios under one offer, and counts who is hired. */
export function countScenarios(market: Market, offer: Offer, seed: number, span: Span, allPairs = false): Counts {
  const matcher = matchers.get(market) ?? new Matcher(market);
  matchers.set(market, matcher);
  matcher.setOffer(offer);
  const { seats, firstSeat, filled } = matcher;
  const { target, candidates, employers } = market;
  const n = candidates.length;
  const key = keyOf(seed, 'scenarios');
  const quantum = utilityQuantum(market);
  const sums = emptySums();
  const hired = new Int32Array(n);
  const wanted = new Uint8Array(n);
  for (const j of market.objective?.goal?.wanted ?? []) wanted[j] = 1;
  const pairs = new Int32Array(allPairs ? n * employers.length : 0);

  for (let scenario = span.from, times = 1; scenario < span.to; scenario += times) {
    matcher.run(key, scenario);
    times = matcher.stochastic ? 1 : span.to - scenario;
    sums.scenarios += times;
    if (matcher.stochastic) sums.stochastic++;
    for (let e = 0; allPairs && e < employers.length; e++) {
      for (let k = 0; k < filled[e]; k++) pairs[e * n + (seats[firstSeat[e] + k] % n)] += times;
    }
    const hires = target < 0 ? 0 : filled[target];
    if (hires === 0) continue;
    let utility = 0;
    let met = 0;
    for (let k = 0; k < hires; k++) {
      const j = seats[firstSeat[target] + k] % n;
      hired[j] += times;
      met |= wanted[j];
      utility += employers[target].utilities[j];
    }
    const quantizedUtility = Math.round(utility / quantum);
    sums.withHire += times;
    sums.withGoal += times * met;
    sums.hires += times * hires;
    sums.hiresSquared += times * hires * hires;
    sums.quantizedUtility += times * quantizedUtility;
    sums.quantizedUtilitySquared += times * quantizedUtility * quantizedUtility;
    sums.quantizedUtilityByHires += times * quantizedUtility * hires;
  }
  if (!allPairs) return { sums, hired };
  const matched = new Map<number, number>();
  for (let pair = 0; pair < pairs.length; pair++) if (pairs[pair] > 0) matched.set(pair, pairs[pair]);
  return { sums, hired, pairs: matched };
}
