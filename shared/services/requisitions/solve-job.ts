import type { Place } from '../../errors.ts';
import type { PackageFacts } from '../../goals/goal.ts';
import type { Job } from '../../inputs/company/records.ts';
import { type JobSolution, solveJob } from '../../model/requisition/job-solution.ts';
import { menuFor } from '../../model/requisition/menu.ts';
import { type OfferOrder, orderOffers } from '../../model/requisition/offer-order.ts';
import type { JobProblem, PricedPackage } from '../../model/requisition/package-search.ts';
import { valueAt } from '../../model/requisition/pay.ts';
import { ASSUMED_UTILITY } from '../../model/requisition/pools.ts';
import { type PosedJob, poseJob } from './job-pay.ts';
import { drawsOf, managerNoise } from './manager-noise.ts';
import type { Team } from './team.ts';

/** One job's package. Nothing in it depends on a requisition's finalists, manager or openings. */
export interface SolvedJob extends Omit<PosedJob, 'problem'>, JobSolution, PackageFacts {
  problem: JobProblem;
  /** The past pools of finalists of jobs like this one. */
  standIns: number[][];
  /** Packages of one cost, with `best` first, or none. */
  menu: PricedPackage[];
}

function usualOrder({ levels, standInsOf }: Team, job: Job): OfferOrder {
  const standIns = standInsOf(job);
  const noises = drawsOf(managerNoise(levels, job.level, null).rationality);
  return orderOffers(standIns.length > 0 ? standIns : [[ASSUMED_UTILITY]], noises, 1);
}

/** A job's problem under the team's goal. */
export function withCriterion(team: Team, { job, problem }: PosedJob): JobProblem {
  const criterion = team.goal.criterionFor({ reference: problem.reference, usualOrder: () => usualOrder(team, job) });
  return { ...problem, criterion };
}

export function solveTeamJob(team: Team, job: Job, place: Place): SolvedJob {
  const posed = poseJob(team, job, place);
  // The search, the curve, the frontier and a budget's options pass over the same packages.
  const problem = { ...withCriterion(team, posed), priced: new Map() };
  const solution = solveJob(problem);
  const { salaries, plan } = problem.space;
  const atTop = solution.best.values[plan.salary] === valueAt(salaries, salaries.count - 1);
  const limited = posed.capped && solution.goalMet !== true && atTop;
  const standIns = team.standInsOf(job);
  const facts = {
    atTop,
    limited,
    hasPastFinalists: standIns.length > 0,
    isPrivate: team.isPrivate(job, posed.reference),
  };
  return { ...posed, problem, standIns, menu: menuFor(problem, solution.best), ...solution, ...facts };
}
