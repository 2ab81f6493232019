import { lowerHull, type Tradeoff } from './hull.ts';
import { type JobChoices, meansOf } from './package-search.ts';
import { type CashMix, fixedPart, packageAt, spanning } from './package-space.ts';
import { amountsOf, type PayPlan, type Steps, termsOfPackage, valueOfItem } from './pay.ts';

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

/** Logs of declines this close are equal: the difference is rounding. The more usual mix, which comes first, then stays. */
const SAME_DECLINES = 1e-12;

/** At most so many packages are taken from a hull. */
const MOST_PROMISING = 60;

/** The number of a quadratic's coefficients. */
const termsIn = (size: number): number => ((size + 1) * (size + 2)) >> 1;

/** About how many packages a search with one set of perks screens and prices. `cash` is the number of cash items but the salary. */
export function effortOf(mixes: number, cash: number): { screenings: number; pricings: number } {
  if (mixes === 1) return { screenings: 0, pricings: MOST_SALARIES };
  return {
    screenings: mixes > FEW_RANGES ? 3 * mixes + 2 * MOST_PROMISING * MOST_SALARIES : MOST_SALARIES * mixes,
    pricings: MOST_SALARIES + (PIECES + 1) * termsIn(cash) + 2 * MOST_PROMISING,
  };
}

/** The middle of a range, and half its length. */
interface Spread {
  middle: number;
  reach: number;
}

const spreadBetween = (least: number, most: number): Spread => ({
  middle: (least + most) / 2,
  reach: Math.max(LEAST_REACH, (most - least) / 2),
});

const spreadOf = (values: number[]): Spread => spreadBetween(Math.min(...values), Math.max(...values));

/**
 * The quadratic that agrees with `f` at 0, a unit either way along each axis, and a unit along each pair of axes. Its
 * coefficients are the constant, and then for each axis those of its own term, its products with earlier axes and its square.
 */
function quadraticOf(f: (point: number[]) => number, size: number): number[] {
  const origin = new Array<number>(size).fill(0);
  const centre = f(origin);
  const [up, down] = [1, -1].map((unit) => origin.map((_, i) => f(origin.with(i, unit)) - centre));
  const ofAxes = origin.flatMap((_, i) => [
    (up[i] - down[i]) / 2,
    ...origin.slice(0, i).map((_, j) => f(origin.with(i, 1).with(j, 1)) - centre - up[i] - up[j]),
    (up[i] + down[i]) / 2,
  ]);
  return [centre, ...ofAxes];
}

/** The approximate log of the declines of a job's packages with one set of perks, for one mix at a time. */
class Approximation {
  private readonly plan: PayPlan;
  /** The positions of the cash items but the salary. */
  private readonly cash: number[];
  /** For each of them, its coordinate is `scale` × its amount / the package's value − `offset`. */
  private readonly scales: Float64Array;
  private readonly offsets: Float64Array;
  /** The log of the value at the first knot, and the pieces in a unit of that log. */
  private readonly first: number;
  private readonly density: number;
  private readonly knots: Float64Array;
  /** The mix's amounts as lines in the salary, scaled, and last its value. */
  private readonly bases: Float64Array;
  private readonly rates: Float64Array;
  private readonly point: Float64Array;

  constructor(problem: JobChoices, perks: number[], ranges: MixRange[]) {
    const { space, reference, curve, usual } = problem;
    const { plan } = space;
    const cash = [...plan.items.keys()].filter((k) => k !== plan.salary && plan.items[k].cash);
    const ends = spanning(ranges.length, MOST_PROMISING).flatMap((k) => {
      const { mix, from, to } = ranges[k];
      return [from, to].map((step) =>
        termsOfPackage(plan, amountsOf(plan, packageAt(space, mix, perks, step)), reference),
      );
    });
    const pay = spreadOf(ends.map(({ logRatio }) => logRatio));
    const shares = cash.map((k) => spreadOf(ends.map(({ items }) => items[k] ?? 0)));
    const [items, chances] = [[...ends[0].items], usual.accepts.slice()];
    const logDeclines = (logRatio: number, point: number[]): number => {
      for (const [i, k] of cash.entries()) items[k] = shares[i].middle + shares[i].reach * point[i];
      return Math.log(meansOf(curve(logRatio, items, chances)).declines + Number.MIN_VALUE);
    };
    const knots = Array.from({ length: PIECES + 1 }, (_, k) =>
      quadraticOf((point) => logDeclines(pay.middle + pay.reach * ((2 * k) / PIECES - 1), point), cash.length),
    );
    this.plan = plan;
    this.cash = cash;
    this.scales = Float64Array.from(cash, (k, i) => valueOfItem(plan.items[k], 1) / shares[i].reach);
    this.offsets = Float64Array.from(shares, ({ middle, reach }) => middle / reach);
    this.first = Math.log(reference) + pay.middle - pay.reach;
    this.density = PIECES / 2 / pay.reach;
    this.knots = new Float64Array(knots.flat());
    this.bases = new Float64Array(cash.length + 1);
    this.rates = new Float64Array(cash.length + 1);
    this.point = new Float64Array(cash.length);
  }

  take({ values, value }: CashMix): void {
    const { plan, cash, scales, bases, rates } = this;
    for (let i = 0; i < cash.length; i++) {
      const { shareOf } = plan.items[cash[i]];
      bases[i] = scales[i] * fixedPart(values, cash[i], shareOf, plan.salary);
      rates[i] = shareOf === plan.salary ? scales[i] * values[cash[i]] : 0;
    }
    bases[cash.length] = value.base;
    rates[cash.length] = value.rate;
  }

  logDeclinesAt(salary: number): number {
    const { offsets, knots, bases, rates, point } = this;
    const size = point.length;
    const value = bases[size] + rates[size] * salary;
    const place = (Math.log(value) - this.first) * this.density;
    const piece = place < 1 ? 0 : Math.min(PIECES - 1, place | 0);
    const terms = termsIn(size);
    let at = piece * terms;
    let below = knots[at];
    let above = knots[at++ + terms];
    for (let i = 0; i < size; i++) {
      const own = (bases[i] + rates[i] * salary) / value - offsets[i];
      point[i] = own;
      let slopeBelow = knots[at];
      let slopeAbove = knots[at++ + terms];
      for (let j = 0; j <= i; j++) {
        slopeBelow += knots[at] * point[j];
        slopeAbove += knots[at++ + terms] * point[j];
      }
      below += slopeBelow * own;
      above += slopeAbove * own;
    }
    return below + (place - piece) * (above - below);
  }
}

/** The best package so far in each bin of cost. */
class Bins {
  private readonly logDeclines = new Float64Array(COST_BINS + 1).fill(Infinity);
  private readonly costs = new Float64Array(COST_BINS + 1);
  private readonly ranges = new Int32Array(COST_BINS + 1);
  private readonly steps = new Float64Array(COST_BINS + 1);
  private readonly spread: Spread;

  constructor(spread: Spread) {
    this.spread = spread;
  }

  offer(cost: number, logDeclines: number, range: number, step: number): void {
    const bin = ((((cost - this.spread.middle) / this.spread.reach + 1) * COST_BINS + 1) / 2) | 0;
    if (!(logDeclines < this.logDeclines[bin] - SAME_DECLINES)) return;
    this.logDeclines[bin] = logDeclines;
    this.costs[bin] = cost;
    this.ranges[bin] = range;
    this.steps[bin] = step;
  }

  /** The packages on the lower hull. The approximation may misjudge a near tie, so the runners-up are kept too. */
  leaders(): { range: number; step: number }[] {
    const { logDeclines, costs, ranges, steps } = this;
    const taken = new Uint8Array(costs.length);
    return [0, 1].flatMap(() => {
      // Only a package with fewer declines than every cheaper one can be on the hull.
      const falling: (Tradeoff & { bin: number })[] = [];
      for (let bin = 0, least = Infinity; bin < costs.length; bin++) {
        if (taken[bin] || logDeclines[bin] >= least) continue;
        least = logDeclines[bin];
        falling.push({ cost: costs[bin], declines: Math.exp(least), bin });
      }
      const hull = lowerHull(falling).map(({ bin }) => bin);
      for (const bin of hull) taken[bin] = 1;
      return spanning(hull.length, MOST_PROMISING).map((k) => ({ range: ranges[hull[k]], step: steps[hull[k]] }));
    });
  }
}

const costAt = ({ first, step }: Steps, { cost }: CashMix, at: number): number =>
  cost.base + cost.rate * (first + at * step);

/** The values of the packages that are the best at some price of a decline, by the approximation above. */
export function promisingPackages(problem: JobChoices, perks: number[], ranges: MixRange[]): number[][] {
  const { space } = problem;
  const { salaries } = space;
  const approximation = new Approximation(problem, perks, ranges);
  const bins = new Bins(
    spreadBetween(
      ranges.reduce((least, { mix, from }) => Math.min(least, costAt(salaries, mix, from)), Infinity),
      ranges.reduce((most, { mix, to }) => Math.max(most, costAt(salaries, mix, to)), -Infinity),
    ),
  );
  const screen = (range: number, steps: number[]): void => {
    const { mix } = ranges[range];
    approximation.take(mix);
    for (const step of steps)
      bins.offer(
        costAt(salaries, mix, step),
        approximation.logDeclinesAt(salaries.first + step * salaries.step),
        range,
        step,
      );
  };
  const isMany = ranges.length > FEW_RANGES;
  for (let k = 0; k < ranges.length; k++) {
    const { from, to } = ranges[k];
    screen(k, isMany ? [from, (from + to) >> 1, to] : stepsOf(ranges[k]));
  }
  if (isMany) for (const k of new Set(bins.leaders().map(({ range }) => range))) screen(k, stepsOf(ranges[k]));
  return bins.leaders().map(({ range, step }) => packageAt(space, ranges[range].mix, perks, step));
}
