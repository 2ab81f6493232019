import type { Outcome } from '../matching/outcome.ts';
import type { Effort } from './effort.ts';
import type { EvaluationCache } from './evaluation-cache.ts';
import type { Landscape, Proposal, Trial } from './landscape.ts';

/**
 * Racing, as in successive halving: offers move up rungs of more and more scenarios.
 * All start on the first, and only those that could still be the best move on. So a poor package costs a few
 * scenarios, and the winner is not merely the luckiest.
 */
export interface RacingRound {
  entrants: { offer: Proposal; cell: string }[];
  rung: number;
  top: number;
}

export interface SearchContext {
  /** By cell. */
  trials: Map<string, Trial>;
  landscape: Landscape;
  effort: Effort;
  cache: EvaluationCache;
  marketIndex: number;
}

/** A trial must promise this share more than the best, to be worth more scenarios. */
const WORTH_RACING = 3e-4;

export function startRound({ cache, marketIndex }: SearchContext, offers: Proposal[], top: number): RacingRound {
  return { entrants: offers.map((offer) => ({ offer, cell: cache.cellOf(marketIndex, offer) })), rung: 0, top };
}

function enter(
  { trials, landscape, effort }: SearchContext,
  offer: Proposal,
  cell: string,
  outcome: Outcome,
  reached: number,
): void {
  const last = effort.rungs.length - 1;
  // Where nothing is random, more scenarios tell nothing more.
  const rung = outcome.stochastic > 0 ? reached : last;
  const held = trials.get(cell);
  const [own, other] = [offer, held?.offer ?? offer].map((one) => ({
    offer: one,
    score: landscape.score(one, outcome, rung === last),
  }));
  trials.set(cell, { ...held, cell, outcome, rung, ...(own.score.value > other.score.value ? own : other) });
}

/** The trials below a rung that could still be the best, the most promising first. */
export function contenders({ trials }: SearchContext, from: number, to: number, top: number): Trial[] {
  const all = [...trials.values()];
  const bar = all.reduce((most, { rung, score }) => Math.max(most, rung >= top ? score.value : score.low), -Infinity);
  const below = all.filter(({ rung }) => rung >= from && rung < to);
  const hopeful = all.some(({ rung }) => rung >= top)
    ? below.filter(({ score }) => score.high > bar + WORTH_RACING * Math.abs(bar))
    : below;
  return hopeful.sort((a, b) => b.score.high + b.score.value - a.score.high - a.score.value);
}

/** Runs a round as far as the cache allows. Returns whether it is over. */
export function runRound(context: SearchContext, round: RacingRound): boolean {
  const { trials, effort, cache, marketIndex } = context;
  for (; round.rung <= round.top; round.rung++) {
    const { rung, entrants, top } = round;
    const known = entrants.map(({ offer, cell }) => {
      const held = trials.get(cell);
      return held && held.rung >= rung
        ? held
        : { rung, outcome: cache.lookUp(marketIndex, cell, offer, effort.rungs[rung].scenarios) };
    });
    if (known.some(({ outcome }) => !outcome)) return false;
    for (const [k, { offer, cell }] of entrants.entries())
      enter(context, offer, cell, known[k].outcome as Outcome, known[k].rung);
    round.entrants = rung < top ? contenders(context, rung, rung + 1, top).slice(0, effort.rungs[rung + 1].places) : [];
  }
  return true;
}

/** The best trial that has come so far. A finished round leaves at least one. */
export function leader({ trials }: SearchContext, top: number): Trial {
  return [...trials.values()]
    .filter(({ rung }) => rung >= top)
    .reduce((best, one) => (one.score.value > best.score.value ? one : best));
}
