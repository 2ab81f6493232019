import type { Failure } from '../../../data-schemas/problem.ts';
import { toFailure } from '../../errors.ts';
import { jobKey } from '../../inputs/company/job.ts';
import type { Requisition } from '../../inputs/company/records.ts';
import { requisitionRows } from '../../results/requisition-rows.ts';
import type { Advice } from '../../results/role-rows.ts';
import { compareText } from '../../text/labels.ts';
import type { Pace } from '../planner.ts';
import { type SolvedJob, solveTeamJob, type Team } from './solve-job.ts';
import { solveRequisition } from './solve-requisition.ts';

/** A role's rows, or why it has none. */
export type Verdict = { market: string; advice: Advice } | (Failure & { market: string });

/** A generous estimate of one requisition's time on one core, its job's search included. */
const REQUISITION_SECONDS = 0.015;

/** A call that has less work than this spends more on reading the company and the model than on its requisitions. */
const LEAST_SECONDS = 1;

/** The positions of the requisitions that each call takes. Those of one job stay together, so that it is solved once. */
export function planRequisitions(requisitions: Requisition[], pace: Pace): number[][] {
  const seconds = requisitions.length * REQUISITION_SECONDS;
  const worthwhile = Math.min(pace.mostParts, Math.floor(seconds / Math.max(pace.leastSeconds, LEAST_SECONDS)));
  const calls = pace.forcedBatches ?? Math.max(1, worthwhile, Math.ceil(seconds / pace.longestSeconds));
  const keys = requisitions.map(({ job }) => jobKey(job));
  const byJob = [...keys.keys()].sort((a, b) => compareText(keys[a], keys[b]) || a - b);
  const size = Math.ceil(requisitions.length / calls);
  return Array.from({ length: calls }, (_, k) => byJob.slice(k * size, (k + 1) * size)).filter(({ length }) => length);
}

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
