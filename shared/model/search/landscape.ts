import type { Offer, Package, Role } from '../market.ts';
import type { Estimate, OfferOutcome } from '../matching/outcome.ts';
import type { Cells } from './cells.ts';
import type { Effort, Stage } from './effort.ts';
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

/** The best offer known in one cell, with the cell's outcome. */
export interface Trial {
  offer: Proposal;
  cell: string;
  outcome: OfferOutcome;
  score: Score;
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

/** What guides a refinement. The trials that it compares have all met the same scenarios. */
export interface Guide {
  /** `final` means that no more scenarios will be run, so a constraint must hold with a safety margin. */
  score(offer: Proposal, outcome: OfferOutcome, final: boolean): Score;
  /** The trials that most deserve more work, with at most `crowd` of them from any one neighbourhood. */
  select(trials: Trial[], places: number, crowd: number): Trial[];
  neighbours(trial: Trial, stage: Stage): Proposal[];
  /** Whether more scenarios could no longer change the answer by enough to matter. */
  settled(trials: Trial[]): boolean;
}

/** What an objective gives the search. */
export interface Landscape extends Guide {
  dimensions: number;
  offerAt(position: Position): Proposal;
  /** Whether an offer from another search of the same role may be tried in this one. */
  admits(offer: Proposal): boolean;
  /** The objective, in the sign in which it is reported. */
  objective(score: Score): number;
  /** Offers worth trying whatever the optimizer found. `complete` if nothing else could beat `best`. */
  seeds(best?: Trial): { offers: Proposal[]; complete: boolean };
  /** The cheapest offer in a trial's cell. */
  polish(trial: Trial): Proposal;
  /** The real package that a trial stands for. */
  packageOf(trial: Trial): Package;
}

export const byScore = <T extends Trial>(trials: T[]): T[] => trials.toSorted((a, b) => b.score.value - a.score.value);

/** The search stops adding scenarios when the possible gain is below this share of the objective. */
export const TOLERANCE = 0.003;

/**
 * Returns whether no trial would beat the best by more than the tolerance, even if it were one standard error better.
 */
export function isLeadClear(trials: Trial[]): boolean {
  const [{ score: best }, ...rest] = byScore(trials);
  const hope = ({ score }: Trial): number => score.value + (score.high - score.value) / RANGE_STD_ERRORS;
  return rest.every((trial) => hope(trial) <= best.value + TOLERANCE * Math.abs(best.value));
}

/**
 * Converts an estimate to a score. A few scenarios may all agree by luck, so the range allows for one more scenario
 * that differs by `swing`.
 */
export function scoreOf({ value, stdError }: Estimate, { scenarios, stochastic }: OfferOutcome, swing: number): Score {
  const margin = stochastic > 0 ? RANGE_STD_ERRORS * Math.hypot(stdError, swing / scenarios) : 0;
  return { value, low: value - margin, high: value + margin, feasible: true };
}
