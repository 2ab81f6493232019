import type { Package, Role } from '../market.ts';
import { Grid } from '../search/grid.ts';

/** The first raise tried is this share of the package's cost, and each further one doubles it. */
const FIRST_RAISE = 0.01;
/** The bisection stops within this share of the package's cost. */
const PRECISION = 0.001;

/** Spends up to `extra` on the items in this order, each as far as its limit or the money goes. */
function raisedBy(grid: Grid, values: Package, order: number[], extra: number): Package {
  const taken = grid.axes.map(({ first, step }, k) => Math.round((values[k] - first) / step));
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

/** The items that a candidate cares for: by what they bring for their cost, and again with the salary first. */
function ordersFor({ items, candidates, salary }: Role, candidate: number): number[][] {
  const { weights } = candidates[candidate];
  const price = (k: number): number => (items[k].cost * (items[k].max - items[k].min)) / weights[k];
  const thrifty = [...items.keys()].filter((k) => weights[k] > 0).sort((a, b) => price(a) - price(b));
  return thrifty.indexOf(salary) > 0 ? [thrifty, [salary, ...thrifty.filter((k) => k !== salary)]] : [thrifty];
}

/**
 * The least raise of a package, within the limits and the budget, that `withstands`. It is a line search along each
 * order of spending: the raise doubles until one does, and is then bisected.
 */
export function leastRaise(
  role: Role,
  values: Package,
  candidate: number,
  withstands: (values: Package) => boolean,
): Package | undefined {
  const grid = new Grid(role);
  const cost = grid.cost(values);
  const scale = Math.abs(cost) || grid.costScale;
  let most = Math.min(role.budget, grid.cost(grid.ceiling)) - cost;
  let best: Package | undefined;
  for (const order of ordersFor(role, candidate)) {
    const at = (extra: number): Package => raisedBy(grid, values, order, extra);
    const passes = (extra: number): boolean => grid.affords(at(extra)) && withstands(at(extra));
    // Once one order has an answer, another is of use only if it does as well for that money.
    let [fails, holds] = [0, best ? most : Math.min(most, FIRST_RAISE * scale)];
    while (holds < most && !passes(holds)) [fails, holds] = [holds, Math.min(most, 2 * holds)];
    if (!passes(holds)) continue;
    while (holds - fails > PRECISION * scale) {
      const middle = (fails + holds) / 2;
      if (passes(middle)) holds = middle;
      else fails = middle;
    }
    best = at(holds);
    most = grid.cost(best) - cost;
  }
  return best;
}
