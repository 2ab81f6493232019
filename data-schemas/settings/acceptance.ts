import * as z from 'zod';
import { amount, name } from '../fields.ts';
import { LIMITS } from '../limits.ts';

export const acceptance = z
  .strictObject({
    covariates: z
      .array(name)
      .max(LIMITS.attributes)
      .default([])
      .describe('Columns of the offer logs that were known before the offer: numbers, flags or labels.'),
  })
  .describe('The model of whether an offer is accepted.');
export type AcceptanceSettings = z.output<typeof acceptance>;

export const goal = z
  .union(
    [z.strictObject({ acceptance: z.number().gt(0).lt(1) }), z.strictObject({ hire_value: amount.positive() })],
    'must be {acceptance: 0.9}, with a chance between 0 and 1, or {hire_value: 3}',
  )
  .describe("What a requisition's package should achieve. By default, the team's own past acceptance rate.");
