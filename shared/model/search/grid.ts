import type { Band, Item, Market, Package } from '../market.ts';
import { tidy } from '../numerics/tidy.ts';
import { dot } from '../numerics/vectors.ts';
import { costOf, scaledPackage } from '../utility.ts';

/** The values that the target may give one item: `first`, then `steps` more, `step` apart. */
export interface Axis {
  first: number;
  step: number;
  /** -1 where the limits leave no value. */
  steps: number;
}

/** An item without a step moves by a power of ten, so that a package can be quoted exactly: 0.01 for 500..2500. */
function finestStep({ min, max }: Item): number {
  return Number(`1e${Math.floor(Math.log10(max - min)) - 5}`);
}

export function axisOf(item: Item, limit: Band): Axis {
  const step = item.step ?? finestStep(item);
  const first = item.step ? tidy(item.min + Math.ceil((limit.min - item.min) / step - 1e-9) * step) : limit.min;
  return { first, step, steps: Math.max(-1, Math.floor((limit.max - first) / step + 1e-9)) };
}

/** The packages that a market's steps, limits and budget allow. Costs are never negative, so the first is cheapest. */
export class Grid {
  readonly market: Market;
  readonly axes: Axis[];
  private largestCost?: number;

  constructor(market: Market) {
    this.market = market;
    this.axes = market.items.map((item, k) => axisOf(item, market.limits[k]));
  }

  /** Returns the package that lies the given number of steps along each axis. */
  at(steps: number[]): Package {
    return this.axes.map(({ first, step }, k) => tidy(first + steps[k] * step));
  }

  /** How many steps along each axis a package on the grid lies. */
  stepsOf(values: Package): number[] {
    return this.axes.map(({ first, step }, k) => Math.round((values[k] - first) / step));
  }

  get floor(): Package {
    return this.axes.map(({ first }) => first);
  }

  get ceiling(): Package {
    return this.at(this.axes.map(({ steps }) => steps));
  }

  /** The largest absolute cost of any package, or 1 if that is 0. */
  get costScale(): number {
    this.largestCost ??= Math.max(Math.abs(this.cost(this.ceiling)), Math.abs(this.cost(this.floor))) || 1;
    return this.largestCost;
  }

  /** The nearest package on the axes, which may be above the budget. */
  nearest(values: Package): Package {
    return this.at(
      this.axes.map(({ first, step, steps }, k) =>
        Math.min(steps, Math.max(0, Math.round((values[k] - first) / step))),
      ),
    );
  }

  allows(values: Package): boolean {
    return this.nearest(values).every((value, k) => value === values[k]) && this.affords(values);
  }

  /**
   * Maps a point of the unit cube to a package. One above the budget is shrunk towards the cheapest package, by
   * bisection, until it fits.
   */
  within(position: number[]): Package {
    const scaled = (by: number): Package =>
      this.at(this.axes.map(({ steps }, k) => Math.min(steps, Math.floor(by * position[k] * (steps + 1)))));
    let [fits, fails] = [0, 1];
    if (this.affords(scaled(1))) return scaled(1);
    while (fails - fits > 1e-7) {
      const middle = (fits + fails) / 2;
      if (this.affords(scaled(middle))) fits = middle;
      else fails = middle;
    }
    return scaled(fits);
  }

  cost(values: Package): number {
    return costOf(this.market.items, values);
  }

  utility(candidate: number, values: Package): number {
    return dot(this.market.candidates[candidate].weights, scaledPackage(this.market.items, values));
  }

  affords(values: Package): boolean {
    return this.cost(values) <= this.market.budget;
  }
}
