import { optional, required, type Table } from '../columns.ts';
import { run } from './common-columns.ts';

const low = required('number', 'The low end of its 95% interval.');
const high = required('number', 'The high end.');

/** The columns of `recommendations` about the job's usual package. They are null for a market file. */
export const usualColumns = {
  usual_salary: optional('number', "For a requisition: the salary of its job's usual opening offer."),
  usual_cost: optional('number', 'The cost of that package for one hire.'),
  usual_accept_probability: optional('number', 'The chance that it is accepted.'),
  expected_declines: optional('number', 'The declines expected for each opening that the recommended package fills.'),
  usual_expected_declines: optional('number', 'The same for the usual package.'),
};

/** The tables that set the advice against what the team already does. Market files have no part in them. */
export const COMPARISON_TABLES = {
  advice_comparison: {
    description: 'One row: the filling of all open requisitions with the usual offers, and with the advice.',
    columns: {
      ...run,
      roles: required('integer', 'The requisitions that have a package.'),
      openings: required('integer', 'Their openings.'),
      roles_raised: required('integer', 'Those whose package costs more than the usual one.'),
      roles_lowered: required('integer', 'Those whose package costs less.'),
      basis: required('text', 'recommendation, or plan where total_budget cut some packages.'),
      usual_cost: required('number', 'The yearly cost of the usual offers, with every opening filled.'),
      cost: required('number', 'The same for the advice.'),
      usual_declines: required('number', 'The declines expected while the usual offers fill them.'),
      usual_declines_low: low,
      usual_declines_high: high,
      expected_declines: required('number', 'The same for the advice.'),
      expected_declines_low: low,
      expected_declines_high: high,
      declines_change: required('number', "The advice's expected declines less the usual offers'."),
      declines_change_low: low,
      declines_change_high: high,
      decline_price: optional(
        'number',
        'K: what one decline counts for, in years of reference pay for each year of pay.',
      ),
      decline_price_source: optional(
        'text',
        'goal, or usual_spend: the price that makes the usual spend the best one.',
      ),
      gain: optional('number', 'The pay saved a year, plus the declines avoided at that price. Null with no price.'),
      gain_low: optional('number', 'The low end of its 95% interval. The gain is clear only if this is above 0.'),
      gain_high: optional('number', 'The high end.'),
      ceiling_cost: optional('number', 'The yearly cost of the advice with every opening filled at its ceiling.'),
    },
  },
  spend_frontier: {
    description: 'What other levels of spend would buy for the open requisitions, before any total_budget.',
    columns: {
      ...run,
      spend: required('number', "The value of goal.spend: the change in cost over the past offers' mix of jobs."),
      cost: required('number', 'The yearly cost of the open requisitions at that spend, with every opening filled.'),
      expected_declines: required('number', 'The declines expected while they are filled.'),
      expected_declines_low: low,
      expected_declines_high: high,
      cost_per_decline_avoided: optional(
        'number',
        'The yearly cost added since the row before, for each decline that it avoids. Null where nothing changes.',
      ),
    },
  },
} as const satisfies Record<string, Table>;
