import * as z from 'zod';
import { amount, name, named, scale, version, weights } from './fields.ts';
import { acceptance } from './settings/acceptance.ts';
import { desk, employees, totalBudget } from './settings/budget.ts';
import { calibration } from './settings/calibration.ts';
import { goal } from './settings/goal.ts';
import { currency, exchangeRates, locations, pay, varyBaseline, wageGrowth } from './settings/pay.ts';
import {
  bands,
  finalistStages,
  format,
  offers,
  requisitions,
  scorecards,
  statuses,
  unscored,
} from './settings/reading.ts';
import { search } from './settings/search.ts';
import { benchmarks, warehouse } from './settings/sources.ts';

export const settingsFile = z.strictObject({
  $schema: z.string().optional(),
  version,
  unconfirmed: z
    .array(z.string())
    .nullish()
    .describe('The guesses of qoffer init that could move a salary. Delete each one that you have checked.'),
  seed: z.number().int().min(0).default(1),
  search: search.prefault({}),
  calibration: calibration.prefault({}),
  preset: z
    .enum(['greenhouse', 'lever'])
    .optional()
    .describe("The headers, statuses and ratings of that system's exports."),
  columns: named(name).optional().describe("For each of qoffer's columns, its header in your hiring logs."),
  statuses: statuses.optional(),
  format: format.optional(),
  max_rejected_share: z
    .number()
    .min(0)
    .max(1)
    .default(0.05)
    .describe('The run fails if a larger share of rows is set aside.'),
  ready_marker: z
    .boolean()
    .optional()
    .describe('On AWS, an upload or the schedule starts a run only while the file inputs/_READY exists.'),
  scales: named(scale).optional().describe('The scale of each competency column in your hiring logs.'),
  weights: weights.optional().describe('The weight of each competency.'),
  learn_weights: z.boolean().default(false).describe("Learn each employer's competency weights from its hires."),
  offers: offers.optional(),
  hide_offered_salary: z
    .boolean()
    .optional()
    .describe("With true, advice_outcomes leaves out each offer's salary. qoffer init turns it on."),
  arrow_files: z
    .boolean()
    .optional()
    .describe('With false, a run stores its tables as Parquet alone, without their far larger Arrow copies.'),
  finalist_stages: finalistStages,
  unscored,
  scorecards: scorecards.optional(),
  warehouse: warehouse.optional(),
  benchmarks: benchmarks.optional(),
  bands: bands.optional(),
  requisitions: requisitions.optional(),
  employees: employees.optional(),
  currency: currency.optional(),
  exchange_rates: exchangeRates.optional(),
  locations: locations.optional(),
  hours_per_year: amount
    .positive()
    .max(4000)
    .optional()
    .describe('Makes hourly rows yearly under paid_per. By default, 2080.'),
  possible_salary: z
    .strictObject({ min: amount.min(0).optional(), max: amount.positive().optional() })
    .optional()
    .describe('Vouches for yearly salaries that would be impossible in your currency.'),
  wage_growth: wageGrowth.optional(),
  pay: pay.optional(),
  vary_baseline: varyBaseline.optional(),
  acceptance: acceptance.prefault({}),
  goal: goal.optional(),
  total_budget: totalBudget.optional(),
  desk: desk.optional(),
  utility_scale: amount.positive().optional().describe("The logs' utility column is divided by this: 100 for 0..100."),
});
export type Settings = z.output<typeof settingsFile>;

/** The fields that stay text even when they look like numbers. */
export const SETTINGS_TEXT_FIELDS =
  /^((\w+\/)?(columns|statuses|occupations|areas)\/.+|offers\/salary_item|\w+\/(items|attributes|covariates)\/\d+|(finalist_stages|scorecards\/stages|offers\/(flags|amounts))(\/\d+)?|format\/sheet)$/;
