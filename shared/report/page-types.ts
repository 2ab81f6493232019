import type { Posterior } from '../model/acceptance/posterior.ts';
import type { PayPlan } from '../model/requisition/pay.ts';
import type { Covariates } from '../pay/covariate-term.ts';
import type { Offer } from '../results/offer.ts';
import type { Funds, ListedLine } from './offer-views.ts';

// What the report hands to its script.

/** A market's package that was simulated in full. */
export interface Option {
  offer: Offer;
  rating: number;
  likeliest: string | null;
  name: 'Recommended' | 'Plan' | 'Safer' | null;
  /** Whether it is the package on the role's line. */
  isOffered: boolean;
  flags: string[];
}

/** What prices any package for a requisition. */
export interface Pricing {
  reference: number;
  salaries: { min: number; max: number };
  /** The step of the job's salaries. */
  step: number;
  goal: number | null;
  percentiles: { x: number; name: string }[];
}

export interface PageRole {
  line: ListedLine;
  needsDecision: boolean;
  pricing?: Pricing;
  options?: Option[];
}

export interface PageModel extends Covariates {
  plan: PayPlan;
  posterior: Posterior;
}

export interface PageData extends Funds {
  roles: PageRole[];
  model?: PageModel;
}
