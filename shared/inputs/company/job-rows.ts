import type { Place } from '../../errors.ts';
import { oldestFirst } from '../../formats/file-order.ts';
import { foldLabel } from '../../text/labels.ts';
import { warning } from '../../warnings/warning.ts';
import { describeJob, JOB_PARTS } from './job.ts';
import type { Job } from './records.ts';
import { concatReadings, discount, type Reading, reject, rowAt } from './rows.ts';

/** Equal for two jobs whose labels differ only in case and spacing. */
export const foldedJobKey = (job: Job): string => JSON.stringify(JOB_PARTS.map((part) => foldLabel(job[part] ?? '')));

interface JobRow {
  job: Job;
  asOf?: number | null;
  place: Place;
}

/**
 * Leaves one row for each job: the latest by its date, then that of the newest file. Rows of one file and date that
 * disagree are all set aside, since nothing tells which is right.
 */
export function oneRowForEachJob<T extends JobRow>(readings: Reading<T>[], figures: (row: T) => unknown[]): Reading<T> {
  const all = concatReadings(readings);
  const byJob = new Map<string, T[]>();
  for (const row of all.records) {
    const key = foldedJobKey(row.job);
    if (!byJob.get(key)?.push(row)) byJob.set(key, [row]);
  }
  const files = oldestFirst([...new Set(all.records.map(({ place }) => rowAt(place).file))].map((file) => ({ file })));
  const ranks = new Map(files.map(({ file }, rank) => [file, rank]));
  const rankOf = ({ place }: T): number => ranks.get(rowAt(place).file) ?? 0;
  const differ = (a: T, b: T): boolean => figures(a).join() !== figures(b).join();
  const overruled: [T, T][] = [];
  all.records = [...byJob.values()].flatMap((rows) => {
    const last = rows
      .toSorted((a, b) => rankOf(a) - rankOf(b))
      .reduce((a, b) => ((a.asOf ?? -Infinity) > (b.asOf ?? -Infinity) ? a : b));
    const peers = rows.filter(({ asOf, place }) => asOf === last.asOf && place.file === last.place.file);
    const rival = peers.find((row) => differ(row, last));
    if (!rival) {
      const older = rows.find((row) => row.asOf === last.asOf && differ(row, last));
      if (older) overruled.push([older, last]);
      discount(all, 'repeated', rows.length - 1);
      return [last];
    }
    discount(all, 'repeated', rows.length - peers.length);
    for (const row of peers) {
      const { line } = (differ(row, last) ? last : rival).place;
      const remedy = 'Keep one row, or map the column that tells them apart to job_family, job_level or location.';
      reject(all, row.place, `Line ${line} gives other figures for ${describeJob(row.job)}. ${remedy}`);
    }
    return [];
  });
  if (overruled.length > 0) {
    const [older, later] = overruled[0].map(({ place }) => rowAt(place));
    all.warnings.push(
      warning(
        'files_disagree',
        { count: overruled.length, noun: 'job', line: older.line, later },
        { file: older.file },
      ),
    );
  }
  return all;
}
