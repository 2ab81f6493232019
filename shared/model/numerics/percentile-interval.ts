import normalCdf from '@stdlib/stats-base-dists-normal-cdf';
import tQuantile from '@stdlib/stats-base-dists-t-quantile';

/** The share that a 95% interval leaves on each side. */
const TAIL = 0.025;

/**
 * With few clusters a percentile interval is too narrow. Hesterberg's expanded percentile interval thins each tail by
 * as much as Student's t would widen a normal interval. `clusters` is 0 where single observations were resampled.
 */
function tailFor(clusters: number): number {
  if (clusters < 2) return TAIL;
  return normalCdf(tQuantile(TAIL, clusters - 1) * Math.sqrt(clusters / (clusters - 1)), 0, 1);
}

/** Returns the fewest resamples for which a 95% percentile interval exists. */
export function resamplesNeeded(clusters: number): number {
  return Math.ceil(1 / tailFor(clusters)) - 1;
}

/** The bootstrap's 95% percentile interval, from the order statistics at (B + 1) times each tail. Null with too few. */
export function percentileInterval(values: number[], clusters: number): [number, number] | null {
  const rank = Math.floor(tailFor(clusters) * (values.length + 1)) - 1;
  if (rank < 0) return null;
  const sorted = values.toSorted((a, b) => a - b);
  return [sorted[rank], sorted[sorted.length - 1 - rank]];
}
