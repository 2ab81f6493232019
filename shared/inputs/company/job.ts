import { groupBy } from '../../model/collections/group-by.ts';
import { oncePerJob } from '../../model/collections/per-job.ts';
import { compareText } from '../../text/labels.ts';
import { quote } from '../../text/quote.ts';
import type { Job } from './records.ts';

export const JOB_PARTS = ['family', 'level', 'location'] as const;

/** Whether a label such as "All levels" stands for every value of its part. */
export const meansAll = (label: string): boolean =>
  /^(\*|(all|any)( (job|role|level|location|famil)\w*)?)$/i.test(label);

/** A band for a job's own level says more of its pay than a benchmark that covers every level. */
export const bandOutranks = (band: { job: Job } | undefined, benchmark: { job: Job }): boolean =>
  benchmark.job.level === null && band !== undefined && band.job.level !== null;

/** Equal for two jobs only if all their parts are. */
export const jobKey = ({ family, level, location }: Job): string => JSON.stringify([family, level, location]);

/** The rows of each job, in the order of the jobs' keys, which no order of the rows changes. */
export function groupByJob<T extends { job: Job }>(rows: T[]): T[][] {
  const keyOf = oncePerJob(jobKey);
  const groups = groupBy(rows, ({ job }) => keyOf(job));
  return [...groups].sort(([a], [b]) => compareText(a, b)).map(([, ofJob]) => ofJob);
}

/** A job as a message names it. */
export function describeJob(job: Job): string {
  const parts = JOB_PARTS.flatMap((part) => job[part] ?? []);
  return parts.length > 0 ? quote(parts.join(', ')) : 'any job';
}

/** The parts that a row may leave out, the most specific row first. A family says more than a level or a location. */
const OMISSIONS: (keyof Job)[][] = [
  [],
  ['location'],
  ['level'],
  ['family'],
  ['level', 'location'],
  ['family', 'location'],
  ['family', 'level'],
  ['family', 'level', 'location'],
];

/** Returns a function that finds the most specific of some rows that holds for a job. */
export function indexByJob<T extends { job: Job }>(rows: T[]): (job: Job) => T | undefined {
  const byKey = new Map(rows.map((row) => [jobKey(row.job), row]));
  return oncePerJob((job) => {
    for (const omitted of OMISSIONS) {
      const wider = { ...job };
      for (const part of omitted) wider[part] = null;
      const found = byKey.get(jobKey(wider));
      if (found) return found;
    }
    return undefined;
  });
}
