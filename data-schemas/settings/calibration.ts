import * as z from 'zod';
import { amount, count } from '../fields.ts';
import { LIMITS } from '../limits.ts';

export const heldParameters = z.strictObject({
  alpha: amount.positive().optional(),
  beta: amount.positive().optional(),
  delta: amount.min(0).optional(),
  epsilon: z.number().min(0).lt(1).optional(),
});

export const calibration = z.strictObject({
  bootstrap: z
    .number()
    .int()
    .min(0)
    .max(LIMITS.bootstrap)
    .default(200)
    .describe('Resamples; 0 turns the bootstrap off.'),
  robust: z.boolean().default(false).describe('Discount outlying decisions.'),
  fixed: heldParameters.default({}).describe('Parameters to hold at a value.'),
  imputations: z.number().int().min(0).max(50).default(5).describe('With 0, a missing rating is a bad row.'),
  min_decisions: count(LIMITS.rows).default(30).describe('A smaller group falls back on a pooled fit.'),
  name_managers: z
    .boolean()
    .default(true)
    .describe("With false, no result holds a manager's id, and the tables with a row for each manager are empty."),
});
export type CalibrationSettings = z.output<typeof calibration>;
