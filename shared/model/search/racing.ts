import type { OfferOutcome } from '../matching/outcome.ts';
import type { Effort } from './effort.ts';
import type { Entrant, Simulator } from './evaluation-cache.ts';
import { byScore, type Guide, type Trial } from './landscape.ts';

/** A trial in the optimizer's race. */
export interface Runner extends Trial {
  /** Its outcome at each rung that it has reached. `outcome` is the last of them. */
  outcomes: OfferOutcome[];
}

/**
 * Racing, as in successive halving: an iteration's offers move up rungs of more and more scenarios.
 * All start on the first, and only those that could still be the best move on. So a poor package costs a few
 * scenarios, and the winner is not merely the luckiest.
 */
export interface RacingRound {
  entrants: Entrant[];
  rung: number;
}

export interface Race {
  /** By cell. */
  runners: Map<string, Runner>;
  guide: Pick<Guide, 'score'>;
  effort: Pick<Effort, 'rungs' | 'stages'>;
  simulator: Simulator;
}

/** A trial gets more scenarios only if its upper bound exceeds the best score by this share. */
const WORTH_RACING = 3e-4;

function enter({ runners, guide, effort }: Race, { offer, cell }: Entrant, rung: number, outcome: OfferOutcome): void {
  const held = runners.get(cell);
  const known = held?.outcomes ?? [];
  // A deterministic outcome is the same at every rung.
  const outcomes =
    outcome.stochastic === 0 ? effort.rungs.map(() => outcome) : rung < known.length ? known : [...known, outcome];
  const last = outcomes[outcomes.length - 1];
  const final = outcomes.length === effort.rungs.length && effort.stages.length === 0;
  const [own, other] = [offer, held?.offer ?? offer].map((one) => ({
    offer: one,
    score: guide.score(one, last, final),
  }));
  runners.set(cell, { cell, outcomes, outcome: last, ...(own.score.value > other.score.value ? own : other) });
}

/** The best runner on the top rung. A finished round leaves at least one. */
export function leader({ runners, effort }: Race): Runner | undefined {
  return byScore([...runners.values()].filter(({ outcomes }) => outcomes.length === effort.rungs.length))[0];
}

/**
 * Lists the trials on a rung that could still be the best, the most promising first. Only the leader sets the
 * threshold, so a trial is never compared with its own score.
 */
export function contenders(race: Race, rung: number): Runner[] {
  const waiting = [...race.runners.values()].filter(({ outcomes }) => outcomes.length === rung + 1);
  const best = leader(race);
  if (!best) return byScore(waiting);
  const bar = best.score.value + WORTH_RACING * Math.abs(best.score.value);
  // A refinement will settle the close calls, so a runner must then also beat the leader on the same scenarios.
  const paired =
    race.effort.stages.length > 0 ? race.guide.score(best.offer, best.outcomes[rung], false).value : -Infinity;
  return byScore(waiting.filter(({ score }) => score.high > bar && score.value > paired));
}

/** Runs a round as far as the simulated outcomes allow. Returns whether it is over. */
export function runRound(race: Race, round: RacingRound): boolean {
  const { rungs } = race.effort;
  for (; round.rung < rungs.length; round.rung++) {
    const { rung, entrants } = round;
    const outcomes = entrants.map(
      (entrant) =>
        race.runners.get(entrant.cell)?.outcomes[rung] ?? race.simulator.lookUp(entrant, rungs[rung].scenarios),
    );
    if (outcomes.includes(undefined)) return false;
    for (const [k, entrant] of entrants.entries()) enter(race, entrant, rung, outcomes[k] as OfferOutcome);
    round.entrants = rung + 1 < rungs.length ? contenders(race, rung).slice(0, rungs[rung + 1].places) : [];
  }
  return true;
}
