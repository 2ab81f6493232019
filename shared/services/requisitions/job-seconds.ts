import { InputError } from '../../errors.ts';
import type { Job } from '../../inputs/company/records.ts';
import { evenly } from '../../model/numerics/evenly.ts';
import { mean } from '../../model/numerics/statistics.ts';
import { searchSeconds } from '../../model/requisition/search-time.ts';
import { type JobPricing, planOfJob } from './job-pay.ts';

/** A generous estimate of one search of a job's packages. A job that nothing can be offered for takes no time. */
export function jobSearchSeconds(pricing: JobPricing, job: Job): number {
  if (!pricing.references.ofJob(job, null)) return 0;
  try {
    const { plan, held } = planOfJob(pricing, job, {});
    return searchSeconds(
      plan,
      held.map(({ item }) => item),
    );
  } catch (error) {
    if (error instanceof InputError) return 0;
    throw error;
  }
}

/** A job's advice also prices its curve, its frontier, its menu and a budget's options. */
const SEARCHES_IN_ADVICE = 6;

/** A generous estimate of the time on one core of one job's advice, without its requisitions. */
export const jobSeconds = (pricing: JobPricing, job: Job): number =>
  SEARCHES_IN_ADVICE * jobSearchSeconds(pricing, job);

/** The stage `plan` has 900 s, in which it may search so many jobs four times over. */
const SECONDS_FOR_A_PASS = 180;

/** So many jobs of each table give the mean time of a search. */
const JOBS_TIMED = 500;

/** How many jobs one pass over a company's jobs may search. */
export function mostJobsSearched(pricing: JobPricing): number {
  const { past, bands, benchmarks } = pricing.model.references;
  const means = [past, bands, benchmarks].map((rows) =>
    rows.length > 0 ? mean(evenly(rows.length, JOBS_TIMED).map((k) => jobSearchSeconds(pricing, rows[k].job))) : 0,
  );
  return Math.ceil(SECONDS_FOR_A_PASS / Math.max(...means));
}
