import { Z_95 } from '../numerics/critical-values.ts';

/** The sums of a one-way analysis of variance, over the finalists who have two or more ratings on one attribute. */
export interface RatingSums {
  finalists: number;
  ratings: number;
  /** Sums over finalists, where n is a finalist's number of ratings and T their total: Σn², ΣT and ΣT²/n. */
  squaredCounts: number;
  total: number;
  between: number;
  /** The sum of the squared ratings. */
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

/** With fewer finalists than this, the correlation is too imprecise to report. */
const LEAST_FINALISTS = 10;
/** A mean square below this is rounding error. */
const NO_VARIANCE = 1e-12;

/**
 * Computes the one-way random effects intraclass correlation (Shrout and Fleiss, case 1). The interval uses Fisher's
 * normal approximation to ln F.
 */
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
