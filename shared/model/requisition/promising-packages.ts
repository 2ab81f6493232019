import { lowerHull, type Tradeoff } from './hull.ts';
import { declinesAt, type JobChoices } from './package-search.ts';
import { type CashMix, packageAt, spanning } from './package-space.ts';
import { amountsOf, termsOfPackage } from './pay.ts';

// Pricing every mix at every salary on the posterior would take seconds. But the log of a package's declines is nearly a
// function of its yearly value plus a quadratic in its items' shares of that value, and a few dozen pricings give both.

/** A mix of cash, and the positions among the salaries that it may have. */
export interface MixRange {
  mix: CashMix;
  steps: number[];
}

/** The function of value is a broken line of so many pieces. */
const PIECES = 10;

/** The quadratic is measured over at least this much of a share, either way. */
const LEAST_REACH = 0.005;

/** Of the packages whose costs fall in one of so many parts of their range, only the best can count. */
const COST_BINS = 2000;

/** At most so many packages are taken from a hull. */
const MOST_PROMISING = 60;

/** The least and the most of some numbers, as their middle and half their range. */
function spreadOf(values: number[]): { middle: number; reach: number } {
  const [least, most] = [Math.min, Math.max].map((pick) => values.reduce((one, other) => pick(one, other)));
  return { middle: (least + most) / 2, reach: Math.max(LEAST_REACH, (most - least) / 2) };
}

/** The quadratic that agrees with `f` at 0, a unit either way along each axis, and a unit along each pair of axes. */
function quadraticOf(f: (point: number[]) => number, size: number): (point: number[]) => number {
  const origin = new Array<number>(size).fill(0);
  const centre = f(origin);
  const [up, down] = [1, -1].map((unit) => origin.map((_, i) => f(origin.with(i, unit)) - centre));
  const crosses = origin.map((_, i) =>
    origin.slice(0, i).map((_, j) => f(origin.with(i, 1).with(j, 1)) - centre - up[i] - up[j]),
  );
  return (point) => {
    let total = 0;
    for (let i = 0; i < size; i++) {
      let slope = (up[i] - down[i] + (up[i] + down[i]) * point[i]) / 2;
      for (let j = 0; j < i; j++) slope += crosses[i][j] * point[j];
      total += slope * point[i];
    }
    return total;
  };
}

/** The values of the packages that are the best at some price of a decline, by the approximation above. */
export function promisingPackages(
  { space, reference, curve }: JobChoices,
  perks: number[],
  ranges: MixRange[],
): number[][] {
  const { plan, salaries } = space;
  const cash = [...plan.items.keys()].filter((k) => k !== plan.salary && plan.items[k].cash);
  const salaryAt = (step: number): number => salaries.first + step * salaries.step;
  const ends = spanning(ranges.length, MOST_PROMISING).flatMap((k) => {
    const { mix, steps } = ranges[k];
    return [steps[0], steps[steps.length - 1]].map((step) =>
      termsOfPackage(plan, amountsOf(plan, packageAt(space, mix, perks, step)), reference),
    );
  });
  const pay = spreadOf(ends.map(({ logRatio }) => logRatio));
  const shares = cash.map((k) => spreadOf(ends.map(({ items }) => items[k] ?? 0)));
  const logDeclines = (logRatio: number, point: number[]): number => {
    const items = [...ends[0].items];
    for (const [i, k] of cash.entries()) items[k] = shares[i].middle + shares[i].reach * (point[i] ?? 0);
    return Math.log(curve(logRatio, items).reduce((total, chance) => total + declinesAt(chance), Number.MIN_VALUE));
  };
  const ofShares = quadraticOf((point) => logDeclines(pay.middle, point), cash.length);
  const knots = Array.from({ length: PIECES + 1 }, (_, k) =>
    logDeclines(pay.middle + pay.reach * ((2 * k) / PIECES - 1), []),
  );
  const ofValue = (value: number): number => {
    const place = (((Math.log(value / reference) - pay.middle) / pay.reach + 1) * PIECES) / 2;
    const k = Math.min(PIECES - 1, Math.max(0, Math.floor(place)));
    return knots[k] + (place - k) * (knots[k + 1] - knots[k]);
  };

  const costAt = ({ cost }: CashMix, step: number): number => cost.base + cost.rate * salaryAt(step);
  const costs = spreadOf(
    ranges.flatMap(({ mix, steps }) => [costAt(mix, steps[0]), costAt(mix, steps[steps.length - 1])]),
  );
  const bins = new Map<number, Tradeoff & { mix: CashMix; step: number }>();
  const point = cash.map(() => 0);
  for (const { mix, steps } of ranges) {
    // An item's yearly value is a line in the salary, as the package's is.
    const [bases, withOne] = [0, 1].map((salary) => {
      const amounts = amountsOf(plan, mix.values.with(plan.salary, salary));
      return cash.map((k) => (plan.items[k].worth * amounts[k]) / plan.items[k].years);
    });
    for (const step of steps) {
      const salary = salaryAt(step);
      const value = mix.value.base + mix.value.rate * salary;
      for (let i = 0; i < cash.length; i++)
        point[i] = ((bases[i] + (withOne[i] - bases[i]) * salary) / value - shares[i].middle) / shares[i].reach;
      const [cost, declines] = [costAt(mix, step), Math.exp(ofValue(value) + ofShares(point))];
      const bin = Math.round((((cost - costs.middle) / costs.reach) * COST_BINS) / 2);
      if (declines < (bins.get(bin)?.declines ?? Infinity)) bins.set(bin, { cost, declines, mix, step });
    }
  }
  const best = lowerHull([...bins.values()]);
  // The approximation may misjudge a near tie, so the runners-up are kept too.
  const next = lowerHull([...bins.values()].filter((one) => !best.includes(one)));
  return [best, next].flatMap((hull) =>
    spanning(hull.length, MOST_PROMISING).map((k) => packageAt(space, hull[k].mix, perks, hull[k].step)),
  );
}
