import type { Job } from '../inputs/company/records.ts';
import { amountsOf } from '../model/requisition/pay.ts';
import { usualValues } from '../model/requisition/usual-package.ts';
import type { AcceptanceModel } from '../pay/offer-terms.ts';
import type { ReferenceFinder } from '../pay/reference-pay.ts';

/** The package of a salary and the other items that a job usually gets. */
export function usualAmounts(
  { plan, usual }: AcceptanceModel,
  references: ReferenceFinder,
  job: Job,
  salary: number,
): number[] {
  const values = usualValues(plan, usual, job, references.ofJob(job, null)?.pay ?? salary);
  return amountsOf(plan, values.with(plan.salary, salary));
}
