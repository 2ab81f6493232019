import { jobKey } from '../../inputs/company/job.ts';
import type { Requisition } from '../../inputs/company/records.ts';
import { groupBy } from '../../model/collections/group-by.ts';
import { sum } from '../../model/numerics/vectors.ts';
import { compareText } from '../../text/labels.ts';
import type { Pace } from '../planner.ts';

// A bundle is the requisitions of one job. They share a package, so they are advised, stored and reused together.

/** A job with more requisitions has several bundles, so that calls can share them. */
const MOST_IN_BUNDLE = 100;

/** The positions of each bundle's requisitions. A batch of whole bundles gives the same bundles again. */
export function bundlesOf(requisitions: Requisition[], positions: number[]): number[][] {
  return [...groupBy(positions, (k) => jobKey(requisitions[k].job))]
    .sort(([a], [b]) => compareText(a, b))
    .flatMap(([, same]) =>
      Array.from({ length: Math.ceil(same.length / MOST_IN_BUNDLE) }, (_, k) =>
        same.slice(k * MOST_IN_BUNDLE, (k + 1) * MOST_IN_BUNDLE),
      ),
    );
}

/** A call that has less work than this spends more on reading the company and the model than on its requisitions. */
const LEAST_SECONDS = 1;

/** Even a bundle that fails is looked for in the cache. */
const BUNDLE_SECONDS = 0.002;

/** Shares whole bundles among calls of about equal length, and gives the positions of each call's requisitions. */
export function planBatches(bundles: number[][], secondsOf: (bundle: number[]) => number, pace: Pace): number[][] {
  const seconds = bundles.map((bundle) => BUNDLE_SECONDS + secondsOf(bundle));
  const total = sum(seconds);
  const worthwhile = Math.min(pace.mostParts, Math.floor(total / Math.max(pace.leastSeconds, LEAST_SECONDS)));
  const calls = pace.forcedBatches ?? Math.max(1, worthwhile, Math.ceil(total / pace.longestSeconds));
  const batches = Array.from({ length: calls }, (): number[] => []);
  let before = 0;
  for (const [k, bundle] of bundles.entries()) {
    batches[Math.floor((calls * (before + seconds[k] / 2)) / total)].push(...bundle);
    before += seconds[k];
  }
  return batches.filter(({ length }) => length > 0);
}
