import { solveKnapsack } from '../shared/model/budget/knapsack.ts';
import { budgetAt, COST_KINDS, simulateOptions, totalOf } from '../test/support/budgets.ts';
import { agree, report } from './timing.ts';

/** The budget's solver alone, in CPU time, on simulated roles with each kind of cost. */
export function budget() {
  for (const kind of Object.keys(COST_KINDS)) {
    const groups = simulateOptions({ seed: 1, roles: 2000, steps: 30, kind });
    const total = budgetAt(groups, 0.4371);
    const start = process.cpuUsage();
    const { picks, gap } = solveKnapsack(groups, total);
    const seconds = process.cpuUsage(start).user / 1e6;
    agree('the plan is within the budget', totalOf(groups, picks, 'cost') <= total + 1e-4);
    const proof = gap === 0 ? 'proved best' : `within ${(gap / totalOf(groups, picks, 'value')).toExponential(0)}`;
    report(`A budget over 2,000 roles: ${kind}`, `${seconds.toFixed(1)} s, ${proof}`, 'at most 10 s', seconds <= 10);
  }
}
