import { lowerHull, type Tradeoff } from './hull.ts';
import { declinesAt, type JobChoices } from './package-search.ts';
import { type CashMix, packageAt, spanning } from './package-space.ts';
import { amountsOf, termsOfPackage } from './pay.ts';

// Pricing every mix at every salary on the posterior would take seconds. But the log of a package's declines is nearly a
// quadratic in its items' shares of its yearly value, and a few pricings at each of several values give that.

/** A mix of cash, and the first and the last position among the salaries that it may have. */
export interface MixRange {
  mix: CashMix;
  from: number;
  to: number;
}

/** Enough salaries to come within a quarter of a percent of the best one, under the default limits. */
const MOST_SALARIES = 41;

export const stepsOf = ({ from, to }: MixRange): number[] =>
  spanning(to - from + 1, MOST_SALARIES).map((k) => from + k);

/** More mixes than this are screened at three salaries first, and only the leaders at the rest. */
const FEW_RANGES = 1000;

/** The quadratic is found at the ends of so many pieces of the range of value, and interpolated between them. */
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
    let total = centre;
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
    const { mix, from, to } = ranges[k];
    return [from, to].map((step) =>
      termsOfPackage(plan, amountsOf(plan, packageAt(space, mix, perks, step)), reference),
    );
  });
  const pay = spreadOf(ends.map(({ logRatio }) => logRatio));
  const shares = cash.map((k) => spreadOf(ends.map(({ items }) => items[k] ?? 0)));
  const logDeclines = (logRatio: number, point: number[]): number => {
    const items = [...ends[0].items];
    for (const [i, k] of cash.entries()) items[k] = shares[i].middle + shares[i].reach * point[i];
    return Math.log(curve(logRatio, items).reduce((total, chance) => total + declinesAt(chance), Number.MIN_VALUE));
  };
  const knots = Array.from({ length: PIECES + 1 }, (_, k) =>
    quadraticOf((point) => logDeclines(pay.middle + pay.reach * ((2 * k) / PIECES - 1), point), cash.length),
  );
  const approximate = (value: number, point: number[]): number => {
    const place = (((Math.log(value / reference) - pay.middle) / pay.reach + 1) * PIECES) / 2;
    const k = Math.min(PIECES - 1, Math.max(0, Math.floor(place)));
    return Math.exp((k + 1 - place) * knots[k](point) + (place - k) * knots[k + 1](point));
  };

  const costAt = ({ cost }: CashMix, step: number): number => cost.base + cost.rate * salaryAt(step);
  const costs = spreadOf(ranges.flatMap(({ mix, from, to }) => [costAt(mix, from), costAt(mix, to)]));
  const bins = new Map<number, Tradeoff & { range: MixRange; step: number }>();
  const point = cash.map(() => 0);
  const screen = (range: MixRange, steps: number[]): void => {
    const { mix } = range;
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
      const [cost, declines] = [costAt(mix, step), approximate(value, point)];
      const bin = Math.round((((cost - costs.middle) / costs.reach) * COST_BINS) / 2);
      if (declines < (bins.get(bin)?.declines ?? Infinity)) bins.set(bin, { cost, declines, range, step });
    }
  };
  const leaders = (): { range: MixRange; step: number }[] => {
    const best = lowerHull([...bins.values()]);
    // The approximation may misjudge a near tie, so the runners-up are kept too.
    const next = lowerHull([...bins.values()].filter((one) => !best.includes(one)));
    return [best, next].flatMap((hull) => spanning(hull.length, MOST_PROMISING).map((k) => hull[k]));
  };
  const isMany = ranges.length > FEW_RANGES;
  for (const range of ranges)
    screen(range, isMany ? [range.from, (range.from + range.to) >> 1, range.to] : stepsOf(range));
  if (isMany) for (const range of new Set(leaders().map((one) => one.range))) screen(range, stepsOf(range));
  return leaders().map(({ range, step }) => packageAt(space, range.mix, perks, step));
}
