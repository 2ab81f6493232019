export interface Option {
  cost: number;
  value: number;
}

/** An option with its position in its group. */
export interface Numbered extends Option {
  at: number;
}

/** The options that no other matches in both cost and value, by rising cost. */
export function undominated(options: Option[]): Numbered[] {
  const sorted = options.map(({ cost, value }, at) => ({ cost, value, at }));
  sorted.sort((a, b) => a.cost - b.cost || b.value - a.value);
  const kept: Numbered[] = [];
  for (const one of sorted) if (one.value > (kept.at(-1)?.value ?? -Infinity)) kept.push(one);
  return kept;
}

const slopeOf = (from: Option, to: Option): number => (to.value - from.value) / (to.cost - from.cost);

function upperHull(options: Numbered[]): Numbered[] {
  const hull: Numbered[] = [];
  for (const one of options) {
    for (let n = hull.length; n > 1 && slopeOf(hull[n - 2], hull[n - 1]) < slopeOf(hull[n - 1], one); n--) hull.pop();
    hull.push(one);
  }
  return hull;
}

/** The linear relaxation's solution without its one fractional step. */
export interface Relaxation {
  base: Numbered[];
  /** The slope of that step, which is the price of money; 0 if the best of every group fits. */
  price: number;
  /** What the base leaves of the budget. It is negative if nothing fits. */
  slack: number;
  value: number;
}

export const totalOf = (options: Option[], field: keyof Option): number =>
  options.reduce((total, option) => total + option[field], 0);

/** Takes the steepest steps until one does not fit. The groups are undominated. */
export function relax(groups: Numbered[][], budget: number): Relaxation {
  const base = groups.map(([cheapest]) => cheapest);
  const steps = groups.flatMap((options, group) => {
    const hull = upperHull(options);
    return hull.slice(1).map((to, k) => ({ group, to, slope: slopeOf(hull[k], to) }));
  });
  let [spent, price] = [totalOf(base, 'cost'), 0];
  for (const { group, to, slope } of steps.sort((a, b) => b.slope - a.slope)) {
    spent += to.cost - base[group].cost;
    if (spent > budget) {
      price = slope;
      break;
    }
    base[group] = to;
  }
  return { base, price, slack: budget - totalOf(base, 'cost'), value: totalOf(base, 'value') };
}

/** No selection within the budget has more value. */
export const upperBound = ({ value, price, slack }: Relaxation): number =>
  slack < 0 ? -Infinity : value + price * slack;
