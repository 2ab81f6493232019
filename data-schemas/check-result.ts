import type { PredictedOffer, PredictResult } from './predict-result.ts';

/** A judged draft. Its `pay_currency` and `paid_per` are its job's, however the row was written. */
export interface CheckedOffer extends PredictedOffer {
  verdict: 'within' | 'approval' | 'outside';
  /** What each check found, in words. A draft that is within may have some. */
  reasons: string[];
  /** The code of each, in the same order. */
  reason_codes: string[];
  job_family: string | null;
  job_level: string | null;
  location: string | null;
  /** The package that was judged, with the items that the row left out. Its cash is in `pay_currency`. */
  local_package: Record<string, number>;
  /** For one hire and one year, in `currency` and in `pay_currency`. */
  cost: number;
  local_cost: number;
  /** `cost` less that of the opening offer. Null, as the opening is, for a job with no open requisition. */
  extra_cost: number | null;
  opening_salary: number | null;
  local_opening_salary: number | null;
  /** Null where the run gives the job no package. */
  ceiling_salary: number | null;
  local_ceiling_salary: number | null;
  ceiling_cost: number | null;
}

export interface CheckResult extends PredictResult {
  offers: CheckedOffer[];
  /** The latest run, which the verdicts rest on. */
  run_id: string;
}

/** One draft, by qoffer's own column names. An amount may be text, such as "£85k" or "10%". */
export type TypedDraft = Record<string, string | number | boolean | undefined>;
