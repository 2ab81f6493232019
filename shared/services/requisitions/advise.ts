import { toFailure } from '../../errors.ts';
import { jobKey } from '../../inputs/company/job.ts';
import type { Requisition } from '../../inputs/company/records.ts';
import { requisitionRows } from '../../results/requisition-rows.ts';
import { type SolvedJob, solveTeamJob, type Team } from './solve-job.ts';
import { solveRequisition } from './solve-requisition.ts';
import type { Verdict } from './verdict.ts';

/** A package and its odds for each requisition. One that fails does not stop the others. */
export function adviseRequisitions(team: Team, requisitions: Requisition[]): Verdict[] {
  let solved: SolvedJob | undefined;
  return requisitions.map((requisition) => {
    const { id: market, job, place } = requisition;
    try {
      if (!solved || jobKey(solved.job) !== jobKey(job)) solved = solveTeamJob(team, job, place);
      return { market, advice: requisitionRows(team, solved, solveRequisition(team, solved, requisition)) };
    } catch (error) {
      return { market, ...toFailure(error) };
    }
  });
}
