import type { Posterior } from '../model/acceptance/posterior.ts';
import type { PayPlan } from '../model/requisition/pay.ts';
import type { Covariates } from '../pay/covariate-term.ts';
import type { Option } from './market-views.ts';
import type { Funds, ListedLine } from './offer-views.ts';

// What the report hands to its script.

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
