import normalCdf from '@stdlib/stats-base-dists-normal-cdf';
import { mean } from '../../shared/model/numerics/statistics.ts';
import { NEGOTIATION, overJobs, PASSED_ON, type SimulatedCompany, type SimulatedJob, WILLING } from './company.ts';
import type { Opening } from './offers.ts';

// What offers truly do. Pay and reservation wages are jointly normal, so only the raise needs quadrature.

/** After this many declines for one opening, a team goes back to its own offers. */
export const PATIENCE = 3;

/** The nodes of the midpoint rule over the raise, as factors. */
const RAISES = Array.from(
  { length: 10 },
  (_, k) => 1 + NEGOTIATION.least + ((NEGOTIATION.most - NEGOTIATION.least) * (k + 0.5)) / 10,
);

/** The chance that an offer ends in acceptance, and the mean final pay of those who accept, over the survey's median. */
function outcomeOf(company: SimulatedCompany, job: SimulatedJob, opening: Opening): { chance: number; cost: number } {
  const { reservation, seen, noise } = company.spread;
  const payVariance = opening.hasDiscretion ? (PASSED_ON * seen) ** 2 + noise ** 2 : 0;
  const covariance = opening.hasDiscretion ? PASSED_ON * seen ** 2 : 0;
  const marginSd = Math.sqrt(payVariance + reservation ** 2 - 2 * covariance);
  const { failed, satisfied } = company.isNegotiated ? NEGOTIATION : { failed: 0, satisfied: 0 };
  /** The expectation of acceptance times `weigh(raise)`, with the margin of pay over the reservation wage shifted. */
  const expectation = (shift: number, weigh: (raise: number) => number): number => {
    const met = (raise: number): number => normalCdf(opening.pay + Math.log(raise) + shift, job.reservation, marginSd);
    const atOnce = met(1);
    const raised = RAISES.map((raise) => weigh(raise) * (satisfied * atOnce + failed * (met(raise) - atOnce)));
    return WILLING * ((1 - satisfied) * atOnce + mean(raised));
  };
  const chance = expectation(0, () => 1);
  // Weighting by lognormal pay shifts the margin by its covariance with the logarithm of pay (exponential tilting).
  const paid = Math.exp(opening.pay + payVariance / 2) * expectation(payVariance - covariance, (raise) => raise);
  return { chance, cost: paid / chance };
}

/** The chance that an offer which opens at exactly this pay ends in acceptance. */
export const trueChance = (company: SimulatedCompany, job: SimulatedJob, pay: number): number =>
  outcomeOf(company, job, { pay, hasDiscretion: false }).chance;

/** The one logit slope that matches the effect of a small change in every job's usual opening offer. */
export function trueSlope(company: SimulatedCompany): number {
  const step = 1e-4;
  const at = (job: SimulatedJob, change: number): number => trueChance(company, job, job.policy + change);
  const rise = overJobs(company.jobs, (job) => (at(job, step) - at(job, -step)) / (2 * step));
  return rise / overJobs(company.jobs, (job) => at(job, 0) * (1 - at(job, 0)));
}

/** What filling one opening is expected to take: the hire's pay over the survey's median, and the declines. */
export interface Filling {
  cost: number;
  declines: number;
}

export function fillByRecruiters(company: SimulatedCompany, job: SimulatedJob): Filling {
  const { chance, cost } = outcomeOf(company, job, { pay: job.policy, hasDiscretion: true });
  return { cost, declines: (1 - chance) / chance };
}

export function fillByAdvice(company: SimulatedCompany, job: SimulatedJob, pay: number): Filling {
  const { chance, cost } = outcomeOf(company, job, { pay, hasDiscretion: false });
  const own = fillByRecruiters(company, job);
  const givesUp = (1 - chance) ** PATIENCE;
  return {
    cost: (1 - givesUp) * cost + givesUp * own.cost,
    declines: ((1 - givesUp) * (1 - chance)) / chance + givesUp * own.declines,
  };
}

/** The true loss of the recruiters' own offers less that of opening at `pays`, as a share of reference pay. */
export function trueGain(company: SimulatedCompany, pays: number[], declinePrice: number): number {
  const loss = ({ cost, declines }: Filling): number => cost + declinePrice * declines;
  return overJobs(
    company.jobs,
    (job, index) => loss(fillByRecruiters(company, job)) - loss(fillByAdvice(company, job, pays[index])),
  );
}

/** The share by which the hires' pay, in money, exceeds what it is on the recruiters' own offers. */
export function trueSpend(company: SimulatedCompany, pays: number[]): number {
  const advised = overJobs(company.jobs, (job, index) => job.median * fillByAdvice(company, job, pays[index]).cost);
  return advised / overJobs(company.jobs, (job) => job.median * fillByRecruiters(company, job).cost) - 1;
}
