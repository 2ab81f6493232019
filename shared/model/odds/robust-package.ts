import type { Package, Role } from '../market.ts';
import { Grid } from '../search/grid.ts';
import type { Simulating } from './requests.ts';

/** The first raise tried is this share of the package's cost, and each further one doubles it. */
const FIRST_RAISE = 0.005;
/** The bracket between a raise that fails and one that holds is then cut into PARTS parts, REFINEMENTS times over. */
const [PARTS, REFINEMENTS] = [6, 2];
/** For the planner: a line search's rounds, and its packages in two orders of spending, if 16 doublings reach the limits. */
export const MOST_RAISES = { rounds: 1 + REFINEMENTS, packages: 2 * (16 + REFINEMENTS * PARTS) };

/** Spends up to `extra` on the items in this order, each as far as its limit or the money goes. */
function raisedBy(grid: Grid, values: Package, order: number[], extra: number): Package {
  const taken = grid.stepsOf(values);
  let left = extra;
  for (const k of order) {
    const { step, steps } = grid.axes[k];
    const price = grid.market.items[k].cost * step;
    const more = Math.min(steps - taken[k], price > 0 ? Math.floor(Math.max(0, left) / price) : Infinity);
    taken[k] += more;
    left -= more * price;
  }
  return grid.at(taken);
}

/**
 * Returns the orders in which to raise the items that a candidate values: by utility per unit of cost, and the same
 * with the salary first.
 */
function spendingOrders({ items, candidates, salary }: Role, candidate: number): number[][] {
  const { weights } = candidates[candidate];
  const price = (k: number): number => (items[k].cost * (items[k].max - items[k].min)) / weights[k];
  const byCostPerUtility = [...items.keys()].filter((k) => weights[k] > 0).sort((a, b) => price(a) - price(b));
  return byCostPerUtility.indexOf(salary) > 0
    ? [byCostPerUtility, [salary, ...byCostPerUtility.filter((k) => k !== salary)]]
    : [byCostPerUtility];
}

/**
 * The least raise of a package, within the limits and the budget, that withstands the stress. It is a line search along
 * each order of spending. `withstands` judges many packages at a time, since they can share their scenarios' draws.
 */
export function* findRobustRaise(
  role: Role,
  values: Package,
  candidate: number,
  withstands: (packages: Package[]) => Simulating<boolean[]>,
): Simulating<Package | undefined> {
  const grid = new Grid(role);
  const cost = grid.cost(values);
  const most = Math.min(role.budget, grid.cost(grid.ceiling)) - cost;
  const orders = spendingOrders(role, candidate);
  let extras: number[] = [];
  for (let extra = FIRST_RAISE * (Math.abs(cost) || grid.costScale); extra < most; extra *= 2) extras.push(extra);
  extras.push(most);

  let best: Package | undefined;
  for (let refinement = 0, fails = 0; refinement <= REFINEMENTS; refinement++) {
    const tried = extras
      .flatMap((extra) => orders.map((order) => ({ extra, raised: raisedBy(grid, values, order, extra) })))
      .filter(({ raised }) => grid.affords(raised));
    const verdicts = yield* withstands(tried.map(({ raised }) => raised));
    const held = tried.filter((_, k) => verdicts[k]);
    if (held.length === 0) break;
    for (const { raised } of held) if (!best || grid.cost(raised) < grid.cost(best)) best = raised;
    const holds = held[0].extra;
    fails = extras.findLast((extra) => extra < holds) ?? fails;
    extras = Array.from({ length: PARTS }, (_, k) => holds - ((PARTS - 1 - k) * (holds - fails)) / PARTS);
  }
  return best;
}
