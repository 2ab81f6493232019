import * as z from 'zod';
import { name, named } from '../fields.ts';
import { paySection } from './reading.ts';

// How to read warehouse copies and published wage tables.

const jobField = (fallback: string): z.ZodOptional<typeof name> => name.optional().describe(`By default, ${fallback}.`);

export const warehouse = z
  .strictObject({
    columns: z
      .strictObject({
        job_family: jobField('title'),
        job_level: jobField('level, or the one custom field whose name says so'),
        location: jobField('location'),
      })
      .optional()
      .describe('For each part of a job: title, department, level, location, or the name of a custom field.'),
    ratings: z
      .enum(['attributes', 'overall'])
      .optional()
      .describe(
        'What to read of a scorecard. By default, the attributes if at least half of the scorecards rate some.',
      ),
  })
  .describe("How to read the warehouse copy of an applicant-tracking system's tables.");

export const benchmarks = paySection('benchmarks')
  .extend({
    occupations: named(name)
      .optional()
      .describe('For each of your job families, its title or code in a published wage table.'),
    areas: named(name).optional().describe("For each of your locations, its area's title or code in that table."),
    weights: named(z.number().positive().max(1e6))
      .optional()
      .describe('For each survey, by the name of its file, its weight in a blend. By default, the latest row counts.'),
  })
  .describe('How to read the benchmarks.');
