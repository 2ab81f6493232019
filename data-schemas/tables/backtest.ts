import { optional, required, type Table } from '../columns.ts';
import { run } from './common-columns.ts';

const subject = required('text', "acceptance for the offers, or choices for the managers' picks.");

/** An offer followed the advice if its opening salary is within this share of it, which allows for rounding. */
export const FOLLOWED_WITHIN = 0.01;

/** The tables that check the models and their inputs against what happened. */
export const BACKTEST_TABLES = {
  backtest: {
    description: 'How well each period of the past was predicted from the earlier ones alone.',
    columns: {
      ...run,
      subject,
      cases: required('integer', 'The offers or decisions that were predicted.'),
      brier: required('number', "The model's Brier score. Lower is better."),
      baseline_brier: required('number', 'That of the running acceptance rate, or of a random pick.'),
      log_loss: required('number', "The model's mean log loss. Lower is better."),
      baseline_log_loss: required('number', 'That of the baseline.'),
      skill: required('number', "The share of the baseline's Brier score that the model removes."),
      skill_low: required('number', 'The low end of its 95% interval.'),
      skill_high: required('number', 'The high end.'),
      beats_baseline: required('boolean', 'Whether that interval lies above 0, and no covariate leaks the outcome.'),
      half_life: optional('integer', 'Where recent offers weigh more: the offers over which a weight halves.'),
      verdict: required('text', 'The result in words. It is no test of what a change of pay would do.'),
      missed_overall: optional('boolean', 'Whether the mean stated chance clearly missed the share that happened.'),
      missed_lately: optional('boolean', 'The same for the latest two periods.'),
      latest_cases: optional('integer', 'The offers or decisions in those periods.'),
      latest_predicted: optional('number', 'Their mean predicted chance.'),
      latest_observed: optional('number', 'The share of them that happened.'),
    },
  },
  backtest_bins: {
    description:
      'Predicted against observed: the share of offers accepted, or of picks that took a best-rated finalist.',
    columns: {
      ...run,
      subject,
      binned_by: required('text', 'chance, from the lowest predicted to the highest, or period, oldest first.'),
      bin: required('integer', 'Its place, from 1.'),
      cases: required('integer', 'The offers or decisions in it.'),
      predicted: required('number', 'Their mean predicted chance.'),
      observed: required('number', 'The share that happened.'),
      observed_low: required('number', 'The low end of its 95% interval.'),
      observed_high: required('number', 'The high end.'),
      first_at: optional('timestamp', 'The date of the first.'),
      last_at: optional('timestamp', 'The date of the last.'),
    },
  },
  advice_outcomes: {
    description: "For each requisition that has closed, an earlier run's advice beside each offer made.",
    columns: {
      ...run,
      requisition_id: required('text', 'The requisition.'),
      advised_run_id: required('text', 'The last run that advised on it while it was open.'),
      advised_at: required('timestamp', "When that run's inputs were pinned."),
      advised_salary: optional('number', 'The salary that it recommended.'),
      advised_cost: required('number', 'The cost of that package.'),
      accept_probability: required('number', 'The chance of acceptance that it stated for that package.'),
      accept_probability_low: optional('number', 'The low end of its 95% interval.'),
      accept_probability_high: optional('number', 'The high end.'),
      offer_id: optional('text', 'The offer made. Null where none is on record.'),
      offered_at: optional('timestamp', 'Its date.'),
      offered_salary: optional('number', 'Its opening salary. Null under the setting hide_offered_salary.'),
      accepted: optional('boolean', 'Its outcome.'),
      planned_salary: optional('number', "The salary to offer: the plan's where the budget cut it, else the advised."),
      followed: optional(
        'boolean',
        `Whether the salary was within ${100 * FOLLOWED_WITHIN}% of that. Null if either is unknown, or the offer predates the advice.`,
      ),
    },
  },
  interviewer_agreement: {
    description: 'How far interviewers agree on each attribute, among finalists who were rated on it more than once.',
    columns: {
      ...run,
      attribute: required('text', 'The attribute.'),
      finalists: required('integer', 'Those finalists.'),
      ratings: required('integer', 'Their ratings.'),
      agreement: required('number', 'The correlation between two ratings of one finalist: ICC(1).'),
      agreement_low: required('number', 'The low end of its 95% interval.'),
      agreement_high: required('number', 'The high end.'),
      reliability: required('number', "The same for a finalist's mean rating: ICC(1, k)."),
      rating_error: required('number', "The standard deviation of one finalist's ratings, on the scale from 0 to 1."),
    },
  },
} as const satisfies Record<string, Table>;
