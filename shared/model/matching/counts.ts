import type { Market, Offer } from '../market.ts';
import { type Key, keyOf } from '../numerics/counter-random.ts';
import { SUMS } from './kernel.ts';
import { Matcher, MOST_OFFERS } from './matcher.ts';

/** The scenarios numbered `from` up to, but not including, `to`. */
export interface Span {
  from: number;
  to: number;
}

/** Reported figures use the scenarios from this number on, which no search reaches. */
export const FIRST_FRESH_SCENARIO = 2 ** 30;

/**
 * Sums over scenarios of what the target got. All are whole numbers, so any split of the scenarios adds up alike.
 * `quantizedUtility` is the sum of the hires' utilities in units of `utilityQuantum`, and serves standard errors only.
 */
export interface Sums {
  scenarios: number;
  /** The number of scenarios in which a random draw mattered, which is either all of them or none. */
  stochastic: number;
  withHire: number;
  /** The number of scenarios with a hire that the objective wants. */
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
  pairs?: Int32Array;
}

/**
 * Returns the unit to which utilities are rounded. It is small enough not to affect a reported figure, and large enough
 * that the sums of squares stay exact.
 */
export function utilityQuantum(market: Market): number {
  if (market.target < 0) return 1;
  const { utilities, openings } = market.employers[market.target];
  const largest = utilities.reduce((most, utility) => Math.max(most, Math.abs(utility) || 0), 0);
  return (largest * Math.min(openings, utilities.length) || 1) / 2 ** 16;
}

function addInto(total: Int32Array, more: Int32Array): void {
  for (let k = 0; k < total.length; k++) total[k] += more[k];
}

/** Adds `more` to `total`, in place. */
export function addCounts(total: Counts, more: Counts): Counts {
  for (const sum of Object.keys(total.sums) as (keyof Sums)[]) total.sums[sum] += more.sums[sum];
  addInto(total.hired, more.hired);
  if (total.pairs && more.pairs) addInto(total.pairs, more.pairs);
  return total;
}

let loaded: Matcher | undefined;

/** The kernel keeps the last market, so that a search writes it once. */
function matcherFor(market: Market): Matcher {
  if (loaded?.market === market) return loaded;
  // Forget the old market first, because a failure to write the new one also destroys it.
  loaded = undefined;
  loaded = new Matcher(market, utilityQuantum(market));
  return loaded;
}

/** The counts of the offer at `place` in the last pass, which ran `scenarios / times` scenarios. */
function countsAt(
  { market, columns }: Matcher,
  place: number,
  scenarios: number,
  times: number,
  allPairs: boolean,
): Counts {
  const n = market.candidates.length;
  const sum = (k: number): number => times * columns.sums[place * SUMS + k];
  const sums: Sums = {
    scenarios,
    stochastic: 0,
    withHire: sum(0),
    withGoal: sum(1),
    hires: sum(2),
    hiresSquared: sum(3),
    quantizedUtility: sum(4),
    quantizedUtilitySquared: sum(5),
    quantizedUtilityByHires: sum(6),
  };
  const copy = (counts: Int32Array): Int32Array => (times === 1 ? counts.slice() : counts.map((one) => times * one));
  const hired = copy(columns.hired.subarray(place * n, (place + 1) * n));
  return allPairs ? { sums, hired, pairs: copy(columns.pairs) } : { sums, hired };
}

function countAtRandom(matcher: Matcher, offers: Offer[], key: Key, { from, to }: Span, allPairs: boolean): Counts[] {
  matcher.setOffers(offers);
  matcher.run(key, from, to, allPairs);
  return offers.map((_, k) => {
    const counts = countsAt(matcher, k, to - from, 1, allPairs && k === 0);
    counts.sums.stochastic = to - from;
    return counts;
  });
}

/**
 * In a deterministic market one scenario stands for all. Only an offer that ties with a rival's needs every scenario.
 */
function countPass(matcher: Matcher, offers: Offer[], key: Key, span: Span, allPairs: boolean): Counts[] {
  if (matcher.stochastic) return countAtRandom(matcher, offers, key, span, allPairs);
  const scenarios = span.to - span.from;
  matcher.setOffers(offers);
  matcher.run(key, span.from, span.from + 1, allPairs);
  const counts = offers.map((_, k) => countsAt(matcher, k, scenarios, scenarios, allPairs && k === 0));
  const tied = [...offers.keys()].filter((k) => matcher.columns.tied[k]);
  if (tied.length === 0) return counts;
  const again = tied.map((k) => offers[k]);
  for (const [k, one] of countAtRandom(matcher, again, key, span, allPairs && tied[0] === 0).entries())
    counts[tied[k]] = one;
  return counts;
}

/**
 * The Monte Carlo simulation: runs a span of scenarios under each offer, and counts who is hired. Each scenario is drawn
 * once for many offers, and no offer's counts depend on the others. `allPairs` applies to the first offer.
 */
export function countOffers(market: Market, offers: Offer[], seed: number, span: Span, allPairs = false): Counts[] {
  const matcher = matcherFor(market);
  const key = keyOf(seed, 'scenarios');
  const passes = Math.ceil(offers.length / MOST_OFFERS);
  const size = Math.ceil(offers.length / passes);
  return Array.from({ length: passes }, (_, pass) =>
    countPass(matcher, offers.slice(pass * size, (pass + 1) * size), key, span, allPairs && pass === 0),
  ).flat();
}

export function countScenarios(market: Market, offer: Offer, seed: number, span: Span, allPairs = false): Counts {
  return countOffers(market, [offer], seed, span, allPairs)[0];
}
