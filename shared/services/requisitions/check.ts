import type { Problem } from '../../../data-schemas/problem.ts';
import type { Settings } from '../../../data-schemas/settings.ts';
import { InputError } from '../../errors.ts';
import type { Company } from '../../inputs/company/records.ts';
import { posteriorWarnings } from '../../results/acceptance-warnings.ts';
import type { Warning } from '../../warnings/warning.ts';
import type { Pace } from '../planner.ts';
import { payOfJob } from './job-pay.ts';
import { planOffers } from './plan-offers.ts';
import { teamOf } from './team.ts';

/** Why any requisition that could be read would get no package, and what the chances would rest on. */
export async function checkRequisitions(
  company: Company,
  markets: string[],
  settings: Settings,
  pace: Pace,
): Promise<{ problems: Problem[]; warnings: Warning[] }> {
  const { model, refused } = await planOffers({ ...company, badRequisitions: [] }, markets, settings, pace, Infinity);
  const problems = refused.flatMap((result) => ('problems' in result ? result.problems : []));
  if (!model) return { problems, warnings: [] };
  const team = teamOf(company, model, [], settings);
  for (const { job, place } of company.requisitions) {
    try {
      payOfJob(team, job, place);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      problems.push(...error.problems);
    }
  }
  return { problems, warnings: posteriorWarnings(model.posterior) };
}
