import { FACTORS, type Factor, type JobLabels } from '../acceptance/observations.ts';
import { groupBy } from '../collections/group-by.ts';
import { memoize } from '../collections/memoize.ts';
import { oncePerJob } from '../collections/per-job.ts';
import { evenly } from '../numerics/evenly.ts';

/** The parts that a pool's job shares with another, from the most alike to the least. */
const LIKENESS: Factor[][] = [[...FACTORS], ['family', 'level'], ['family'], ['level'], []];

/** Fewer pools than this say little of what a job's finalists are like, and more than this add nothing. */
const POOLS = { enough: 10, most: 40 };

/** With no past pool, a role is taken to have one finalist, rated at the middle of the scale. */
export const ASSUMED_UTILITY = 0.5;

type PastPool = { job: JobLabels; utilities: number[] };

/** Some of the pools, in an order that no order of rows changes. */
function sampleOf(past: PastPool[]): number[][] {
  const pools = past
    .map(({ utilities }) => utilities.toSorted((a, b) => b - a))
    .sort((a, b) => a.length - b.length || a.reduce((order, utility, j) => order || utility - b[j], 0));
  const offset = Math.floor(pools.length / Math.min(pools.length, POOLS.most) / 2);
  return evenly(pools.length, POOLS.most).map((k) => pools[k + offset]);
}

/** Returns a function that gives the past pools that stand in for a job's finalists: the most alike of which there are enough, or else all. */
export function standInFinder(past: PastPool[]): (job: JobLabels) => number[][] {
  const rated = past.filter(({ utilities }) => utilities.length > 0);
  const keyOf = (job: JobLabels, likeness: number): string =>
    JSON.stringify(LIKENESS[likeness].map((part) => job[part]));
  const groupsAt = memoize((likeness: number) => {
    const keyOfJob = oncePerJob((job) => keyOf(job, likeness));
    return groupBy(rated, ({ job }) => keyOfJob(job));
  });
  const alike = (likeness: number, key: string): PastPool[] => groupsAt(likeness).get(key) ?? [];
  const sampleAt = memoize((likeness: number, key: string) => sampleOf(alike(likeness, key)));
  return (job) => {
    const likeness = LIKENESS.findIndex(
      (shared, k) => shared.length === 0 || alike(k, keyOf(job, k)).length >= POOLS.enough,
    );
    return sampleAt(likeness, keyOf(job, likeness));
  };
}

/** The golden ratio's fractional part spreads successive picks evenly over 0..1. */
const GOLDEN = (Math.sqrt(5) - 1) / 2;

/** Versions of a pool in which the unrated finalists take ratings from past finalists, else from the rated ones. */
export function completePool(utilities: (number | null)[], standIns: number[][]): number[][] {
  const rated = utilities.filter((utility) => utility !== null);
  if (rated.length === utilities.length) return [rated];
  const known = standIns.length > 0 ? standIns.flat() : rated;
  const ratings = known.length > 0 ? known.toSorted((a, b) => a - b) : [ASSUMED_UTILITY];
  return Array.from({ length: POOLS.most }, (_, version) => {
    let unrated = 0;
    return utilities.map((utility) => {
      if (utility !== null) return utility;
      const share = ((version + 0.5) / POOLS.most + GOLDEN * unrated ** 2 + version * GOLDEN * unrated++) % 1;
      return ratings[Math.floor(share * ratings.length)];
    });
  });
}
