import type { Posterior } from '../model/acceptance/posterior.ts';
import type { OfferOrder } from '../model/requisition/offer-order.ts';
import type { Criterion } from '../model/requisition/package-search.ts';
import type { Warning } from '../warnings/warning.ts';

/** What a goal may know of the team. */
export interface TeamFacts {
  posterior: Posterior;
  /** The chance that a finalist has withdrawn. */
  withdrawal: number;
}

/** What a goal may know of a job. None of it depends on a requisition's own finalists, so one job gets one package. */
export interface JobFacts {
  reference: number;
  /** The order of offers in the job's usual requisition. It takes some work, so it is made on demand. */
  usualOrder(): OfferOrder;
}

/** Where a job's package ended up. */
export interface PackageFacts {
  goalMet: boolean | null;
  /** Whether its salary is the highest that was open to it. */
  atTop: boolean;
  /** Whether `employees.limit` held it down. */
  limited: boolean;
  hasPastFinalists: boolean;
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
}
