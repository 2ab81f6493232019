import type { Result } from '../../data-schemas/tables.ts';
import { describeJob, JOB_PARTS } from '../inputs/company/job.ts';
import type { TeamGoal } from '../services/requisitions/goal.ts';
import { amount, figure, percent, wholePercent } from '../text/format.ts';
import { type Offered, recommendedOf } from './brief.ts';

/** What a requisition's package was chosen for. It follows "it is". */
export function goalPhrase(goal: TeamGoal, met: boolean | null): string {
  if (goal.type === 'hire_value')
    return `the package of most value net of cost, where a hire of quality 1 is worth ${amount(goal.multiple)} times that pay`;
  const which = met
    ? 'cheapest package whose chance of acceptance reaches'
    : 'allowed package whose chance of acceptance is nearest';
  return `the ${which} the goal of ${percent(goal.probability)}`;
}

/** The same for a market file, from its recommendation. */
export function aimPhrase({ aim, goal_met }: Result<'recommendations'>): string {
  return `${goal_met === false ? 'the nearest' : 'the best'} package found for the aim "${aim.replace(/\.$/, '')}"`;
}

/** A package's grounds in one sentence: the job, the benchmark and the goal. */
export function groundsOf({ role, option }: Offered): string {
  const { job, reference, goal } = role;
  const subject = JOB_PARTS.some((part) => job[part] !== null) ? `the job ${describeJob(job)}` : 'this role';
  const salary = option.values[role.salary];
  const measure = reference
    ? `the salary of ${amount(salary)} is ${wholePercent(salary / reference.pay)} of ${reference.name}, ${figure(reference.pay)}`
    : "the package is set against the rivals' offers and the candidates in its market file";
  const reason = option === recommendedOf(role) ? 'it is' : 'it was cut to fit the total budget from';
  return `For ${subject}, ${measure}, and ${reason} ${goal}.`;
}
