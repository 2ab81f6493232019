import { DRAWS } from '../acceptance/draws.ts';
import { type Interval, summarizeDraws } from '../numerics/credible-interval.ts';
import { declinesAt, type PricedPackage } from './package-search.ts';

/** A package's cost and expected declines for one hire, and its chances in draws that are the job's own. */
export type Drawn = Pick<PricedPackage, 'cost' | 'declines' | 'accepts'>;

/** Some openings of one job, with a package for them. */
export interface Openings {
  openings: number;
  offered: Drawn;
}

/** The same, beside the job's usual package. */
export interface Change extends Openings {
  reference: number;
  usual: Drawn;
}

/** A weighted sum of expected declines. Its mean is the sum of the packages' own, so that the rows add up to it. */
function sumDeclines(terms: [weight: number, offered: Drawn][], constant = 0): Interval {
  const draws = new Float64Array(DRAWS).fill(constant);
  let mean = constant;
  for (const [weight, { declines, accepts }] of terms) {
    mean += weight * declines;
    for (let d = 0; d < DRAWS; d++) draws[d] += weight * declinesAt(accepts[d]);
  }
  const { low, high } = summarizeDraws(draws);
  return { mean, low: Math.min(low, mean), high: Math.max(high, mean) };
}

export const costOfFilling = (all: Openings[]): number =>
  all.reduce((total, { openings, offered }) => total + openings * offered.cost, 0);

export const declinesInFilling = (all: Openings[]): Interval =>
  sumDeclines(all.map(({ openings, offered }) => [openings, offered]));

export interface Comparison {
  usualCost: number;
  cost: number;
  usualDeclines: Interval;
  declines: Interval;
  /** The declines with the packages, less those with the usual ones. */
  change: Interval;
  /** The usual packages' loss less theirs, in money a year. Null where a decline has no price. */
  gain: Interval | null;
}

/** Compares the filling of some openings with given packages and with the usual ones. `price` is K. */
export function compareWithUsual(changes: Change[], price: number | null): Comparison {
  const asUsual = changes.map(({ openings, usual }) => ({ openings, offered: usual }));
  const [usualCost, cost] = [costOfFilling(asUsual), costOfFilling(changes)];
  const moved = changes.filter(({ offered, usual }) => offered.declines !== usual.declines);
  const differences = (weightOf: (change: Change) => number): [number, Drawn][] =>
    moved.flatMap((one): [number, Drawn][] => [
      [weightOf(one), one.offered],
      [-weightOf(one), one.usual],
    ]);
  return {
    usualCost,
    cost,
    usualDeclines: declinesInFilling(asUsual),
    declines: declinesInFilling(changes),
    change: sumDeclines(differences(({ openings }) => openings)),
    gain:
      price === null
        ? null
        : sumDeclines(
            differences(({ openings, reference }) => -price * reference * openings),
            usualCost - cost,
          ),
  };
}
