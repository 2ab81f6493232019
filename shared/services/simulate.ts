import { marketSeenBy } from '../model/competition/standing.ts';
import type { Market } from '../model/market.ts';
import { addCounts, type Counts, countOffers, type Span } from '../model/matching/counts.ts';
import { marketAtDraw } from '../model/odds/parameter-draws.ts';
import type { DrawRequest, Simulating } from '../model/odds/requests.ts';
import { perturbGuesses } from '../model/odds/stress.ts';
import type { Study } from '../model/study/study.ts';
import { callsFor, type Pace, ratesOf } from './planner.ts';

/** What a Monte Carlo simulation needs beside its requests. */
export type Simulation = Pick<Study, 'markets' | 'seed'>;

/** The requests at the places `members`, on some of their scenarios. They share a market, and so each scenario's draws. */
interface Slice extends Span {
  members: number[];
}

/** One turn's simulations, and the slices that each call runs. */
export interface Batches {
  requests: DrawRequest[];
  parts: Slice[][];
}

/** The requests that can run together, by market. One that counts all pairs leads its group. */
function groupsOf(requests: DrawRequest[]): Slice[] {
  const groups: Slice[] = [];
  const open = new Map<string, Slice>();
  const keyOf = ({ marketIndex, draw, guesses, standing, from, to }: DrawRequest): string =>
    `${marketIndex} ${draw} ${from} ${to} ${standing ? [standing.mover, standing.offers] : ''} ${JSON.stringify(guesses)}`;
  for (const leads of [true, false]) {
    for (const [k, request] of requests.entries()) {
      if (Boolean(request.allPairs) !== leads) continue;
      const group = (leads ? undefined : open.get(keyOf(request))) ?? {
        from: request.from,
        to: request.to,
        members: [],
      };
      if (group.members.push(k) > 1) continue;
      groups.push(group);
      open.set(keyOf(request), group);
    }
  }
  return groups.sort((a, b) => requests[a.members[0]].marketIndex - requests[b.members[0]].marketIndex);
}

export function simulateRequests({ markets, seed }: Simulation, requests: DrawRequest[]): Counts[] {
  const counts = new Array<Counts>(requests.length);
  for (const { members, ...span } of groupsOf(requests)) {
    const { marketIndex, draw, guesses, standing, allPairs } = requests[members[0]];
    const drawn = draw === undefined ? markets[marketIndex] : marketAtDraw(markets[marketIndex], draw);
    const stressed = guesses ? perturbGuesses(drawn, guesses) : drawn;
    const market = standing ? marketSeenBy(stressed, standing) : stressed;
    const offers = members.map((k) => requests[k].offer);
    for (const [row, one] of countOffers(market, offers, seed, span, allPairs).entries()) counts[members[row]] = one;
  }
  return counts;
}

/** Runs a computation to its end, with all its simulations on this thread. */
export function simulateThrough<Result>(simulation: Simulation, computation: Simulating<Result>): Result {
  let step = computation.next();
  while (!step.done) step = computation.next(simulateRequests(simulation, step.value));
  return step.value;
}

function timedGroups(markets: Market[], requests: DrawRequest[]): { group: Slice; seconds: number }[] {
  const rates = markets.map(ratesOf);
  return groupsOf(requests).map((group) => {
    const { setUp, draw, offer } = rates[requests[group.members[0]].marketIndex];
    return { group, seconds: setUp + (group.to - group.from) * (draw + group.members.length * offer) };
  });
}

export function secondsOf(markets: Market[], requests: DrawRequest[]): number {
  return timedGroups(markets, requests).reduce((sum, { seconds }) => sum + seconds, 0);
}

/** The part of a slice between two shares of its scenarios. */
function between({ members, from, to }: Slice, start: number, end: number): Slice {
  const edge = (share: number): number => from + Math.round((to - from) * Math.min(1, Math.max(0, share)));
  return { members, from: edge(start), to: edge(end) };
}

/** So many batches of offers, each on so many batches of scenarios. */
function cutBothWays(groups: Slice[], count: number): Slice[][] {
  return Array.from({ length: count * count }, (_, part) => {
    const [ofOffers, ofScenarios] = [part % count, Math.floor(part / count)];
    return groups.map((group) => ({
      ...between(group, ofScenarios / count, (ofScenarios + 1) / count),
      members: group.members.filter((k) => k % count === ofOffers),
    }));
  });
}

/** Lays the groups end to end, and cuts them into equal work. Offers stay together, so no scenario is drawn twice. */
export function planBatches({ markets }: Pick<Simulation, 'markets'>, requests: DrawRequest[], pace: Pace): Batches {
  const timed = timedGroups(markets, requests);
  const total = timed.reduce((sum, { seconds }) => sum + seconds, 0);
  const calls = callsFor(total, pace);
  const cutEvenly = (_: unknown, part: number): Slice[] => {
    let start = 0;
    return timed.map(({ group, seconds }) => {
      const [from, to] = [part, part + 1].map((edge) => ((edge * total) / calls - start) / seconds);
      start += seconds;
      return between(group, from, to);
    });
  };
  const cut = pace.forcedBatches
    ? cutBothWays(groupsOf(requests), pace.forcedBatches)
    : Array.from({ length: calls }, cutEvenly);
  const parts = cut.map((slices) => slices.filter(({ members, from, to }) => members.length > 0 && to > from));
  return { requests, parts: parts.filter((slices) => slices.length > 0) };
}

export const partCount = ({ parts }: Batches): number => parts.length;

export function requestsOfPart({ requests, parts }: Batches, part: number): DrawRequest[] {
  return parts[part].flatMap(({ members, from, to }) => members.map((k) => ({ ...requests[k], from, to })));
}

/** Adds one part's counts to the totals of the requests. They are whole numbers, so the parts may come in any order. */
export function addPart(totals: Counts[], { parts }: Batches, part: number, counts: Counts[]): void {
  for (const [row, k] of parts[part].flatMap(({ members }) => members).entries())
    totals[k] = totals[k] ? addCounts(totals[k], counts[row]) : counts[row];
}
