import type { Result } from '../../data-schemas/tables.ts';
import { describeJob, JOB_PARTS } from '../inputs/company/job.ts';
import { summarizeDraws } from '../model/numerics/credible-interval.ts';
import type { SolvedJob } from '../services/requisitions/solve-job.ts';
import { chanceWithInterval, figure, roughChance, wholePercent } from '../text/format.ts';
import { quotedPay } from '../text/local-pay.ts';
import { REFERENCES } from '../text/references.ts';
import { type Offered, recommendedOf, salaryUnitOf } from './brief.ts';

/** What a market file's package was chosen as. It follows "it is". */
export function aimPhrase({ aim, goal_met }: Result<'recommendations'>): string {
  return `${goal_met === false ? 'the nearest' : 'the best'} package found for the aim "${aim.replace(/\.$/, '')}"`;
}

/** A package's grounds in one sentence: the job, the benchmark and the goal. */
export function groundsOf({ role, option }: Offered): string {
  const { job, goal } = role;
  const subject = JOB_PARTS.some((part) => job[part] !== null) ? `the job ${describeJob(job)}` : 'this role';
  const salary = option.values[role.salary];
  const unit = salaryUnitOf(role);
  const measure =
    role.kind === 'requisition'
      ? `the salary of ${quotedPay(salary, unit)} is ${wholePercent(salary / role.reference.pay)} of ${role.reference.name}, ${quotedPay(role.reference.pay, unit, figure)}`
      : "the package is set against the rivals' offers and the candidates in its market file";
  const reason = option === recommendedOf(role) ? 'it is' : 'it was cut to fit the total budget from';
  return `For ${subject}, ${measure}, and ${reason} ${goal}.`;
}

/** Where the package stands, and how likely it is to be accepted. */
export function explainPackage({ best, reference, unit, problem, goalMet, isPrivate }: SolvedJob): string {
  const { plan, salaries } = problem.space;
  const salary = best.values[plan.salary];
  const { mean, low, high } = summarizeDraws(best.accepts);
  return [
    `The salary is ${wholePercent(salary / reference.pay)} of ${REFERENCES[reference.source]}, ${quotedPay(reference.pay, unit, figure)}.`,
    `A typical finalist accepts the package with a chance of ${chanceWithInterval(mean, low, high)}.`,
    `The job's usual offer has ${isPrivate ? '' : `a salary of ${quotedPay(problem.usual.values[plan.salary], unit)}, and `}a chance of ${roughChance(problem.usual.probability)}.`,
    ...(salary === salaries.first && goalMet ? ["The band's lowest salary is enough for the goal."] : []),
  ].join(' ');
}
