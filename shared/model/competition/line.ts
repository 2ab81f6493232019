import type { Package } from '../market.ts';
import type { Grid } from '../search/grid.ts';

/** An item with at least this many steps can be tuned. */
const FINE_STEPS = 8;

export function distinct(packages: Package[]): Package[] {
  return [...new Map(packages.map((values) => [values.join(), values])).values()];
}

/** The salary if it can move, and otherwise the item with the most steps. */
export function mainAxis({ axes, market: { salary } }: Grid): number {
  if (axes[salary]?.steps > 0) return salary;
  return axes.reduce((most, { steps }, k) => (steps > axes[most].steps ? k : most), 0);
}

/** The packages that differ from one in a single item, within the limits and the budget. */
export class Line {
  readonly axis: number;
  readonly step: number;
  readonly low: number;
  readonly high: number;
  private readonly grid: Grid;
  private readonly through: Package;

  constructor(grid: Grid, through: Package, axis: number) {
    const { first, step, steps } = grid.axes[axis];
    const { budget, items } = grid.market;
    const spare = (budget - grid.cost(through.with(axis, first))) / (items[axis].cost * step);
    this.grid = grid;
    this.through = through;
    this.axis = axis;
    this.step = step;
    this.low = first;
    this.high = first + step * Math.max(0, spare < steps ? Math.floor(spare + 1e-9) : steps);
  }

  /**
   * Returns the line on which to tune a package. It follows the main item, unless that is at a limit and another item
   * is not.
   */
  static tuning(grid: Grid, values: Package): Line {
    const steps = grid.stepsOf(values);
    const inside = (k: number): boolean =>
      grid.axes[k].steps >= FINE_STEPS && steps[k] > 0 && steps[k] < grid.axes[k].steps;
    return new Line(grid, values, [mainAxis(grid), ...steps.keys()].find(inside) ?? mainAxis(grid));
  }

  /** The package nearest to a value of the item. */
  at(value: number): Package {
    return this.grid.nearest(this.through.with(this.axis, Math.min(value, this.high)));
  }

  holds(values: Package): boolean {
    return values.every((value, k) => k === this.axis || value === this.through[k]);
  }

  /** Returns at most `count` packages, evenly spaced between two values of the item. */
  spread(count: number, from = this.low, to = this.high): Package[] {
    const [start, end] = [Math.max(from, this.low), Math.min(to, this.high)];
    return distinct(Array.from({ length: count }, (_, k) => this.at(start + ((end - start) * k) / (count - 1))));
  }
}
