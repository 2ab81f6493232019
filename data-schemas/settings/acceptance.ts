import * as z from 'zod';
import { name } from '../fields.ts';
import { LIMITS } from '../limits.ts';

const prior = z
  .strictObject({
    slope: z.number().min(0.1).max(50).default(3).describe('The median of b, the effect of ln pay on the logit.'),
    slope_factor: z.number().min(1.01).max(10).default(3).describe('Nine tenths of b lie within this factor of it.'),
    slope_seen: z
      .number()
      .min(0.1)
      .max(1.5)
      .default(0.65)
      .describe('The share of b that past offers show, since recruiters pay more where they expect a refusal.'),
    slope_seen_sd: z.number().min(0).max(1).default(0.35).describe('The standard deviation of that share.'),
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
    randomized: z
      .boolean()
      .default(false)
      .describe('Whether past pay was set at random, so that the offers show all of b.'),
    prior: prior.prefault({}),
  })
  .describe('The model of whether an offer is accepted.');
