import type { Posterior } from '../model/acceptance/posterior.ts';
import type { CostLimits, SpendPrice } from '../model/requisition/loss.ts';
import type { OfferOrder } from '../model/requisition/offer-order.ts';
import type { Criterion, JobChoices, PricedPackage } from '../model/requisition/package-search.ts';
import type { PayUnit } from '../model/requisition/pay-unit.ts';
import type { Warning } from '../warnings/warning.ts';

/** What a goal may know of the team. */
export interface TeamFacts {
  posterior: Posterior;
  /** The chance that a finalist has withdrawn. */
  withdrawal: number;
  priceForSpend(spend: number): SpendPrice | null;
}

/** What a goal may know of a job. None of it depends on a requisition's own finalists, so one job gets one package. */
export interface JobFacts {
  reference: number;
  /** The order of offers in the job's usual requisition. It takes some work, so it is made on demand. */
  usualOrder(): OfferOrder;
}

/** Where a job's package ended up. */
export interface PackageFacts {
  unit: PayUnit;
  goalMet: boolean | null;
  /** Whether its salary is the highest that was open to it. */
  atTop: boolean;
  /** Whether `employees.limit` held it down. */
  limited: boolean;
  /** Whether the job's usual pay could show one person's, so that no sentence may give it. */
  isPrivate: boolean;
  hasPastFinalists: boolean;
  best: PricedPackage;
  problem: JobChoices;
}

/** What every requisition's package in a run is chosen for. */
export interface Goal {
  /** The column `objective_type`. */
  objectiveType: string;
  /** The column `aim`: the goal in a sentence. */
  aim: string;
  /** What a package was chosen as. It follows "it is". */
  grounds(facts: PackageFacts): string;
  warnings(facts: PackageFacts): Warning[];
  criterionFor(job: JobFacts): Criterion;
  /** What the run as a whole should say. */
  runWarnings?: Warning[];
  /** Where the goal has them, the limits about the usual package, which a budget respects as long as it can. */
  limits?: CostLimits;
  /** K, where the goal gives it. */
  declinePrice?: number;
  /** K, where it follows from the spend. */
  spendPrice?: SpendPrice | null;
}
