import type { Posterior } from '../model/acceptance/posterior.ts';
import type { Pooled } from '../model/collections/pooled.ts';
import type { PayPlan } from '../model/requisition/pay.ts';
import type { Covariates } from '../pay/covariate-term.ts';
import type { Option } from './market-views.ts';
import type { Funds, ListedLine } from './offer-views.ts';
import type { StoredCurve } from './stored-curve.ts';

// What the report draws its roles from, and hands to its script. A figure that is only ever shown is held as it is
// written, so that the data tells no more than the page.

/** What prices any package for a requisition. */
export interface Pricing {
  reference: number;
  salaries: { min: number; max: number };
  /** The step of the job's salaries. */
  step: number;
  goal: number | null;
  percentiles: { x: number; name: string }[];
}

/** A role's part in a plan that does not simply fit the budget. Each amount is for all of its openings. */
export interface Planned {
  saved: number;
  next: number;
}

export interface PayCheck {
  flags: string[];
  salary: string;
  ofMiddle: string;
  advertise: string;
  inPost: string | null;
  lift: string;
}

export interface PageRole {
  line: ListedLine;
  needsDecision: boolean;
  pricing?: Pricing;
  options?: Option[];
  planned?: Planned;
  check?: PayCheck;
}

export type LikelyHire = [candidate: string, barLength: number, chance: string, rating: string];

/** What a role's details add to its line. */
export interface RoleDetails {
  /** A requisition has these three. */
  curve?: StoredCurve;
  percentiles?: Pricing['percentiles'];
  recommended?: [salary: number, chance: number];
  hires: LikelyHire[];
  hiringNote: string;
  /** How much less would hire as well without managers' noise. */
  saving?: string;
  /** These two are markup. */
  why: string;
  after: string;
}

export interface PageModel extends Covariates {
  plan: PayPlan;
  posterior: Posterior;
}

export interface PageData extends Funds {
  /** The further budget whose use the plan shows. */
  nextAmount: number;
  lines: Pooled<ListedLine>;
  roles: Pooled<Omit<PageRole, 'line'>>;
  /** Of the roles that come after those that the page is written with. */
  details: Pooled<RoleDetails>;
  model?: PageModel;
}
