import type { ObjectiveParameters, Package, Role } from '../market.ts';
import type { Estimate, OfferOutcome } from '../matching/outcome.ts';
import type { Effort } from '../search/effort.ts';
import type { Landscape, Terrain, Trial } from '../search/landscape.ts';

/** A package with its outcome on scenarios that the search never saw. */
export interface Verified {
  values: Package;
  outcome: OfferOutcome;
}

/** What a search settled on, once it is verified. */
export interface Choice extends Verified {
  role: Role;
  trial: Trial;
  /** The verified outcome of the trial's own offer, which need not be a real package. */
  searched?: OfferOutcome;
  /** A clearly cheaper package that came too close to the goal to be promised. */
  borderline?: Verified;
}

/** What a reader must know before acting on a recommendation. */
export type RoleDiagnostic =
  | { type: 'no_opening' | 'hires_nobody' | 'negative_net_value' | 'nobody_qualifies' }
  | { type: 'openings_unfilled'; expectedHires: number; openings: number }
  | { type: 'cheaper_may_do'; goal: number; chance: Estimate; values: Package }
  | { type: 'goal_missed' | 'goal_too_close' | 'goal_unreachable'; goal: number; chance: Estimate }
  | { type: 'solver_gave_up'; programs: number };

export interface Assessment {
  /** The objective's value, in the sign in which it is reported. */
  estimate: Estimate;
  goalMet?: boolean;
  /** For a method that searches a level of utility before it buys a package. */
  stageOne?: { level: number; objective: number; expectedUtility: number };
  diagnostics: RoleDiagnostic[];
}

/** All that the search and the results need to know of an objective. Each is one file in this folder. */
export interface Objective {
  /** How offers are proposed and scored. */
  landscape(terrain: Terrain): Landscape;
  /** An upper bound on the landscape's seeds, for the planner. */
  mostSeeds(effort: Effort): number;
  assess(choice: Choice): Assessment;
  /** The same objective for a role that matters half as much, where that has a meaning. */
  halved?: ObjectiveParameters;
}
