import { optional } from '../columns.ts';

/** The most that a recruiter may offer without approval, for the package of the same row. Null for a market file. */
export const ceiling = {
  ceiling_salary: optional('number', 'For a requisition or a job: the highest salary that needs no approval.'),
  local_ceiling_salary: optional('number', "That salary in the job's own currency and period."),
  ceiling_cost: optional('number', 'The cost for one hire of the package at that salary.'),
};
