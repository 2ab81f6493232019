import type { Offer, Package, Role } from '../market.ts';
import type { Estimate, Outcome } from '../matching/outcome.ts';
import type { Cells } from './cells.ts';
import type { Effort } from './effort.ts';
import type { Position } from './optimizer.ts';
import type { PackageSolver } from './package-solver.ts';

/** How good an offer is, higher being better, with the range that sampling error leaves open. */
export interface Score {
  value: number;
  low: number;
  high: number;
  feasible: boolean;
}

/** An offer that the search puts forward: a real package, or a level of utility. */
export type Proposal = NonNullable<Offer>;

/** The best offer known in one cell, with the cell's outcome on the most scenarios that it has met. */
export interface Trial {
  offer: Proposal;
  cell: string;
  outcome: Outcome;
  score: Score;
  /** How far it has come in the race. */
  rung: number;
  /** Whether its cell's cheapest offer, and its neighbours, have been asked for. */
  polished?: boolean;
  expanded?: boolean;
}

/** How many standard errors a score's range spans on each side. */
const RANGE_STD_ERRORS = 2.5;

/** What an objective builds its landscape from. */
export interface Terrain {
  role: Role;
  cells: Cells;
  effort: Effort;
  solver: PackageSolver;
}

/** What an objective gives the search. */
export interface Landscape {
  dimensions: number;
  offerAt(position: Position): Proposal;
  /** Whether an offer from another search of the same role may be tried in this one. */
  admits(offer: Proposal): boolean;
  /** `final` says that no more scenarios will come, so a promise must hold with a margin. */
  score(offer: Proposal, outcome: Outcome, final: boolean): Score;
  /** The objective, in the sign in which it is reported. */
  objective(score: Score): number;
  /** Offers worth trying whatever the swarm found. `complete` if nothing else could beat `best`. */
  seeds(best: Trial): { offers: Proposal[]; complete: boolean };
  /** The cheapest offer in a trial's cell. */
  polish(trial: Trial): Proposal;
  /** Offers in the cells around a trial's, and at `reach`, a share of each axis, from it. */
  neighbours(trial: Trial, reach: number): Proposal[];
  /** The real package that a trial stands for. */
  packageOf(trial: Trial): Package;
}

/** An estimate's score. Few scenarios may all agree by luck, so the range allows for one more that differs by `swing`. */
export function scoreOf({ value, stdError }: Estimate, { scenarios, stochastic }: Outcome, swing: number): Score {
  const margin = stochastic > 0 ? RANGE_STD_ERRORS * Math.hypot(stdError, swing / scenarios) : 0;
  return { value, low: value - margin, high: value + margin, feasible: true };
}
