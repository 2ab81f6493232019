import { groupBy } from '../../model/collections/group-by.ts';
import type { MissingRow } from '../../warnings/catalogue/company/crosswalk.ts';
import { type Warning, warning } from '../../warnings/warning.ts';
import { indexByJob, JOB_PARTS } from '../company/job.ts';
import type { Company, Job } from '../company/records.ts';
import { closestLabel, labelsOf } from '../company/spelling.ts';
import type { AppliedCrosswalk } from './apply.ts';
import { keyOf, PART_COLUMNS } from './rows.ts';

const csvCell = (text: string): string => (/[",\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text);

/**
 * Returns a function that gives the parts of a job whose labels a table never uses, where they keep it from a row. It
 * may then have no row, or only one for all places, levels or families.
 */
export function unmatchedParts(rows: { job: Job }[]): (job: Job) => (keyof Job)[] {
  const find = indexByJob(rows);
  const checks = JOB_PARTS.map((part) => {
    const naming = rows.filter(({ job }) => job[part] !== null);
    const findUnderAny = indexByJob(naming.map(({ job }) => ({ job: { ...job, [part]: null } })));
    return { part, known: new Set(labelsOf(naming, part)), findUnderAny };
  });
  return (job) =>
    checks.flatMap(({ part, known, findUnderAny }) => {
      const label = job[part];
      if (label === null || known.size === 0 || known.has(label)) return [];
      return !find(job) || findUnderAny(job) ? [part] : [];
    });
}

/** The rows of the crosswalk that would match some jobs, each with the nearest of the table's own labels. */
export function missingRows(
  table: 'benchmarks' | 'bands',
  jobs: Job[],
  partsOf: (job: Job) => (keyof Job)[],
  theirs: { job: Job }[],
): MissingRow[] {
  return JOB_PARTS.flatMap((part) => {
    const labels = new Set(jobs.flatMap((job) => (partsOf(job).includes(part) ? (job[part] ?? []) : [])));
    const known = labelsOf(theirs, part);
    return [...labels].sort().map((ours) => {
      const near = closestLabel(ours, known);
      const cells = [table, PART_COLUMNS[part], ours, near ?? '', '', near ? 'guess' : 'unknown'];
      return { part, ours, near, csv: cells.map(csvCell).join(',') };
    });
  });
}

/** Asks for a check of each guess that an open role rests on. */
export function guessWarnings({ requisitions }: Company, { rows }: AppliedCrosswalk): Warning[] {
  const open = new Set(requisitions.flatMap(({ job }) => JOB_PARTS.map((part) => keyOf(part, job[part]))));
  const guesses = rows.filter(({ guessed, part, ours }) => guessed && open.has(keyOf(part, ours)));
  return [...groupBy(guesses, ({ place }) => place.file)].map(([file, own]) => {
    const keys = new Set(own.map(({ part, ours }) => keyOf(part, ours)));
    const roles = requisitions.filter(({ job }) => JOB_PARTS.some((part) => keys.has(keyOf(part, job[part])))).length;
    const listed = own.map(({ table, ours, theirs, place }) => ({ table, ours, theirs, line: place.line ?? 0 }));
    return warning('crosswalk_guessed', { roles, guesses: listed.sort((a, b) => a.line - b.line) }, { file });
  });
}
