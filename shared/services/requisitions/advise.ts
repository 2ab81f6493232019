import { toFailure } from '../../errors.ts';
import { jobKey } from '../../inputs/company/job.ts';
import type { Requisition } from '../../inputs/company/records.ts';
import { rowMakerOf } from '../../results/requisition-rows.ts';
import { brieferOf } from './brief.ts';
import type { RoleResult } from './role-result.ts';
import { solveTeamJob } from './solve-job.ts';
import { requisitionSolver } from './solve-requisition.ts';
import type { Team } from './team.ts';

type Adviser = (requisition: Requisition) => RoleResult;

/** Solves a job, and returns a function that advises each of its requisitions. */
function adviserOf(team: Team, { job, place }: Requisition): Adviser {
  const solved = solveTeamJob(team, job, place);
  const [solve, rowsOf, briefOf] = [requisitionSolver(team, solved), rowMakerOf(team, solved), brieferOf(team, solved)];
  return (requisition) => {
    const hiring = solve(requisition);
    return { market: requisition.id, advice: rowsOf(hiring), brief: briefOf(hiring) };
  };
}

/** A package and its odds for each requisition. One that fails does not stop the others. */
export function adviseRequisitions(team: Team, requisitions: Requisition[]): RoleResult[] {
  let last: { key: string; advise: Adviser } | undefined;
  return requisitions.map((requisition) => {
    try {
      const key = jobKey(requisition.job);
      if (last?.key !== key) last = { key, advise: adviserOf(team, requisition) };
      return last.advise(requisition);
    } catch (error) {
      return { market: requisition.id, ...toFailure(error) };
    }
  });
}
