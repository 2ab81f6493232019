import type { WarningKind } from './catalogue/kind.ts';
import { WARNINGS, type WarningCode } from './catalogue.ts';

/**
 * The order of the headlines within each rank, across the catalogue's files. One code stands for all that share its
 * headline. A headline that is not here follows these in the catalogue's order, so a new warning need not be added.
 */
const GRAVEST_FIRST: WarningCode[] = [
  'settings_unconfirmed',
  'budget_short',
  'pay_looks_monthly',
  'budget_cuts',
  'cuts_halve_hires',
  'budget_omits_failed_roles',
  'salary_above_employees',
  'package_departs_from_job',
  'salary_outside_band',
  'hires_nobody',
  'acceptance_goal_out_of_reach',
  'covariate_leaks_outcome',
  'all_offers_accepted',
  'no_past_offers',
  'market_pay_unit_differs',
  'reference_pay_disagrees',
  'fragile_package',
  'band_assumed',
  'salary_at_top_of_band',
  'too_few_finalists',

  'odds_missed',
  'odds_unproven',
  'odds_not_backtested',
  'pay_effect_mostly_prior',
  'pay_extrapolated',
  'missing_salary_tells_outcome',
  'hire_assumed',
  'outside_option_borrowed',
  'goal_missed',
  'cheaper_may_do',
  'job_has_few_offers',
  'item_in_doubt',
  'preferences_not_learnt',
  'budget_mixes_units',
  'salary_limited_by_employees',
  'too_few_employees',
  'jobs_not_covered',
  'job_misspelt',
  'rows_set_aside',
  'file_misplaced',
  'finalists_without_requisition',
  'acceptance_drifts',
  'item_cost_unknown',

  'unused_curve_poorly_known',
  'curve_at_bound',
  'manager_is_new',
  'no_finalists',
  'finalists_not_yet_rated',
  'manager_noise_assumed',
  'decisions_pooled',
  'scorecard_stages_left_out',
  'rejection_reasons_sorted',
  'finalists_with_offers',
  'backtest_omits_undated',
  'rows_of_totals',
  'pay_checks_counted',
  'plan_not_proved_best',
  'matches_left_out',
  'few_resamples',
  'backtest_of_picks_flattered',
  'employer_weights_learnt',
];

const KINDS = new Map<string, WarningKind>(Object.entries(WARNINGS));
const HEADLINES = [
  ...new Set([...GRAVEST_FIRST.map((code) => WARNINGS[code]), ...KINDS.values()].map(({ headline }) => headline)),
];

/** Undefined for a code that this release does not know. */
export const kindOfCode = (code: string): WarningKind | undefined => KINDS.get(code);

/** Lower is graver. Warnings without a headline come last. */
export const placeOfHeadline = (headline: string | null): number =>
  headline === null ? HEADLINES.length : HEADLINES.indexOf(headline);
