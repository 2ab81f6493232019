import { tidy } from '../numerics/tidy.ts';
import { type PayPlan, packageCost, STEP_SLACK, type Steps, valueAt } from './pay.ts';

/** The room to negotiate, as a share of the opening salary, where too few raises show the team's own. */
export const DEFAULT_HEADROOM = 0.05;

/** The highest of a job's salaries that is at most a share above its opening salary. It is never below the opening. */
export function ceilingOf(opening: number, headroom: number, salaries: Steps): number {
  const step = Math.floor((opening * (1 + headroom) - salaries.first) / salaries.step + STEP_SLACK);
  return Math.max(opening, valueAt(salaries, Math.min(step, salaries.count - 1)));
}

/** A package at another salary. An item that is a share of the salary follows it, and the others stay. */
export function withSalary(plan: PayPlan, amounts: number[], salary: number): number[] {
  return plan.items.map(({ shareOf }, k) => {
    if (k === plan.salary) return salary;
    return shareOf === plan.salary ? tidy((amounts[k] * salary) / amounts[plan.salary]) : amounts[k];
  });
}

/** The salary and the cost of the dearest package that needs no approval. */
export interface Ceiling {
  salary: number;
  cost: number;
}

export function priceCeiling(
  { plan, salaries }: { plan: PayPlan; salaries: Steps },
  opening: number[],
  headroom: number,
): Ceiling {
  const salary = ceilingOf(opening[plan.salary], headroom, salaries);
  return { salary, cost: packageCost(plan, withSalary(plan, opening, salary)) };
}
