import { Z_95 } from '../numerics/critical-values.ts';

/** The sums of a one-way analysis of variance, over the finalists who have two or more ratings on one attribute. */
export interface RatingSums {
  finalists: number;
  ratings: number;
  /** Over the finalists: the squares of their counts of ratings, their totals, and their squared totals over their counts. */
  squaredCounts: number;
  total: number;
  between: number;
  /** The squares of all the ratings. */
  squares: number;
}

export const noRatings = (): RatingSums => ({
  finalists: 0,
  ratings: 0,
  squaredCounts: 0,
  total: 0,
  between: 0,
  squares: 0,
});

export function addRatings(sums: RatingSums, ratings: number[]): void {
  const count = ratings.length;
  if (count < 2) return;
  let total = 0;
  for (const rating of ratings) {
    total += rating;
    sums.squares += rating ** 2;
  }
  sums.finalists++;
  sums.ratings += count;
  sums.squaredCounts += count ** 2;
  sums.total += total;
  sums.between += total ** 2 / count;
}

export interface Agreement {
  /** ICC(1), with its 95% interval, and ICC(1, k). */
  single: { estimate: number; low: number; high: number };
  ofMean: number;
  withinSd: number;
}

/** With fewer finalists than this, a correlation says nothing. */
const LEAST_FINALISTS = 10;
/** A mean square below this is rounding. */
const NO_VARIANCE = 1e-12;

/** Shrout and Fleiss's intraclass correlation, case 1. The interval takes ln F as normal, after Fisher. */
export function intraclassCorrelation(sums: RatingSums): Agreement | undefined {
  const { finalists, ratings, squaredCounts, total, between, squares } = sums;
  const [betweenDf, withinDf] = [finalists - 1, ratings - finalists];
  const betweenSquare = Math.max(0, between - total ** 2 / ratings) / betweenDf;
  const withinSquare = Math.max(0, squares - between) / withinDf;
  if (finalists < LEAST_FINALISTS || betweenSquare + withinSquare < NO_VARIANCE) return undefined;
  const usualCount = (ratings - squaredCounts / ratings) / betweenDf;
  const correlation = (factor: number): number =>
    (factor * betweenSquare - withinSquare) / (factor * betweenSquare + (usualCount - 1) * withinSquare);
  const reach = Math.exp(Z_95 * Math.sqrt(2 / betweenDf + 2 / withinDf));
  return {
    single: { estimate: correlation(1), low: correlation(1 / reach), high: correlation(reach) },
    ofMean: betweenSquare > withinSquare ? 1 - withinSquare / betweenSquare : 0,
    withinSd: Math.sqrt(withinSquare),
  };
}
