import { type JobChoices, type PricedPackage, pricePackage } from './package-search.ts';
import { type PackageSpace, packageAt, spanning, stepFor } from './package-space.ts';
import { amountsOf, itemCost, packageCost, STEP_SLACK } from './pay.ts';

const MENU_SIZE = 3;

/** Two packages are a real choice if this share of the cost goes to other items in the one than in the other. */
const LEAST_APART = 0.02;

/** At most so many combinations of cash and perks are considered. */
const MOST_CONSIDERED = 4000;

/** For each mix, the package in the band with the highest salary that the cost of `offered` pays for. */
function packagesOfSameCost(space: PackageSpace, offered: PricedPackage): number[][] {
  const { plan, salaries, mixes } = space;
  // A perk that costs nothing buys no salary, so nobody would choose to have less of it.
  const perkSets = space.perks.filter((perks) =>
    plan.items.every(({ cash, unitCost }, k) => cash || unitCost || perks[k] === offered.values[k]),
  );
  const considered = spanning(mixes.length, Math.ceil(MOST_CONSIDERED / perkSets.length)).map((k) => mixes[k]);
  return perkSets.flatMap((perks) => {
    const forCash = offered.cost - packageCost(plan, perks);
    return considered.flatMap((mix) => {
      const step = Math.floor(stepFor(space, mix.cost, forCash) + STEP_SLACK);
      return step >= 0 && step < salaries.count ? [packageAt(space, mix, perks, step)] : [];
    });
  });
}

/**
 * Two or three packages that cost what `offered` does, or less by under a step of salary. The first is `offered`, and
 * each other is the farthest from those before it. It is empty where the job's items leave no real choice.
 */
export function menuFor(problem: Omit<JobChoices, 'usual'>, offered: PricedPackage): PricedPackage[] {
  const { plan } = problem.space;
  const costsOf = (values: number[]): number[] =>
    amountsOf(plan, values).map((amount, k) => itemCost(plan.items[k], amount));
  const others = packagesOfSameCost(problem.space, offered).map((values) => ({
    values,
    costs: costsOf(values),
    apart: Infinity,
  }));
  const menu = [offered];
  while (menu.length < MENU_SIZE && others.length > 0) {
    const last = costsOf(menu[menu.length - 1].values);
    for (const other of others) {
      let [more, less] = [0, 0];
      for (let k = 0; k < last.length; k++) {
        more += Math.max(0, other.costs[k] - last[k]);
        less += Math.max(0, last[k] - other.costs[k]);
      }
      // Each must have something that the other lacks, or one of them is simply less.
      other.apart = Math.min(other.apart, more, less);
    }
    const farthest = others.reduce((best, one) => (one.apart > best.apart ? one : best));
    if (farthest.apart < LEAST_APART * offered.cost) break;
    menu.push(pricePackage(problem, farthest.values));
  }
  return menu.length > 1 ? menu : [];
}
