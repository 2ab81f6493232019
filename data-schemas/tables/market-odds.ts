import { optional, required, type Table } from '../columns.ts';
import { item, role } from './common-columns.ts';

const high = optional('number', 'The high end.');

/** The columns of `recommendations` that say how sure its chances are. */
export const headlineColumns = {
  hire_probability_low: optional('number', 'The low end of the 95% interval of hire_probability.'),
  hire_probability_high: high,
  goal_probability_low: optional('number', 'The low end of the 95% interval of goal_probability.'),
  goal_probability_high: high,
  first_choice: optional('text', 'For a market file: our best-rated candidate.'),
  first_choice_probability_low: optional('number', 'The low end of the 95% interval of first_choice_probability.'),
  first_choice_probability_high: high,
  intervals_cover: optional('text', 'The errors that these intervals include, in words.'),
  hire_assumed: optional('boolean', 'For a market file: whether some candidate has no way to decline every offer.'),
};

/** The columns of `recommendations` that hold the stress test. They are null for a requisition. */
export const stressColumns = {
  fragile: optional('boolean', "Whether the stress test lowers the key hire's chance by over 20 points."),
  stress_probability: optional('number', 'That chance if others pay 2% more and exact weights are off by 10%.'),
  key_guess: optional('text', 'The guess that lowers it most on its own, in words.'),
  robust_package: optional('text', 'For a fragile package: the cheapest raise found that withstands the stress.'),
  robust_cost: optional('number', 'Its cost for one hire.'),
  robust_probability: optional('number', "The key hire's chance with it, under the stress."),
};

/** The columns of `recommendations` that give the odds of robust_package in the market as it was entered. */
export const robustOddsColumns = {
  robust_hire_probability: optional('number', "Without the stress: robust_package's chance of a hire."),
  robust_goal_probability: optional('number', 'Its chance of the goal.'),
  robust_first_choice_probability: optional('number', 'Its chance of hiring first_choice.'),
  robust_expected_utility: optional('number', 'Its expected utility.'),
  robust_likeliest_hire: optional('text', 'The candidate whom it most often hires.'),
};

export const MARKET_ODDS_TABLES = {
  robust_items: {
    description: 'For a fragile recommendation: the package that withstands the stress test, one row for each item.',
    columns: { ...role, ...item },
  },
  preferences: {
    description: "What each candidate's weights imply in money.",
    columns: {
      ...role,
      candidate_id: required('text', "The candidate's id."),
      item: required('text', "The item's name."),
      weight: required('number', "Its weight over the item's range. A candidate's weights sum to 1."),
      worth: optional('number', 'The salary that one unit is worth; null where salary has no weight.'),
    },
  },
} as const satisfies Record<string, Table>;
