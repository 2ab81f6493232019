import type { WarningCode } from './catalogue.ts';

// Releases 0.1.0 and 0.2.0 stored warnings as sentences without codes. This is the only place that reads a sentence back.

/** A phrase that never varied in those releases' sentences, for each code that they ranked. The list is closed. */
const PHRASES: [WarningCode, string][] = [
  ['budget_short', ' short: even the cheapest packages'],
  ['budget_cuts', 'The recommendations cost '],
  ['package_cut', 'The plan within total_budget changes'],
  ['cuts_halve_hires', 'The plan more than halves'],
  ['budget_omits_failed_roles', 'The plan leaves no money'],
  ['salary_above_employees', 'typically earn. Lifting'],
  ['package_departs_from_job', 'The package departs from that of'],
  ['salary_outside_band', "the job's band of"],
  ['hires_nobody', 'This package hires nobody'],
  ['no_opening', 'The target has no opening'],
  ['market_net_value_negative', 'cost more than the hire is worth'],
  ['acceptance_goal_out_of_reach', 'This is the one most likely to be accepted'],
  ['market_goal_unreachable', ' is unreachable: '],
  ['covariate_leaks_outcome', 'was filled in after the outcome'],
  ['all_offers_accepted', 'Every past offer was accepted'],
  ['no_offer_accepted', 'No past offer was accepted'],
  ['no_past_offers', 'There are no past offers, so'],
  ['market_pay_unit_differs', 'these odds mean nothing'],
  ['reference_pay_disagrees', 'Unless the market has moved so far'],
  ['fragile_package', 'This package is fragile'],
  ['band_assumed', 'The job has no band and no'],
  ['salary_at_top_of_band', 'The salary is the highest in the band'],
  ['too_few_finalists', 'so some must stay unfilled'],
  ['market_openings_unfilled', 'This package is expected to fill'],
  ['odds_unproven', 'and of this job is unproven'],
  ['odds_not_backtested', 'No backtest has checked these odds'],
  ['pay_effect_mostly_prior', 'cannot show how much pay matters'],
  ['higher_pay_declined_more', 'So the effect of pay is assumed'],
  ['pay_extrapolated', 'its chance of acceptance is extrapolated'],
  ['cuts_extrapolated', 'The plan pays less than any past offer'],
  ['missing_salary_tells_outcome', 'Missing pay goes with'],
  ['hire_assumed', 'a hire is assumed'],
  ['outside_option_borrowed', 'its outside option falls back on'],
  ['outside_option_mixed', 'its outside option is a mix'],
  ['goal_missed', 'this package misses the'],
  ['goal_too_close', 'It is too close to tell whether'],
  ['cheaper_may_do', 'which the search could not tell from'],
  ['solver_gave_up', 'The solver gave up on'],
  ['job_has_few_offers', 'is that of your other jobs'],
  ['item_in_doubt', 'leave it in doubt whether that helps'],
  ['preferences_not_learnt', 'Nothing is learnt from the offer logs'],
  ['budget_mixes_units', 'The budget adds the costs of'],
  ['salary_limited_by_employees', 'employees.limit holds the salary'],
  ['too_few_employees', "Pay is not compared with employees'"],
  ['employees_lack_job_part', 'The employees give no'],
  ['limit_without_employees', 'employees.limit has no effect'],
  ['jobs_not_covered', ' have no row for '],
  ['job_misspelt', 'The requisitions use the first spelling'],
  ['rows_set_aside', 'See rejected_rows'],
  ['file_misplaced', 'is read only if a market names it'],
  ['file_named_by_no_market', 'it is no YAML or JSON market'],
  ['finalists_without_requisition', 'that no requisition lists'],
  ['acceptance_drifts', 'The acceptance rate drifts'],
  ['item_cost_unknown', 'has no cost, so it stays at what the job'],
  ['item_effect_unknown', 'is unknown and it stays at what the job'],
  ['unused_curve_poorly_known', "On this group's learning curve, which"],
  ['curve_at_bound', 'bound and has no standard error:'],
  ['curve_weakly_identified', 'The log barely identifies'],
  ['curve_influential_manager', 'Leaving out one manager moves'],
  ['curve_std_errors_invalid', 'no other parameter has a valid standard error'],
  ['curve_no_learning', 'No curve fits better than a constant'],
  ['curve_single_round', 'Every decision is in the same round'],
  ['manager_is_new', 'so the manager is taken as new'],
  ['no_finalists', 'There are no finalists'],
  ['finalists_not_yet_rated', 'Some finalists have no rating yet'],
  ['finalists_partly_rated', 'on which a rival was rated'],
  ['manager_noise_assumed', 'to the best-rated finalist first'],
  ['manager_noise_assumed', 'is taken to choose like those at the others'],
  ['decisions_pooled', 'so markets use a fit pooled over'],
  ['scorecard_stages_left_out', 'has rows from stages that do not count'],
  ['stages_screened_out', 'that count as screened out, by their stage'],
  ['rejection_reasons_sorted', 'rejection reasons counted as follows'],
  ['finalists_with_offers', 'who had an offer in the offer logs'],
  ['backtest_omits_undated', 'The backtest leaves out'],
  ['backtest_in_file_order', 'so the backtest takes them in the order'],
  ['too_few_offers_to_backtest', 'There is no backtest of acceptance'],
  ['rows_of_totals', 'has rows of totals, which were left out'],
  ['merged_headings', 'has headings or notes merged across the table'],
  ['finalist_rows_averaged', 'They are taken as scorecards and averaged'],
  ['only_chosen_marked', 'marks only those chosen'],
  ['pay_checks_counted', 'The pay checks found'],
  ['plan_not_proved_best', 'The plan is not proved best'],
  ['matches_left_out', 'The table matches leaves out'],
  ['few_resamples', 'Raise calibration.bootstrap'],
  ['resamples_not_converged', 'of the resamples, so the intervals'],
  ['backtest_of_picks_flattered', 'which flatters the backtest of picks'],
  ['employer_weights_learnt', 'are learnt from its hires'],
];

export interface StoredWarnings {
  warnings: string[];
  warning_codes?: string[] | null;
}

/** Makes the function that gives one run's manifest and rows their codes, where they have none. */
export function storedWarningReader(): <T extends StoredWarnings>(stored: T) => T & { warning_codes: string[] } {
  const unlisted = new Map<string, string>();
  const codeOf = (sentence: string): string => {
    // Users' text is quoted, so it cannot pass for a phrase. Where several phrases occur, the earliest decides.
    const own = sentence.replace(/"(?:[^"\\]|\\.)*"/g, '""');
    const found = PHRASES.map(([code, phrase]) => ({ code, at: own.indexOf(phrase) })).filter(({ at }) => at >= 0);
    if (found.length > 0) return found.sort((a, b) => a.at - b.at)[0].code;
    // Other sentences share a code if they differ only in their file, their names and their numbers.
    const shape = own.replace(/inputs\/\S+|\d[\d,.]*/g, '');
    const code = unlisted.get(shape) ?? `unlisted_${unlisted.size + 1}`;
    unlisted.set(shape, code);
    return code;
  };
  return (stored) => ({ ...stored, warning_codes: stored.warning_codes ?? stored.warnings.map(codeOf) });
}
