import type { Settings } from '../../../data-schemas/settings.ts';
import type { PayBand } from '../../inputs/company/records.ts';
import { jobPlan } from '../../model/requisition/job-plan.ts';
import { yearlyIn } from '../../model/requisition/pay-unit.ts';
import { searchSeconds } from '../../model/requisition/search-time.ts';
import { payPlanOf } from '../../pay/pay-plan.ts';

/** A band may give its jobs' items ranges that the settings do not. */
function longestSearch(settings: Settings, bands: PayBand[]): number {
  const plan = payPlanOf(settings);
  return bands.reduce(
    (most, band) =>
      band.items ? Math.max(most, searchSeconds(jobPlan(plan, band, yearlyIn(null), band.items))) : most,
    searchSeconds(plan),
  );
}

/** A job's advice also prices its curve, its frontier, its menu and a budget's options. */
const SEARCHES_IN_ADVICE = 6;

/** A generous estimate of the time on one core of one job's advice, without its requisitions. */
export const jobSeconds = (settings: Settings, bands: PayBand[]): number =>
  SEARCHES_IN_ADVICE * longestSearch(settings, bands);

/** The stage `plan` has 900 s, in which it may search so many jobs four times over. */
const SECONDS_FOR_A_PASS = 120;

/** How many jobs one pass over a company's jobs may search. */
export const mostJobsSearched = (settings: Settings, bands: PayBand[]): number =>
  Math.ceil(SECONDS_FOR_A_PASS / longestSearch(settings, bands));
