import { toFailure } from '../../errors.ts';
import { jobKey } from '../../inputs/company/job.ts';
import type { Requisition } from '../../inputs/company/records.ts';
import { requisitionRows } from '../../results/requisition-rows.ts';
import { type Briefer, brieferOf } from './brief.ts';
import type { RoleResult } from './role-result.ts';
import { type SolvedJob, solveTeamJob } from './solve-job.ts';
import { solveRequisition } from './solve-requisition.ts';
import type { Team } from './team.ts';

/** A package and its odds for each requisition. One that fails does not stop the others. */
export function adviseRequisitions(team: Team, requisitions: Requisition[]): RoleResult[] {
  let last: { job: SolvedJob; briefOf: Briefer } | undefined;
  return requisitions.map((requisition) => {
    const { id: market, job, place } = requisition;
    try {
      if (!last || jobKey(last.job.job) !== jobKey(job)) {
        const solved = solveTeamJob(team, job, place);
        last = { job: solved, briefOf: brieferOf(team, solved) };
      }
      const hiring = solveRequisition(team, last.job, requisition);
      return { market, advice: requisitionRows(team, last.job, hiring), brief: last.briefOf(hiring) };
    } catch (error) {
      return { market, ...toFailure(error) };
    }
  });
}
