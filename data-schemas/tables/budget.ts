import { optional, required, type Table } from '../columns.ts';
import { item, role, run, warningCodes } from './common-columns.ts';
import { acceptanceColumns } from './requisitions.ts';

const job = {
  job_family: optional('text', "The job's family."),
  job_level: optional('text', 'Its level.'),
  location: optional('text', 'Its location.'),
};

/** The tables about all roles together: the plan within `total_budget`, and the checks of pay. */
export const BUDGET_TABLES = {
  allocation_summary: {
    description: 'With total_budget: one row about the whole plan. Each cost is for all openings.',
    columns: {
      ...run,
      total_budget: required('number', 'The budget.'),
      currency: optional('text', 'Its currency, where the inputs name one.'),
      status: required('text', 'fits (nothing is cut), cut, or short (even the cheapest packages cost more).'),
      recommended_cost: required('number', 'The cost of the recommendations.'),
      planned_cost: required('number', 'The cost of the plan. If short, that of the cheapest packages.'),
      minimum_cost: required('number', 'The cost of the cheapest packages.'),
      unspent: required('number', 'What the plan leaves of the budget.'),
      shortfall: required('number', 'By how much the cheapest packages exceed the budget; 0 unless short.'),
      roles: required('integer', 'The roles in the plan.'),
      roles_cut: required('integer', 'Those that get less than their recommendation.'),
      objective: required(
        'number',
        "The plan's sum of priority times expected_utility. Only market files are planned for this.",
      ),
      recommended_objective: required('number', 'That of the recommendations.'),
      objective_gap: required(
        'number',
        'The most by which another plan could be better, in utility or declines; 0 if this is proved best.',
      ),
      expected_hires: required('number', "The plan's expected hires."),
      recommended_expected_hires: required('number', 'Those of the recommendations.'),
      next_amount: required('number', 'The rise in the budget that next_cost shares out: 10,000.'),
      next_gain: required('number', 'What that would add to the objective.'),
      explanation: required('text', 'The plan, in words.'),
      next_explanation: required('text', 'Where next_amount would help most, in words.'),
      warnings: required('text_list', 'What a reader should know about the plan.'),
      ...warningCodes,
    },
  },
  allocation: {
    description: 'With total_budget: one row for each role in the plan, beside its recommendation.',
    columns: {
      ...role,
      ...job,
      openings: required('integer', 'The hires wanted.'),
      priority: required('number', 'The weight of its declines, or for a market file of its expected utility.'),
      cost: required('number', 'The cost of the planned package for one hire.'),
      total_cost: required('number', 'That cost times the openings.'),
      ...acceptanceColumns,
      hire_probability: required('number', 'The chance of at least one hire.'),
      expected_hires: required('number', 'The expected number of hires.'),
      expected_utility: required('number', "The expected sum of the hires' utilities, a vacancy counting 0."),
      extrapolated: optional('boolean', 'For a requisition: whether the planned cash lies outside all past offers.'),
      recommended_cost: required('number', 'The cost of the recommended package for one hire.'),
      cut: required('number', 'What the plan saves on this role, over all its openings.'),
      accept_probability_loss: optional('number', "For a requisition: the recommendation's chance less the plan's."),
      hire_probability_loss: required('number', 'The same for the chance of a hire.'),
      expected_utility_loss: required('number', 'The same for the expected utility.'),
      next_cost: required('number', 'What the role would get of the next 10,000 and of the unspent budget.'),
      next_gain: required('number', 'What that would add to its priority times expected_utility.'),
      explanation: required('text', 'What was cut, and at what loss of odds.'),
    },
  },
  allocation_items: {
    description: 'The planned package, one row for each item.',
    columns: { ...role, ...item, recommended_value: required('number', 'Its value in the recommendation.') },
  },
  pay_checks: {
    description: 'One row for each role, about the package that it is to be offered.',
    columns: {
      ...role,
      ...job,
      basis: required('text', 'recommendation, or plan where total_budget cut it.'),
      salary: optional('number', "The package's salary; null for a market file that has none."),
      market_ratio: optional('number', "The salary over the benchmark's median."),
      band_min: optional('number', "The bottom of the job's band in inputs/bands."),
      band_max: optional('number', 'Its top.'),
      compa_ratio: optional('number', "The salary over the band's middle."),
      band_position: optional('number', 'Where the salary lies in the band: 0 at the bottom, 1 at the top.'),
      advertise_low: optional(
        'number',
        'For a requisition: the bottom of the range to advertise, which is the salary.',
      ),
      advertise_high: optional('number', 'Its top: the salary plus the usual room to negotiate, within the band.'),
      employees: optional('integer', 'The people in post behind employee_pay; null for fewer than five.'),
      employee_pay: optional('number', 'Their typical salary: the median of the means of blocks of five or more.'),
      lift_cost: optional('number', 'The least yearly cost of lifting those who earn less to this salary.'),
      next_level: optional('text', 'The level above, in the same family and location.'),
      next_level_pay: optional('number', 'The typical salary of its people; null for fewer than five.'),
      next_level_lift_cost: optional('number', 'The least yearly cost of lifting them to this salary.'),
      departs_from: optional('text', 'For a market file: a role of the same job that gets another package.'),
      flags: required(
        'text_list',
        'Any of departs_from_job, below_band, above_band, above_employees, above_next_level and limited_by_employees.',
      ),
      warnings: required('text_list', 'Each flag, in words.'),
      grounds: required('text', 'What the package rests on: the job, the benchmark and the goal.'),
      ...warningCodes,
    },
  },
} as const satisfies Record<string, Table>;
