import type { Problem } from '../../../data-schemas/problem.ts';
import type { Place } from '../../errors.ts';
import type { PayBlock } from '../../model/equity/microaggregation.ts';
import type { Period } from '../../model/requisition/pay-unit.ts';
import type { SurveyEvidence } from '../../model/worth/belief.ts';

// A team's exports once they are read and joined. Every amount of money is in the workspace's currency.

/** A null part matches any value. Each label has one spelling across all the files, so labels compare with `===`. */
export interface Job {
  family: string | null;
  level: string | null;
  location: string | null;
}

/** One of the requisitions' labels, and what another table calls it. */
export interface Synonym {
  part: keyof Job;
  ours: string;
  /** Null for the rows that hold for all. */
  theirs: string | null;
}

/** How a row's pay was written, before it was made yearly and converted. */
export interface WrittenIn {
  /** A code, or a sign such as `$` that several currencies share. Null if the table does not say. */
  currency: string | null;
  per: Period;
  /** For hourly pay: the hours by which it was made yearly. */
  hours?: number;
  /** Whether the row itself gave those hours. */
  ownHours?: boolean;
}

/** A row of a salary survey, in yearly pay. A percentile that is absent, suppressed or censored is null. */
export interface Benchmark {
  job: Job;
  p10: number | null;
  p25: number | null;
  p50: number;
  p75: number | null;
  p90: number | null;
  /** Milliseconds since 1970. */
  asOf: number | null;
  writtenIn?: WrittenIn;
  place: Place;
}

export interface PayBand {
  job: Job;
  min: number;
  max: number;
  /** The ends that it gives the ranges of other items, by their names. They are shares for an item that is one. */
  items?: Record<string, { min: number | null; max: number | null }>;
  /** When it took effect, in milliseconds since 1970. */
  asOf?: number;
  writtenIn?: WrittenIn;
  place: Place;
}

/** An open application that has reached a finalist stage. */
export interface Finalist {
  candidateId: string;
  /** From 0 to 1, or null where nobody has rated them yet. */
  utility: number | null;
}

export interface Requisition {
  id: string;
  job: Job;
  manager: string | null;
  recruiter?: string;
  openings: number;
  priority: number;
  /** In the order of their ids. */
  finalists: Finalist[];
  place: Place;
}

/** One offer to one candidate: the first version that was sent, with the final answer. */
export interface OfferRecord {
  id: string;
  /** Null in a table of offers to predict. */
  accepted: boolean | null;
  job: Job;
  /** Milliseconds since 1970. */
  time: number | null;
  requisitionId: string | null;
  referencePay: number | null;
  /** Each pay item's amount as it was offered, not yet spread over its years. A binary item is 1 or 0. Null is missing. */
  pay: Map<string, number | null>;
  /** The pay of the version that had the final answer. Absent unless it is known to differ from `pay`. */
  revised?: Map<string, number | null>;
  /** A flag is 1 or 0, and a label is text. Null is missing. */
  covariates: Map<string, number | string | null>;
  writtenIn?: WrittenIn;
  declineReason: string | null;
  /** The utility of the finalist to whom it joins. */
  score: number | null;
  place: Place;
}

/** The people in post, in groups that do not overlap. No one person's salary is in it. */
export interface Workforce {
  /** The parts of a job that the list of employees gives. */
  parts: (keyof Job)[];
  groups: { job: Job; blocks: PayBlock[] }[];
  /** Our labels whose people are listed under a label that several share. */
  shared?: Synonym[];
}

export interface Company {
  currency: string | null;
  /** The offers that were accepted or declined, in the order of their files. */
  offers: OfferRecord[];
  /** What the offers call the requisitions' labels, by the crosswalk. */
  offerNames?: Synonym[];
  benchmarks: Benchmark[];
  /** The job family that each code of a published wage table stands for. */
  occupations?: Map<string, string>;
  bands: PayBand[];
  /** Absent without a table in inputs/employees. */
  employees?: Workforce;
  /** What choice surveys say that each item is worth. No respondent is in it. */
  survey?: SurveyEvidence;
  requisitions: Requisition[];
  /** The rows of requisitions that could not be read. Each fails alone. */
  badRequisitions: { id: string; problems: Problem[] }[];
  /** How many finalists of closed decisions there were, and how many of them withdrew. */
  withdrawals: { finalists: number; withdrew: number };
  /** The finalists' utilities in a sample of closed decisions. They stand in for a requisition that has no finalists yet. */
  pastPools: { job: Job; utilities: number[] }[];
}
