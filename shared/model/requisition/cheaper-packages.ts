import type { JobSolution } from './job-solution.ts';
import { allowedValues, type CostLimits } from './loss.ts';
import { type JobProblem, type PricedPackage, pricePackage } from './package-search.ts';
import { type CashMix, SAME_COST, spanning } from './package-space.ts';
import { amountsOf, packageCost, valueAt } from './pay.ts';

/** At most so many steps of the salary, and of the other cash, are open to a budget. Most bands have fewer. */
const MOST_STEPS = { salary: 100, otherCash: 20 };

const leanerMixes = ({ space }: JobProblem, best: PricedPackage): CashMix[] =>
  space.mixes.filter(({ values }) => values.every((value, k) => value <= best.values[k]));

/** The cash of a package as it is cut: first what it has beside the salary, and then the salary. Perks are 0. */
function cashLadder(problem: JobProblem, best: PricedPackage): number[][] {
  const { plan, salaries } = problem.space;
  const salary = best.values[plan.salary];
  const leaner = leanerMixes(problem, best).sort(
    (a, b) => a.cost.base + a.cost.rate * salary - (b.cost.base + b.cost.rate * salary),
  );
  const below = Math.round((salary - salaries.first) / salaries.step);
  return [
    ...spanning(below, MOST_STEPS.salary).map((k) => leaner[0].values.with(plan.salary, valueAt(salaries, k))),
    ...spanning(leaner.length, MOST_STEPS.otherCash).map((k) => leaner[k].values.with(plan.salary, salary)),
  ];
}

/** The sets of perks with none above the recommendation's. One that drops a perk and saves nothing is left out. */
function leanerPerks({ space: { plan, perks } }: JobProblem, best: PricedPackage): number[][] {
  return perks.filter((values) =>
    plan.items.every(
      ({ cash, unitCost }, k) => cash || values[k] === best.values[k] || (values[k] < best.values[k] && unitCost),
    ),
  );
}

/**
 * What a budget may give a job, by rising cost and chance of acceptance. The first is the cheapest package and the
 * last is the recommendation, which none exceeds in any item.
 */
export function cheaperPackages(
  problem: JobProblem,
  { best, frontier }: JobSolution,
  limits: CostLimits,
): PricedPackage[] {
  const { plan } = problem.space;
  const ladder = cashLadder(problem, best);
  const tried = leanerPerks(problem, best)
    .flatMap((perks) => ladder.map((cash) => cash.map((value, k) => value + perks[k])))
    .filter((values) => packageCost(plan, amountsOf(plan, values)) < best.cost)
    .map((values) => pricePackage(problem, values));
  // The ladder may pass over the package at max_cut, where a budget stops first.
  const leaner = { ...problem, space: { ...problem.space, mixes: leanerMixes(problem, best) } };
  const allowed = leanerPerks(problem, best).flatMap((perks) => allowedValues(leaner, limits, perks));
  const charted = [...frontier, ...allowed.map((values) => pricePackage(problem, values))].filter(({ values }) =>
    values.every((value, k) => value <= best.values[k]),
  );
  const kept: PricedPackage[] = [];
  for (const one of [...tried, ...charted].sort((a, b) => a.cost - b.cost || b.probability - a.probability)) {
    const saves = best.cost - one.cost > SAME_COST * best.cost;
    if (saves && one.probability > (kept.at(-1)?.probability ?? -1)) kept.push(one);
  }
  return [...kept, best];
}
