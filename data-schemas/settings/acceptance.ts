import * as z from 'zod';
import { amount, name } from '../fields.ts';
import { LIMITS } from '../limits.ts';

const prior = z
  .strictObject({
    slope: z.number().min(0.1).max(50).default(3).describe('The median of b, the effect of ln pay on the logit.'),
    slope_factor: z.number().min(1.01).max(10).default(3).describe('Nine tenths of b lie within this factor of it.'),
    acceptance: z.number().min(0.01).max(0.99).default(0.7).describe('The chance of acceptance at reference pay.'),
    acceptance_sd: z.number().min(0.01).max(3).default(0.8).describe('The standard deviation of its logit.'),
  })
  .describe('What is believed before any offer is seen.');

export const acceptance = z
  .strictObject({
    covariates: z
      .array(name)
      .max(LIMITS.attributes)
      .default([])
      .describe('Columns of the offer logs that were known before the offer: numbers, flags or labels.'),
    prior: prior.prefault({}),
  })
  .describe('The model of whether an offer is accepted.');

export const goal = z
  .union(
    [z.strictObject({ acceptance: z.number().gt(0).lt(1) }), z.strictObject({ hire_value: amount.positive() })],
    'must be {acceptance: 0.9}, with a chance between 0 and 1, or {hire_value: 3}',
  )
  .describe("What a requisition's package should achieve. By default, the team's own past acceptance rate.");
