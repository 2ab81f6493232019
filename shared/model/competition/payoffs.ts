import type { Package } from '../market.ts';
import type { Span } from '../matching/counts.ts';
import { type Estimate, type OfferOutcome, payoff } from '../matching/outcome.ts';
import type { SimulationRequest } from '../search/evaluation-cache.ts';
import { computeExactHirings, type Hiring } from './exact-shares.ts';
import { type Game, type Player, type Profile, standingOf } from './game.ts';
import { marketSeenBy, type Standing } from './standing.ts';

export type GameRequest = SimulationRequest & { standing: Standing };

/** A computation that yields the simulations it needs in one turn, and is resumed with their outcomes. */
export type Work<T> = Generator<GameRequest[], T, OfferOutcome[]>;

/** A package with the net value that it brings one player. */
export interface Payoff extends Hiring, Estimate {
  values: Package;
}

/** Runs several computations in the same turns. */
export function* together<T>(works: Work<T>[]): Work<T[]> {
  const steps = works.map((work) => work.next());
  while (steps.some(({ done }) => !done)) {
    const outcomes = yield steps.flatMap((step) => (step.done ? [] : step.value));
    let from = 0;
    for (const [k, step] of steps.entries()) {
      if (step.done) continue;
      steps[k] = works[k].next(outcomes.slice(from, from + step.value.length));
      from += step.value.length;
    }
  }
  return steps.map(({ value }) => value as T);
}

export function* simulate(standing: Standing, packages: Package[], span: Span): Work<OfferOutcome[]> {
  return yield packages.map((values) => ({ marketIndex: 0, standing, offer: { package: values }, ...span }));
}

/** One player's choice while the others' offers stand. */
export interface Situation {
  game: Game;
  player: Player;
  profile: Profile;
}

/** Computes the packages' payoffs, in order, with common random numbers. */
export function* computePayoffs({ game, player, profile }: Situation, packages: Package[], span: Span): Work<Payoff[]> {
  const { employer, value, grid } = player;
  const standing = standingOf(employer, profile);
  if (game.exact || packages.length === 0) {
    return computeExactHirings(marketSeenBy(game.role, standing), packages).map((hiring, k) => {
      const net = value * hiring.utility - grid.cost(packages[k]) * hiring.hires;
      return { ...hiring, values: packages[k], value: net, stdError: 0 };
    });
  }
  return (yield* simulate(standing, packages, span)).map((outcome, k) => ({
    values: packages[k],
    utility: outcome.expectedUtility,
    hires: outcome.hires / outcome.scenarios,
    ...payoff(outcome, value, -grid.cost(packages[k])),
  }));
}

/** Returns the option with the highest value, or the first of several that tie. */
export function bestOf<T extends { value: number }>(options: T[]): T {
  return options.reduce((best, option) => (option.value > best.value ? option : best));
}
