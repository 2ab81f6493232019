import { optional, required, type Table } from '../columns.ts';
import { role, run } from './common-columns.ts';

const percentile = (rank: string) => optional('number', `The benchmark's ${rank}, aged; null where it gives none.`);

/** The tables that describe the inputs, with no model. No row is about one person. */
export const HISTORY_TABLES = {
  offer_history: {
    description: 'The share of past offers that were accepted, in groups of at least ten.',
    columns: {
      ...run,
      binned_by: required('text', 'pay, from the lowest salary over reference pay, or period, oldest first.'),
      bin: required('integer', 'Its place, from 1.'),
      offers: required('integer', 'The offers in it.'),
      accepted: required('integer', 'Those that were accepted.'),
      accepted_share_low: required('number', 'The low end of the 95% interval of their share.'),
      accepted_share_high: required('number', 'The high end.'),
      pay_ratio: optional('number', 'By pay: the median of its salaries over reference pay.'),
      middle_at: optional('timestamp', 'By period: the median of its dates.'),
    },
  },
  decline_reasons: {
    description: 'The recorded reasons for declining an offer, the most common first.',
    columns: {
      ...run,
      kind: required('text', 'named; rare, for all that were given fewer than three times; or none.'),
      reason: optional('text', 'The reason, where it is named.'),
      offers: required('integer', 'The declined offers that have it.'),
    },
  },
  pay_references: {
    description: "The band and the market's percentiles for each requisition's job.",
    columns: {
      ...role,
      band_min: optional('number', "The band's lowest salary, before any limit; null without a band."),
      band_max: optional('number', 'Its highest.'),
      p10: percentile('10th percentile'),
      p25: percentile('25th percentile'),
      p50: percentile('median'),
      p75: percentile('75th percentile'),
      p90: percentile('90th percentile'),
    },
  },
  negotiation: {
    description:
      'How offers changed between their opening and their final answer. It is empty if none is known to have. A share or a quartile of fewer than five offers is null.',
    columns: {
      ...run,
      item: optional('text', 'The pay item; null in the first row, which is for a change of any item.'),
      offers: required('integer', 'The answered offers that give it.'),
      revised: required('integer', 'Those in which it changed.'),
      revised_share: optional('number', 'Their share.'),
      accepted_share: optional('number', 'The share of them that ended in acceptance.'),
      change_p25: optional('number', "The lower quartile of their changes, in the item's unit."),
      change_p50: optional('number', 'The median.'),
      change_p75: optional('number', 'The upper quartile.'),
      change_share_p25: optional(
        'number',
        'The lower quartile as a share of the opening amount; null if any opened at 0.',
      ),
      change_share_p50: optional('number', 'The median.'),
      change_share_p75: optional('number', 'The upper quartile.'),
    },
  },
  decline_delays: {
    description: 'One row: the days from the date of a declined offer to that of the next offer for its requisition.',
    columns: {
      ...run,
      declines: required('integer', 'The declined offers.'),
      followed: required('integer', 'Those that an answered offer followed on a later day. Each follows one at most.'),
      days_p25: optional('number', 'The lower quartile of the days between; null with fewer than five.'),
      days_p50: optional('number', 'The median.'),
      days_p75: optional('number', 'The upper quartile.'),
    },
  },
} as const satisfies Record<string, Table>;
