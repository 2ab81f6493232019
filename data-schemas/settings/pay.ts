import * as z from 'zod';
import { amount, name, named } from '../fields.ts';
import { FULL_WEEK } from '../limits.ts';

// What a package holds, and what it should achieve.

const payItem = z.strictObject({
  type: z.enum(['continuous', 'integer', 'binary']).optional().describe('By default, continuous: an amount of money.'),
  percent_of: name.optional().describe('The item of which this one is a share.'),
  years: amount.positive().optional().describe('The years over which it is spread. By default, 1.'),
  min: amount.optional(),
  max: amount.optional().describe('An item with no range stays at what the job usually gets.'),
  step: amount.positive().optional(),
  cost: amount
    .min(0)
    .optional()
    .describe('What one unit costs you. For cash it is 1 by default, and otherwise it is for a year.'),
  worth: amount
    .optional()
    .describe('The median of its worth: for cash against salary, and otherwise as a share of pay for one unit.'),
  vary: amount
    .gt(0)
    .max(1)
    .optional()
    .describe('The share by which it may go either side of what its job got before any advice.'),
  cash: z.boolean().optional().describe('Whether it is paid in money. By default, a continuous item is.'),
});
export type PayItemSpec = z.output<typeof payItem>;

export const pay = named(payItem).describe('The items of a package. Without it, a package is a salary.');

export const varyBaseline = z.iso
  .date('must be a date, such as 2026-03-31')
  .describe('The last day whose offers set what vary starts from. By default, that of the first run with vary.');

export const currency = z
  .string()
  .regex(/^[A-Z]{3}$/, 'must be a code of three capitals, such as USD')
  .describe('The currency of every amount in the results.');

export const exchangeRates = named(amount.positive()).describe(
  'For each other currency, what one unit is worth in yours.',
);

const location = z.strictObject({
  currency: currency.optional().describe('The currency of its packages. By default, that of its band.'),
  hours_per_week: amount
    .min(FULL_WEEK.min)
    .max(FULL_WEEK.max)
    .optional()
    .describe('A full week there, which makes hourly pay yearly. By default, hours_per_year over 52.'),
});
export type LocationSpec = z.output<typeof location>;

export const locations = named(location).describe('How each location pays, by its name in the requisitions.');

export const wageGrowth = z
  .number()
  .min(-0.5)
  .max(1)
  .describe('The yearly growth of pay, such as 0.03. It ages a benchmark from its as_of to the date of an offer.');
