import * as z from 'zod';
import { amount } from '../fields.ts';
import { lists, paySection } from './reading.ts';

// What holds across all roles.

export const totalBudget = amount
  .positive()
  .describe("The most that all roles' packages may cost in a year, each times its openings.");

export const employees = paySection('list of employees')
  .extend({
    lists,
    limit: z
      .boolean()
      .optional()
      .describe("Keep each requisition's salary at or below what people in its job, and at the next level, earn."),
  })
  .describe('How to read the list of employees, and whether their pay is a limit.');

export const desk = z
  .strictObject({
    headroom: amount
      .min(0)
      .max(0.5, 'must be a share of at most 0.5. Write 5% as 0.05')
      .optional()
      .describe("A ceiling's share above its opening salary. By default, the upper quartile of your raises, or 0.05."),
  })
  .describe('How far a recruiter may go without approval.');
