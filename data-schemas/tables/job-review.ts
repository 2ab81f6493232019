import { optional, required, type Table } from '../columns.ts';
import { payUnit, run } from './common-columns.ts';

export const JOB_REVIEW_TABLES = {
  job_review: {
    description: 'One row for each job with offers, a band or an open role: its pay, and whether its band should move.',
    columns: {
      ...run,
      job_family: optional('text', "The job's family."),
      job_level: optional('text', 'Its level.'),
      location: optional('text', 'Its location.'),
      offers: required('integer', 'Its past offers that were accepted or declined.'),
      openings: required('integer', 'The openings of its requisitions.'),
      pay_withheld: required(
        'boolean',
        "Whether its salaries and costs are null because they could show one person's.",
      ),
      usual_salary: optional('number', 'The salary of its usual package; null where nothing can be offered for it.'),
      usual_cost: optional('number', "That package's cost for one hire."),
      usual_accept_probability: optional('number', 'Its chance of acceptance.'),
      salary: optional('number', 'The advised salary, before any cut for total_budget.'),
      cost: optional('number', "The advised package's cost for one hire."),
      accept_probability: optional('number', 'Its chance of acceptance.'),
      accept_probability_low: optional('number', 'The low end of its 95% interval.'),
      accept_probability_high: optional('number', 'The high end.'),
      market_median: optional('number', "The benchmark's median, aged."),
      band_job_family: optional(
        'text',
        'The family that its row of inputs/bands names; null where that holds for all.',
      ),
      band_job_level: optional('text', 'The level that the row names.'),
      band_location: optional('text', 'The location that the row names.'),
      band_min: optional('number', 'The bottom of the band.'),
      band_max: optional('number', 'Its top.'),
      band_market_ratio: optional('number', "The band's middle over market_median."),
      lags_market: optional('boolean', "Whether that is below 0.9, or the band's top is below market_median."),
      held_back_by: optional('text', 'band or employees_limit, where that keeps the salary below wanted_salary.'),
      wanted_salary: optional(
        'number',
        'For a job that is held back: the higher of its usual salary and what the goal would choose with neither limit. Null if the goal knows no bound.',
      ),
      mended_min: optional('number', "The band's bottom after the least move that ends the faults of all of its jobs."),
      mended_max: optional('number', 'Its top after that move.'),
      leads_band: required('boolean', "True for one of each band's jobs. Only that row has the next two columns."),
      mend_employees: optional('integer', 'The people in post under a band that is to move; null for fewer than five.'),
      mend_cost: optional('number', 'The least yearly cost of lifting those who earn less to mended_min.'),
      ...payUnit,
      local_usual_salary: optional('number', 'usual_salary, in the unit of local_salary.'),
      local_band_min: optional('number', 'band_min, likewise.'),
      local_band_max: optional('number', 'band_max, likewise.'),
      ceiling_salary: optional('number', 'The highest salary that needs no approval, before any cut for total_budget.'),
    },
  },
} as const satisfies Record<string, Table>;
