import { optional, required, type Table } from '../columns.ts';
import { role, run } from './common-columns.ts';

/** The columns that give a requisition's package its chance of acceptance. They are null for a market file. */
export const acceptanceColumns = {
  accept_probability: optional('number', 'For a requisition: the chance that a typical finalist accepts the package.'),
  accept_probability_low: optional('number', 'The low end of its 95% interval.'),
  accept_probability_high: optional('number', 'The high end.'),
};

/** The columns of `recommendations` that are null for a market file. */
export const requisitionColumns = {
  job_family: optional('text', "For a requisition: its job's family."),
  location: optional('text', "Its job's location."),
  currency: optional('text', 'The currency of its amounts, where the inputs name one.'),
  ...acceptanceColumns,
  accept_goal: optional('number', 'The chance of acceptance that the package was chosen to reach.'),
  first_choice_probability: optional('number', 'The chance that the best-rated finalist is hired.'),
  reference_pay: optional('number', 'The pay that the model measures its cash against.'),
  reference_source: optional(
    'text',
    "benchmark, band, past_offers, or given: the median of its offers' reference_pay.",
  ),
  market_ratio: optional('number', "The salary over the benchmark's median; null without a benchmark."),
  compa_ratio: optional('number', "The salary over the band's middle; null without a band."),
  extrapolated: optional('boolean', 'Whether its cash, relative to reference pay, lies outside all past offers.'),
  salary_low: optional('number', 'The lowest salary in the band that might meet the goal, by the 95% interval.'),
  salary_high: optional('number', 'The highest that the goal might call for.'),
  band_min: optional('number', 'The lowest salary that was open to the search.'),
  band_max: optional('number', 'The highest.'),
  band_source: optional('text', 'band, settings, benchmark (its p10 to p90) or assumed.'),
  finalists: optional('integer', 'Its finalists. With 0, the odds of a hire are for pools like past ones.'),
  noise_utility_loss: optional('number', "The expected utility that the manager's noise loses; null without a log."),
  noise_cost: optional('number', 'How much less a package in the band could cost and hire as well without that noise.'),
};

/** The tables about whether offers are accepted. */
export const ACCEPTANCE_TABLES = {
  acceptance_model: {
    description: 'Each term of the model of acceptance, in logits.',
    columns: {
      ...run,
      term: required('text', 'Its name, such as pay, intercept, family or covariate.'),
      label: optional('text', 'The family, level, location, item or covariate that it is about.'),
      estimate: required('number', 'Its posterior mean.'),
      estimate_low: required('number', 'The low end of its 95% interval.'),
      estimate_high: required('number', 'The high end.'),
      offers: required('integer', 'The past offers behind it.'),
      prior_share: optional('number', "For pay: the prior's weight, against the offers', in the slope that they show."),
      description: required('text', 'What it measures, and in what unit.'),
    },
  },
  acceptance_curve: {
    description: "A requisition's chance of acceptance across its band, with the other items as recommended.",
    columns: {
      ...role,
      salary: required('number', 'The salary. An item that is a share of it follows it.'),
      accept_probability: required('number', 'The chance that a typical finalist accepts.'),
      accept_probability_low: required('number', 'The low end of its 95% interval.'),
      accept_probability_high: required('number', 'The high end.'),
      extrapolated: required('boolean', 'Whether it lies outside all past offers.'),
    },
  },
} as const satisfies Record<string, Table>;
