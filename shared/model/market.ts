import type { Curve, Noise } from './choice.ts';

// A market as the model sees it: names resolved to positions, weights scaled to sum to 1, defaults filled in.

export interface Item {
  name: string;
  type: 'continuous' | 'integer' | 'binary';
  min: number;
  max: number;
  step: number | null;
  cost: number;
  cash: boolean;
}

/** A value for each item, in the market's order. */
export type Package = number[];

export interface Band {
  min: number;
  max: number;
}

export interface Rationality extends Noise {
  source: 'given' | 'calibrated' | 'assumed_rational';
  /** The learning curve and the round that β was read from, and the same for each bootstrap draw. */
  learning?: { curve: Curve; round: number; curves?: Curve[]; rounds?: number[] };
  /** The bootstrap replicates. Each scenario draws one of them. */
  draws?: Noise[];
  /** Whether a manager's errors persist through a scenario. In the paper, each round draws them afresh. */
  persistent?: boolean;
}

/** Competency weights that are not known exactly. Each scenario chooses by one of the draws. */
export interface WeightDraws {
  draws: number[][];
  /**
   * True if the draws represent a fit's error, which counts in an interval. False if they are the spread of a guess.
   */
  learnt: boolean;
}

/** How an employer answers the others' offers: with the package of highest net value that it may offer. */
export interface Responder {
  value: number;
  limits: Band[];
  budget: number;
}

export interface Employer {
  id: string;
  openings: number;
  /** -Infinity where anyone will do. */
  minUtility: number;
  rationality: Rationality;
  /** Its utility for each candidate (4). NaN marks a pair that is not listed. */
  utilities: Float64Array;
  /** Null in a market of pairs, and for a target without a standing offer. */
  offer: Package | null;
  /** Where a rival's offer is uncertain: each item's range. `offer` is then their middle. */
  ranges?: Band[];
  /** In a market of pairs, each candidate's utility for this employer. */
  appeal?: Float64Array;
  /** The weight of each competency. A market of pairs has none. */
  weights?: number[];
  weightDraws?: WeightDraws;
  responds?: Responder;
}

/**
 * Declining every offer, as one more option in a candidate's choice. Its utility is the candidate's own for `offer`,
 * plus `scale · (offset + spread · z)` for a normal z that each scenario draws.
 */
interface OutsideOption {
  offer: Package;
  /** The utility of one unit of log odds. */
  scale: number;
  offset: number;
  spread: number;
  /** Whether it stands for everything but our offer, so that the named rivals are a part of it. */
  includesRivals: boolean;
}

/** One draw from the error of a fit to the offer logs. What a candidate does not take from the fit is left out. */
export interface PreferenceDraw {
  weights?: number[];
  /** The fit's β in this draw, as a multiple of its estimate. */
  betaRatio: number;
  /** Replaces the outside option's `offset`. Its `scale` then moves with β. */
  offset?: number;
}

export interface Candidate {
  id: string;
  weights: number[];
  /** The standard deviation of the logarithm of each weight, between scenarios. */
  spread: number;
  /** -Infinity where any offer will do. */
  reservation: number;
  rationality: Rationality;
  /** Each competency, from 0 to 1. A market of pairs has none. */
  profile?: number[];
  /** Whether the weights state each item's worth in salary. A spread then leaves the salary's own weight alone. */
  inMoney?: boolean;
  /** For a reservation in money: the package that is worth just that, whatever weights are drawn. */
  reservationOffer?: Package;
  /** The standard deviation of the reservation between scenarios. */
  reservationSpread?: number;
  outside?: OutsideOption;
  /** Each scenario takes one of these draws, at the same index for all candidates. */
  draws?: PreferenceDraw[];
}

/** A chance constraint: one of the candidates at the positions `wanted` must be hired with this probability. */
export interface Goal {
  probability: number;
  wanted: number[];
}

/** An objective as plain data. Its behaviour is in objectives/. */
export type ObjectiveParameters = { goal?: Goal } & (
  | { type: 'two_stage'; rev: number }
  | { type: 'net_value'; value: number }
  | { type: 'cheapest'; goal: Goal }
);

/** The fields that a user's own what-if may change. */
export const CUSTOM_CHANGES = ['objective', 'costs', 'limits', 'budget', 'rationality', 'offers'] as const;
export type CustomChange = (typeof CUSTOM_CHANGES)[number];

export type WhatIfLabel =
  | { type: 'base' | 'half_importance' | 'cheap_non_cash' | 'salary_only' }
  | { type: 'rational_managers' | 'our_managers_rational' | 'persistent_errors' }
  | { type: 'more_rounds'; rounds: number }
  | { type: 'rivals_respond' | 'equilibrium'; converged: boolean }
  | { type: 'custom'; name: string; changed: CustomChange[] };

/** A role under another set of assumptions. */
export interface WhatIf {
  label: WhatIfLabel;
  changes: Partial<Pick<Role, 'objective' | 'items' | 'limits' | 'budget' | 'employers'>>;
}

export interface Market {
  jobLevel: string | null;
  items: Item[];
  employers: Employer[];
  candidates: Candidate[];
  candidateRationality: Rationality;
  /** The position of our employer, or -1 in a market of pairs without one. */
  target: number;
  objective: ObjectiveParameters | null;
  /** What the target may offer of each item. */
  limits: Band[];
  /** Infinity where there is none. */
  budget: number;
  /** The position of the item that is the salary, or -1. */
  salary: number;
  /** The user's own what-ifs. */
  whatIfs: WhatIf[];
}

/** A market with a package to design. */
export interface Role extends Market {
  objective: ObjectiveParameters;
}

/** The target's offer is a real package or stage 1's utility level U_eq. A market of pairs needs neither. */
export type Offer = { package: Package } | { level: number } | null;
