import { optional, required, type Table } from '../columns.ts';
import { group, run } from './common-columns.ts';

/** The tables of weights that are learnt from choices. */
export const WEIGHT_TABLES = {
  competency_weights: {
    description: "Employers' weights, learnt from their hires where the settings ask for it.",
    columns: {
      ...group,
      competency: required('text', "The competency's name."),
      decisions: required('integer', 'The decisions with one hire and no missing rating.'),
      estimate: required('number', 'Its coefficient in a conditional logit.'),
      std_error: required('number', 'Its standard error.'),
      weight: required('number', 'Its weight. They sum to 1.'),
    },
  },
  item_weights: {
    description: "Candidates' weights, learnt from the offer logs.",
    columns: {
      ...run,
      segment: optional('text', 'Null for all segments.'),
      job_level: optional('text', 'Null for all levels.'),
      item: required('text', "The item's name."),
      decisions: required('integer', 'The choices behind the fit.'),
      estimate: required('number', 'Its coefficient for one unit, in a conditional logit.'),
      std_error: required('number', 'Its standard error, clustered by candidate where the log names them.'),
      weight: required('number', 'Its weight over the range that it has in the logs. A market rescales it to its own.'),
      range: required('number', 'That range.'),
      beta: required('number', "The candidates' β on that scale."),
      willingness_to_pay: optional('number', 'The salary that one unit is worth to them.'),
      willingness_to_pay_std_error: optional('number', 'Its standard error.'),
      outside_option: optional('number', 'The worth of declining a lone offer, on the scale of the coefficients.'),
      log_likelihood: optional('number', 'That of the fit.'),
      epsilon: optional('number', 'With offers.lapse: the share of choices made at random.'),
      epsilon_std_error: optional('number', 'Its standard error, unless it is 0.'),
      weight_spread: optional(
        'number',
        'From repeated choices: the standard deviation of each log weight between people.',
      ),
      weight_spread_std_error: optional('number', 'Its standard error, unless it is 0.'),
    },
  },
} as const satisfies Record<string, Table>;
