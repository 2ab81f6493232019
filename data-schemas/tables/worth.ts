import { optional, required, type Table } from '../columns.ts';
import { item, localValue, role, run } from './common-columns.ts';

export const WORTH_TABLES = {
  item_worth: {
    description: 'One row for each item beside the salary: what it is worth to candidates.',
    columns: {
      ...run,
      item: item.item,
      cash: required('boolean', 'Whether it is paid in money.'),
      worth: required(
        'number',
        'The median. For cash, the salary that 1 a year counts as; otherwise the share of pay that one unit counts as.',
      ),
      worth_low: required('number', 'The low end of its 95% interval.'),
      worth_high: required('number', 'The high end.'),
      prior_share: required('number', 'The weight of the prior in it, against past offers and any survey.'),
      vary_gain: optional(
        'number',
        'For an item with neither a range nor vary: the fall in loss for an opening, as a share of reference pay, that vary: 0.25 would bring.',
      ),
      explanation: required('text', 'The same in words.'),
    },
  },
  menu_items: {
    description:
      'One row for each item of each package on a requisition’s menu. The requisitions of one job have the same menu.',
    columns: {
      ...role,
      option: required('integer', 'The package, from 1. The first is the recommendation.'),
      ...item,
      ...localValue,
      package_cost: required('number', 'The cost of the whole package for one hire.'),
      accept_probability: required('number', 'Its chance of acceptance, were it offered alone.'),
      accept_probability_low: required('number', 'The low end of its 95% interval.'),
      accept_probability_high: required('number', 'The high end.'),
    },
  },
} as const satisfies Record<string, Table>;
