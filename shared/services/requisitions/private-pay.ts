import type { History } from '../../inputs/company/history.ts';
import type { Job } from '../../inputs/company/records.ts';
import { groupsOf } from '../../model/acceptance/prediction.ts';
import { rowsByJob } from '../../model/collections/per-job.ts';
import { LEAST_GROUP } from '../../model/equity/microaggregation.ts';
import { sum } from '../../model/numerics/vectors.ts';
import type { AcceptanceModel } from '../../pay/offer-terms.ts';
import type { Reference } from '../../pay/reference-pay.ts';

/** In log pay. A usual salary that a few offers move by less than this is that of the jobs around it. */
const HARMLESS_PULL = 0.01;

/**
 * Returns a function that says whether a job's usual pay could show one person's. Pooling does not hide it: where jobs
 * differ more than the offers within one, a lone offer is taken almost whole, for its job and for its family.
 */
export function privacyOf(
  { offers }: History,
  { posterior, plan }: AcceptanceModel,
): (job: Job, reference: Reference) => boolean {
  const { effects } = posterior.layout.usualPay;
  const salaries = effects.map((groups) => groups.map(() => 0));
  for (const { job, rows } of rowsByJob(offers.filter(({ pay }) => pay.get(plan.items[plan.salary].name))))
    for (const [k, group] of groupsOf(posterior, job).entries()) if (group >= 0) salaries[k][group] += rows.length;
  return (job, { source }) => {
    const groups = groupsOf(posterior, job);
    const isThin = groups.map((group, k) => group < 0 || salaries[k][group] < LEAST_GROUP);
    if ((source === 'past_offers' || source === 'given') && isThin.at(-1)) return true;
    return Math.abs(sum(groups.map((group, k) => (group >= 0 && isThin[k] ? effects[k][group] : 0)))) > HARMLESS_PULL;
  };
}
