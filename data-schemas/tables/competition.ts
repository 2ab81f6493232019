import { optional, required, type Table } from '../columns.ts';
import { item, role } from './common-columns.ts';

const whose = {
  ...role,
  scenario: required(
    'text',
    'base (the recommendation and the stated offers), rivals_respond (we keep our package) or equilibrium (we move too).',
  ),
  employer: required('text', "The employer's id."),
};

/** The tables about a market in which a rival has `responds`. */
export const COMPETITION_TABLES = {
  competition: {
    description: 'How each employer with a net value fares before and after rivals respond.',
    columns: {
      ...whose,
      moves: required('boolean', 'Whether it may change its offer in this scenario.'),
      status: required('text', "The scenario's: stated, converged, cycle or unsettled."),
      converged: required('boolean', 'Whether the offers came to rest, and no mover gains by moving again.'),
      rounds: required('integer', 'The rounds of replies.'),
      cost: required('number', 'The cost of its package for one hire.'),
      expected_hires: required('number', 'Its expected number of hires.'),
      expected_utility: required('number', "The expected sum of its hires' utilities."),
      net_value: required('number', 'Its value times that, less the expected cost.'),
      net_value_std_error: required('number', 'Its simulation error; 0 where the chances are exact.'),
      regret: required('number', "What the best reply found would add to its net value, if the others' offers stood."),
      regret_std_error: required('number', 'Its simulation error.'),
    },
  },
  competition_items: {
    description: "Every employer's offer in each of those scenarios, one row for each item. On a cycle, its mean.",
    columns: {
      ...whose,
      ...item,
      best_reply: optional('number', 'Its value in the best reply found; null for an employer without a net value.'),
      cycle_low: optional('number', "For a mover on a cycle: the item's lowest value."),
      cycle_high: optional('number', 'Its highest.'),
    },
  },
} as const satisfies Record<string, Table>;
