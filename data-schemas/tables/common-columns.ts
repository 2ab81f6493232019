import { backfilled, optional, required } from '../columns.ts';

// The columns that several tables share.

export const run = { run_id: required('text', 'The run that the row belongs to.') };
export const role = {
  ...run,
  market: required('text', "The role: its market file's name without the ending, or its requisition's id."),
};
export const group = {
  ...run,
  employer: optional('text', 'Null where the log names no employer.'),
  job_level: optional('text', 'Null where the log names no level.'),
};

export const odds = {
  cost: required('number', 'The cost of the package for one hire.'),
  expected_utility: required('number', "The expected sum of the hires' utilities, a vacancy counting 0."),
  expected_utility_std_error: required('number', 'Its simulation error.'),
  hire_probability: required('number', 'The chance of at least one hire.'),
  hire_probability_std_error: required('number', 'Its simulation error.'),
  expected_hires: required('number', 'The expected number of hires.'),
};

export const goal = {
  goal_probability: optional(
    'number',
    'For cheapest: the chance of a hire who counts, or for a requisition that of acceptance.',
  ),
  goal_probability_std_error: optional('number', 'Its simulation error.'),
};

export const goalMet = optional(
  'boolean',
  'For cheapest: false if the goal is out of reach, and this is the nearest package.',
);

export const item = {
  item: required('text', "The item's name."),
  value: required('number', 'Its value; 1 or 0 for a binary item.'),
  type: required('text', 'continuous, integer or binary.'),
  cost: required('number', 'Its part of the cost.'),
};

/** The unit in which a job is paid. A local salary times the last two is the yearly salary in the run's currency. */
export const payUnit = {
  pay_currency: optional('text', 'The currency in which the job is paid, where the inputs name one.'),
  paid_per: optional('text', 'hour, day, week, fortnight, month or year; null for a market file.'),
  exchange_rate: optional('number', "What one of pay_currency is worth in the run's currency."),
  periods_per_year: optional('number', 'How many of paid_per make a year.'),
  local_salary: optional('number', 'The salary in pay_currency, for one paid_per.'),
};

export const localValue = {
  local_value: optional(
    'number',
    "For a requisition's cash: its value in pay_currency, and the salary's for one paid_per.",
  ),
};

export const curve = {
  alpha: required('number', 'β in the first round.'),
  beta: required('number', 'β∞, the level that β tends to.'),
  delta: required('number', 'The rate of learning.'),
  epsilon: required('number', 'The share of choices made at random.'),
};

export const stdError = optional('number', 'Its standard error, where that is valid.');
export const low = optional('number', 'The low end of its 95% bootstrap interval.');
export const high = optional('number', 'The high end.');

export const warningCodes = {
  warning_codes: backfilled(
    required('text_list', 'The code of each of the warnings, in the same order. Null before release 0.3.'),
  ),
};
