import normalCdf from '@stdlib/stats-base-dists-normal-cdf';
import { normal, randomStream } from '../../shared/model/numerics/random.ts';
import { mean } from '../../shared/model/numerics/statistics.ts';
import { dot } from '../../shared/model/numerics/vectors.ts';
import type { PayPlan } from '../../shared/model/requisition/pay.ts';
import { drawJob, medianAt, PASSED_ON, type SimulatedCompany, type SimulatedJob, WILLING } from '../advice/company.ts';
import { YEARS } from '../advice/offers.ts';
import { csv, dateOf, exportsOf, JOB, SETTINGS } from '../advice/product.ts';
import { drawWorths, ORDINARY, type Population } from '../survey/respondents.ts';

// The advice study's company, paying four items. Each person has their own worths, and accepts a package that beats the
// market's usual mix at their reservation wage. Amounts are in the order of the settings.

export const ITEMS = ['salary', 'bonus', 'equity', 'sign_on'];
const ITEM_YEARS = [1, 1, 4, 2];
export const WORTH_SETTINGS = `${SETTINGS}pay:
  salary: {}
  bonus: { percent_of: salary, vary: 0.25 }
  equity: { years: 4, vary: 0.25 }
  sign_on: { years: 2, min: 0, max: 10000, step: 5000 }
`;

/** The documented priors: each median, and the standard deviation of its logarithm. */
const MEDIANS = [1, 0.8, 0.6, 1];
const SPREADS = [0, 0.24, 0.395, 0.366];

/** The usual amounts, as shares of the salary. */
export const USUAL_MIX = [1, 0.1, 0.6, 0];
/** Grants differ at random, by this standard deviation of their logarithm. The bonus never differs. */
const GRANT_NOISE = 0.3;
/** A sign-on bonus is this share of salary. It goes to about the 30% who look likeliest to refuse, as judged with this noise. */
const SIGN_ON = { share: 0.1, threshold: 0.52, noise: 0.05 };
/** True chances are means over so many people. */
const PEOPLE = 200;

export interface MixedCompany extends SimulatedCompany {
  population: Population;
  /** The worths of a sample of its candidates. */
  people: number[][];
}

/** `errors` says by how many of its prior's standard deviations each item's mean worth lies above the prior's median. */
export function withWorths(company: SimulatedCompany, plan: PayPlan, errors: number[]): MixedCompany {
  const random = randomStream('worth study', 'people', company.seed);
  const population = { ...ORDINARY, worths: MEDIANS.map((median, k) => median * Math.exp(SPREADS[k] * errors[k])) };
  return { ...company, population, people: Array.from({ length: PEOPLE }, () => drawWorths(plan, population, random)) };
}

const yearly = (amounts: number[]): number[] => amounts.map((amount, k) => amount / ITEM_YEARS[k]);

/** The logarithm of what a package is to one person, over the usual mix at this salary. */
const feltPay = (worths: number[], amounts: number[], salary: number): number =>
  Math.log(dot(worths, yearly(amounts)) / dot(worths, yearly(USUAL_MIX)) / salary);

/** The true loss of a package in year 0, as a share of reference pay. */
export function trueLoss({ people, spread, declinePrice }: MixedCompany, job: SimulatedJob, amounts: number[]): number {
  const met = people.map((worths) =>
    normalCdf(feltPay(worths, amounts, job.median), job.reservation, spread.reservation),
  );
  const cost = yearly(amounts).reduce((total, amount) => total + amount);
  return cost / job.median + declinePrice.right * (1 / (WILLING * mean(met)) - 1);
}

/** The company's files, with three years of firm offers. */
export function mixedExports(company: MixedCompany, plan: PayPlan): Record<string, string> {
  const { spread, size, jobs, population } = company;
  const random = randomStream('worth study', 'offers', company.seed);
  const rows = Array.from({ length: size }, (_, n) => {
    const job = jobs[drawJob(jobs, random)];
    const year = YEARS * ((n + 1) / size - 1);
    const median = medianAt(company, job, year);
    const seen = spread.seen * normal(random);
    const unseen = Math.sqrt(spread.reservation ** 2 - spread.seen ** 2) * normal(random);
    const salary =
      100 * Math.round((median * Math.exp(job.policy + PASSED_ON * seen + spread.noise * normal(random))) / 100);
    const looksUnlikely =
      seen + SIGN_ON.noise * normal(random) > SIGN_ON.threshold * Math.hypot(spread.seen, SIGN_ON.noise);
    const shares = [
      1,
      USUAL_MIX[1],
      USUAL_MIX[2] * Math.exp(GRANT_NOISE * normal(random)),
      looksUnlikely ? SIGN_ON.share : 0,
    ];
    const amounts = shares.map((share) => Math.round(share * salary));
    const isEnough = feltPay(drawWorths(plan, population, random), amounts, median) >= job.reservation + seen + unseen;
    return [`A${n}`, ...job.labels, dateOf(year), ...amounts, random() < WILLING && isEnough ? 'accepted' : 'declined'];
  });
  return {
    ...exportsOf(company, [], 0),
    'settings.yaml': WORTH_SETTINGS,
    'offers/offers.csv': csv(`application_id,${JOB},decided_at,${ITEMS},chosen`, rows),
  };
}
