import { FACTORS, type Factor, type JobLabels } from '../acceptance/observations.ts';
import { evenly } from '../numerics/evenly.ts';

/** The parts that a record shares with a job, from the most alike to the least. */
const LIKENESS: Factor[][] = [[...FACTORS], ['family', 'level'], ['family'], ['level']];

/** The records most like a job of which there are at least `enough`, or else all. */
function mostAlike<T extends { job: JobLabels }>(records: T[], job: JobLabels, enough: number): T[] {
  for (const shared of LIKENESS) {
    const alike = records.filter((record) => shared.every((part) => record.job[part] === job[part]));
    if (alike.length >= enough) return alike;
  }
  return records;
}

/** Fewer pools than this say little of what a job's finalists are like, and more than this add nothing. */
const POOLS = { enough: 10, most: 40 };

/** With no past pool, a role is taken to have one finalist, rated at the middle of the scale. */
export const ASSUMED_UTILITY = 0.5;

/** The past pools that stand in for a job's finalists, in an order that no order of rows changes. */
export function standInPools(past: { job: JobLabels; utilities: number[] }[], job: JobLabels): number[][] {
  const rated = past.filter(({ utilities }) => utilities.length > 0);
  const pools = mostAlike(rated, job, POOLS.enough)
    .map(({ utilities }) => utilities.toSorted((a, b) => b - a))
    .sort((a, b) => a.length - b.length || a.reduce((order, utility, j) => order || utility - b[j], 0));
  const offset = Math.floor(pools.length / Math.min(pools.length, POOLS.most) / 2);
  return evenly(pools.length, POOLS.most).map((k) => pools[k + offset]);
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
