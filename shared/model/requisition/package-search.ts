import type { AcceptanceCurve } from '../acceptance/prediction.ts';
import type { Band } from '../market.ts';
import type { Estimate } from '../matching/outcome.ts';
import { TAIL } from '../numerics/credible-interval.ts';
import type { Hiring } from './hiring.ts';
import type { PackageSpace } from './package-space.ts';
import { amountsOf, type PayPlan, packageCost, termsOfPackage } from './pay.ts';

/** How a goal chooses among a job's packages. */
export interface Criterion {
  /** The chance of acceptance that a package must have, where the goal names one. */
  chanceToReach: number | null;
  /** The values of the few packages with these perks that could be the best. */
  contenders(problem: JobProblem, perks: number[]): number[][];
  isBetter(one: PricedPackage, other: PricedPackage): boolean;
  /** The 95% interval of the salary that the goal calls for. `across` is the best package at salaries across the band. */
  salaryInterval(problem: JobProblem, best: PricedPackage, across: PricedPackage[]): [number, number];
  /** The goal's value for one requisition. `utilityError` is the simulation error of its expected utility. */
  objective(offered: PricedPackage, hiring: Hiring, utilityError: number): Estimate;
}

/** The packages that are open to a job, and what they are measured against. */
export interface JobChoices {
  space: PackageSpace;
  reference: number;
  curve: AcceptanceCurve;
  /** The job's usual opening offer. Its salary is on a step, but may lie outside the band. */
  usual: PricedPackage;
  /** Where it is given, `pricePackage` keeps its results here, by their values, and prices none twice. */
  priced?: Map<string, PricedPackage>;
}

export interface JobProblem extends JobChoices {
  criterion: Criterion;
}

/** A package with its cost and its chance of acceptance. */
export interface PricedPackage {
  /** A share for an item that is one. `amounts` has its amount. */
  values: number[];
  amounts: number[];
  cost: number;
  logRatio: number;
  /** The chance in each draw, and their mean. */
  accepts: Float64Array;
  probability: number;
  /** The declines expected for each filled opening: the mean of (1 - p) / p. */
  declines: number;
}

/** A chance this near the goal meets it: the difference is rounding. */
export const GOAL_SLACK = 1e-9;

export const reaches = (chance: number, goal: number): boolean => chance >= goal - GOAL_SLACK;

/** Nobody makes a hundred offers for one opening, and one wild draw must not set a mean. */
const LEAST_CHANCE = 0.01;

export const declinesAt = (chance: number): number => 1 / Math.max(LEAST_CHANCE, chance) - 1;

/** The means over the draws of the chance, and of the declines for each filled opening. */
export function meansOf(accepts: Float64Array): Pick<PricedPackage, 'probability' | 'declines'> {
  let chances = 0;
  let offers = 0;
  for (let d = 0; d < accepts.length; d++) {
    chances += accepts[d];
    offers += 1 / Math.max(LEAST_CHANCE, accepts[d]);
  }
  return { probability: chances / accepts.length, declines: offers / accepts.length - 1 };
}

/** Each holds its draws, so no more than about 8 MB of packages are kept. */
const MOST_KEPT = 2000;

/** `into` takes the package's chances, for a caller that has no use for them. */
export function pricePackage(
  { space: { plan }, reference, curve, priced }: Omit<JobChoices, 'usual'>,
  values: number[],
  into?: Float64Array,
): PricedPackage {
  const key = priced && !into ? values.join() : null;
  const known = key && priced?.get(key);
  if (known) return known;
  const amounts = amountsOf(plan, values);
  const { logRatio, items } = termsOfPackage(plan, amounts, reference);
  const accepts = curve(logRatio, items, into);
  const { probability, declines } = meansOf(accepts);
  const one = { values, amounts, cost: packageCost(plan, amounts), logRatio, accepts, probability, declines };
  if (key && priced && priced.size < MOST_KEPT) priced.set(key, one);
  return one;
}

export const meetsGoal = ({ chanceToReach }: Criterion, { probability }: PricedPackage): boolean | null =>
  chanceToReach === null ? null : reaches(probability, chanceToReach);

/** A scan tries so many amounts, and then again around the best of them, so many times. */
const SCAN = { points: 16, rounds: 4 };

export function scanForMaximum(objective: (amount: number) => number, { min, max }: Band): number {
  let [low, high, best] = [min, max, min];
  for (let round = 0; round < SCAN.rounds; round++) {
    const spacing = (high - low) / SCAN.points;
    const values = Array.from({ length: SCAN.points + 1 }, (_, k) => objective(low + k * spacing));
    best = low + values.indexOf(Math.max(...values)) * spacing;
    [low, high] = [Math.max(min, best - spacing), Math.min(max, best + spacing)];
  }
  return best;
}

/** The 95% interval, over the posterior's draws, of the salary of the package whose merit is highest in each. */
export function intervalOfOptima(
  plan: PayPlan,
  packages: PricedPackage[],
  meritsOf: (one: PricedPackage) => Float64Array,
): [number, number] {
  const draws = packages[0].accepts.length;
  const [optima, tops] = [
    new Float64Array(draws).fill(packages[0].values[plan.salary]),
    new Float64Array(draws).fill(-Infinity),
  ];
  for (const one of packages) {
    const [merits, salary] = [meritsOf(one), one.values[plan.salary]];
    for (let d = 0; d < draws; d++) {
      if (!(merits[d] > tops[d])) continue;
      tops[d] = merits[d];
      optima[d] = salary;
    }
  }
  const beyond = Math.floor(TAIL * optima.length);
  return [optima.sort()[beyond], optima[optima.length - 1 - beyond]];
}

export function searchPackages(problem: JobProblem, perks = problem.space.perks): PricedPackage {
  const { criterion } = problem;
  return perks
    .flatMap((one) => criterion.contenders(problem, one))
    .map((values) => pricePackage(problem, values))
    .reduce((best, one) => (criterion.isBetter(one, best) ? one : best));
}
