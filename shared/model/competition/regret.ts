import type { Package } from '../market.ts';
import { FIRST_FRESH_SCENARIO } from '../matching/counts.ts';
import type { Estimate } from '../matching/outcome.ts';
import { mean } from '../numerics/statistics.ts';
import { sum } from '../numerics/vectors.ts';
import { findBestResponse } from './best-reply.ts';
import type { Hiring } from './exact-shares.ts';
import { computePayoffs, type Situation, together, type Work } from './payoffs.ts';

/** How one player fares under a profile of offers. */
export interface Position extends Hiring {
  employer: number;
  netValue: Estimate;
  /** The best reply found, and what it would add to the net value. */
  reply: Package;
  regret: Estimate;
  /** Whether the regret is small enough, or uncertain enough, to count as none. */
  content: boolean;
}

/** Best responses are checked on scenarios from this number on, which neither the play nor any reported figure uses. */
const FIRST_CHECKING_SCENARIO = FIRST_FRESH_SCENARIO / 2;
/** Standard errors use the method of batch means. Within each of this many batches, both packages share their draws. */
export const BATCHES = 20;
/** A regret is significant if it exceeds TOLERANCE of the hire's value by MARGIN standard errors. */
const [TOLERANCE, MARGIN] = [0.001, 2];

/** The mean of batches of equal size, with its standard error. */
function estimateFromBatches(values: number[]): Estimate {
  const value = mean(values);
  if (values.every((one) => one === values[0])) return { value: values[0], stdError: 0 };
  const squares = sum(values.map((one) => (one - value) ** 2));
  return { value, stdError: Math.sqrt(squares / (values.length - 1) / values.length) };
}

/**
 * Estimates a player's regret by sample splitting: it finds the best response on a second set of scenarios, and
 * measures its gain on a third. On the scenarios of the play every regret would be 0, and on those that chose the
 * response it would be biased upwards.
 */
export function* positionOf(situation: Situation): Work<Position> {
  const { game, player, profile } = situation;
  const { fine } = game.scenarios;
  const own = profile.get(player.employer) as Package;
  const reply = yield* findBestResponse(situation, {
    from: FIRST_CHECKING_SCENARIO,
    to: FIRST_CHECKING_SCENARIO + fine,
  });
  const size = Math.ceil(fine / BATCHES);
  const batches = yield* together(
    Array.from({ length: game.exact ? 1 : BATCHES }, (_, k) => {
      const from = FIRST_FRESH_SCENARIO + k * size;
      return computePayoffs(situation, [own, reply.values], { from, to: from + size });
    }),
  );
  const gain = estimateFromBatches(batches.map(([now, then]) => then.value - now.value));
  return {
    employer: player.employer,
    utility: estimateFromBatches(batches.map(([now]) => now.utility)).value,
    hires: estimateFromBatches(batches.map(([now]) => now.hires)).value,
    netValue: estimateFromBatches(batches.map(([now]) => now.value)),
    reply: gain.value > 0 ? reply.values : own,
    regret: { value: Math.max(0, gain.value), stdError: gain.stdError },
    content: gain.value <= TOLERANCE * player.value + MARGIN * gain.stdError,
  };
}
