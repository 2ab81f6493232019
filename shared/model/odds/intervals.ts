import { TIE } from '../choice.ts';
import type { Market, Package } from '../market.ts';
import { type Counts, FIRST_FRESH_SCENARIO } from '../matching/counts.ts';
import { share } from '../matching/outcome.ts';
import { Z_95 } from '../numerics/critical-values.ts';
import { mean } from '../numerics/statistics.ts';
import { considers } from '../utility.ts';
import { PARAMETER_DRAWS, type Parameter, parametersOf } from './parameter-draws.ts';
import type { DrawRequest } from './requests.ts';

/** A chance with its 95% interval. */
export interface Chance {
  value: number;
  low: number;
  high: number;
}

/** The order statistic, from 0, that leaves 2.5% of the draws on its outer side. */
const TAIL_RANK = Math.floor(0.025 * (PARAMETER_DRAWS + 1)) - 1;
/**
 * Each parameter draw runs on this share of the verifying scenarios, so an interval costs as much as two verifications.
 */
const SHARE_OF_SCENARIOS = 0.01;
const LEAST_SCENARIOS = 20;

/** The simulations behind a package's intervals: none where nothing is fitted. All meet the same scenarios. */
export function intervalRequests(market: Market, values: Package, verifyScenarios: number): DrawRequest[] {
  if (market.target < 0 || parametersOf(market).length === 0) return [];
  const to = FIRST_FRESH_SCENARIO + Math.max(LEAST_SCENARIOS, Math.ceil(SHARE_OF_SCENARIOS * verifyScenarios));
  return Array.from({ length: PARAMETER_DRAWS }, (_, draw) => ({
    marketIndex: 0,
    offer: { package: values },
    from: FIRST_FRESH_SCENARIO,
    to,
    draw,
  }));
}

/**
 * Computes the percentile interval of a probability over the parameter draws. The draws use common random numbers, so
 * centring them on the verified probability removes most of their simulation error. The remaining error widens each
 * side: a difference d between two shares of the same n scenarios has a variance of about d / n.
 */
function estimateChance(timesIn: (counts: Counts) => number, verified: Counts, atDraws: Counts[]): Chance {
  const { value, stdError } = share(timesIn(verified), verified.sums.scenarios);
  const shares = atDraws.map((counts) => timesIn(counts) / counts.sums.scenarios).sort((a, b) => a - b);
  const centre = mean(shares);
  const reach = (end: number | undefined, side: number): number => {
    if (end === undefined) return Z_95 * stdError;
    const gap = Math.max(0, side * (end - centre));
    return Math.sqrt(gap ** 2 + Z_95 ** 2 * (stdError ** 2 + gap / atDraws[0].sums.scenarios));
  };
  return {
    value,
    low: Math.max(0, value - reach(shares[TAIL_RANK], -1)),
    high: Math.min(1, value + reach(shares[shares.length - 1 - TAIL_RANK], 1)),
  };
}

/** The chances that lead a result. */
export interface Headline {
  hire: Chance;
  goal?: Chance;
  /** Our best-rated candidate. Of several rated alike, the one whom we hire most often. */
  firstChoice?: Chance & { candidate: number };
  /** What the intervals cover beside the simulation's own error. */
  parameters: Parameter[];
  /**
   * The number of candidates whom we would consider. `captive` lists those who would accept any offer rather than none.
   */
  considered: number;
  captive: number[];
}

/** `atDraws` answers the package's `intervalRequests`. */
export function computeHeadline(market: Market, verified: Counts, atDraws: Counts[]): Headline {
  const { candidates, employers, target, objective, items } = market;
  const { utilities } = employers[target];
  const chance = (timesIn: (counts: Counts) => number): Chance => estimateChance(timesIn, verified, atDraws);
  const considered = [...candidates.keys()].filter((j) => considers(market, target, j));
  const best = considered.reduce((most, j) => Math.max(most, utilities[j]), -Infinity);
  const [first] = considered
    .filter((j) => utilities[j] >= best - TIE)
    .sort((a, b) => verified.hired[b] - verified.hired[a]);
  const canDecline = (j: number): boolean => {
    const { outside, reservation, reservationOffer } = candidates[j];
    return outside !== undefined || reservationOffer !== undefined || reservation > 0;
  };
  return {
    hire: chance(({ sums }) => sums.withHire),
    goal: objective?.goal && chance(({ sums }) => sums.withGoal),
    firstChoice: first === undefined ? undefined : { ...chance(({ hired }) => hired[first]), candidate: first },
    parameters: parametersOf(market),
    considered: considered.length,
    // In a market of pairs, declining is a pair that is not listed.
    captive: items.length === 0 ? [] : considered.filter((j) => !canDecline(j)),
  };
}
