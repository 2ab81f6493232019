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
