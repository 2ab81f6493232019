import type { Job } from '../inputs/company/records.ts';
import type { Band } from '../model/market.ts';
import type { PayPlan } from '../model/requisition/pay.ts';
import type { PayUnit } from '../model/requisition/pay-unit.ts';

// All of this is plain data that a recruiter's page may hold. Every amount is yearly and in the workspace's currency.

export interface DeskPackage {
  /** In the order of the plan's items. A share is an amount here, and an item that is spread over years is whole. */
  amounts: number[];
  /** For one hire and one year. */
  cost: number;
}

/** What a draft for a job is held to. */
export interface DeskJob {
  job: Job;
  plan: PayPlan;
  /** The workspace's, in which costs are stated. */
  currency: string | null;
  /** The unit in which the job is paid. */
  unit: PayUnit;
  /** The most that needs no approval. Null where the run gives the job no package. */
  ceiling: DeskPackage | null;
  /** The job's row of inputs/bands. */
  band: Band | null;
  /** The typical salary of the job's people in post, rounded down coarsely. Null for fewer than five. */
  inPost: number | null;
  /** The same for the level above. A sheet leaves out the level's name, which is another job's label. */
  nextLevel: { level: string | null; pay: number } | null;
}

/** An open requisition. */
export interface DeskRole extends DeskJob {
  id: string;
  recruiter: string | null;
  manager: string | null;
  openings: number;
  /** The package to offer first, which is the plan's where the budget cut it. */
  opening: DeskPackage;
  isCut: boolean;
  ceiling: DeskPackage;
  /** Rounded down coarsely where it comes from past offers, which may be one person's. */
  referencePay: number;
}
