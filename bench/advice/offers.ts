import { normal, type Random, randomStream } from '../../shared/model/numerics/random.ts';
import {
  drawJob,
  medianAt,
  NEGOTIATION,
  PASSED_ON,
  type SimulatedCompany,
  type SimulatedJob,
  WILLING,
} from './company.ts';

/** How offers open: at exactly `pay`, or around it, with the recruiters' noise and what they see of each person. */
export interface Opening {
  pay: number;
  hasDiscretion: boolean;
}

/** The pay of each version of an offer, and the final answer. */
export interface Answered {
  versions: number[];
  isAccepted: boolean;
}

export interface SimulatedOffer {
  job: SimulatedJob;
  year: number;
  salaries: number[];
  isAccepted: boolean;
}

/** The years of offers that an export holds. */
export const YEARS = 3;

/** Makes an offer to one person. It takes the same draws with and without negotiation, so the two can be paired. */
export function drawAnswer(company: SimulatedCompany, job: SimulatedJob, opening: Opening, random: Random): Answered {
  const { spread, isNegotiated } = company;
  const seen = spread.seen * normal(random);
  const unseen = Math.sqrt(spread.reservation ** 2 - spread.seen ** 2) * normal(random);
  const needed = random() < WILLING ? job.reservation + seen + unseen : Infinity;
  const discretion = PASSED_ON * seen + spread.noise * normal(random);
  const first = opening.pay + (opening.hasDiscretion ? discretion : 0);
  const asks = random() < (first < needed ? NEGOTIATION.failed : NEGOTIATION.satisfied);
  const raised = first + Math.log(1 + NEGOTIATION.least + (NEGOTIATION.most - NEGOTIATION.least) * random());
  const versions = isNegotiated && asks ? [first, raised] : [first];
  return { versions, isAccepted: versions[versions.length - 1] >= needed };
}

/** The offers of the years up to `end`, which recruiters centre on `centres`, one for each job. */
export function drawOffers(company: SimulatedCompany, centres: number[], end: number, years: number): SimulatedOffer[] {
  const random = randomStream('advice study', 'offers', company.seed, end);
  const count = Math.round((company.size * years) / YEARS);
  return Array.from({ length: count }, (_, k) => {
    const index = drawJob(company.jobs, random);
    const job = company.jobs[index];
    const year = end - years + (years * (k + 1)) / count;
    const { versions, isAccepted } = drawAnswer(company, job, { pay: centres[index], hasDiscretion: true }, random);
    const salaries = versions.map((pay) => 100 * Math.round((medianAt(company, job, year) * Math.exp(pay)) / 100));
    return { job, year, salaries, isAccepted };
  });
}

export const policyOf = ({ jobs }: SimulatedCompany): number[] => jobs.map(({ policy }) => policy);

/** The offers that the recruiters made before any advice. */
export const drawHistory = (company: SimulatedCompany): SimulatedOffer[] =>
  drawOffers(company, policyOf(company), 0, YEARS);
