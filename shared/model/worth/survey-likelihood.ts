// The conditional logit of a choice survey. An option's utility is scale × x, with x as belief.ts gives it.
// Reference pay is the same for all the options of a task, so it cancels.
import { dot, sum } from '../numerics/vectors.ts';
import type { PayPlan } from '../requisition/pay.ts';

/** One choice among packages, each of which has an amount for every item of the plan. */
export interface SurveyTask {
  options: number[][];
  chosen: number;
}

/** Each item's worth, in the plan's order and not as a logarithm. The salary's worth is 1, so its place holds the scale. */
export type Coefficients = number[];

/** A package's utility, and its gradient in the coefficients. */
export function utilityOf(
  { items, salary }: PayPlan,
  coefficients: Coefficients,
  amounts: number[],
): { utility: number; gradient: number[] } {
  let [cash, perks] = [0, 0];
  for (let k = 0; k < items.length; k++) {
    const counted = (k === salary ? 1 : coefficients[k]) * amounts[k];
    if (items[k].cash) cash += counted / items[k].years;
    else perks += counted;
  }
  const [scale, x] = [coefficients[salary], Math.log(cash) + perks];
  const gradient = items.map((item, k) =>
    k === salary ? x : scale * (item.cash ? amounts[k] / item.years / cash : amounts[k]),
  );
  return { utility: scale * x, gradient };
}

export interface Likelihood {
  value: number;
  score: number[];
  /** Fisher's information, which does not depend on what was chosen. */
  information: number[][];
}

/** The log-likelihood of some tasks. */
export function likelihoodOf(plan: PayPlan, coefficients: Coefficients, tasks: SurveyTask[]): Likelihood {
  const zeros = (): number[] => coefficients.map(() => 0);
  const total: Likelihood = { value: 0, score: zeros(), information: coefficients.map(zeros) };
  for (const { options, chosen } of tasks) {
    const rated = options.map((amounts) => utilityOf(plan, coefficients, amounts));
    const best = Math.max(...rated.map(({ utility }) => utility));
    const odds = rated.map(({ utility }) => Math.exp(utility - best));
    const all = sum(odds);
    const centre = zeros().map((_, k) => sum(rated.map(({ gradient }, j) => odds[j] * gradient[k])) / all);
    total.value += rated[chosen].utility - best - Math.log(all);
    for (const [j, { gradient }] of rated.entries()) {
      const apart = gradient.map((value, k) => value - centre[k]);
      for (let a = 0; a < apart.length; a++) {
        if (j === chosen) total.score[a] += apart[a];
        for (let b = 0; b < apart.length; b++) total.information[a][b] += (odds[j] / all) * apart[a] * apart[b];
      }
    }
  }
  return total;
}

/** The quadratic form v′Mv. */
export const quadraticForm = (matrix: number[][], vector: number[]): number =>
  vector.reduce((total, value, k) => total + value * dot(matrix[k], vector), 0);
