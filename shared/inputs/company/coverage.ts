import { commonest } from '../../text/commonest.ts';
import type { JobTableName, UnknownLabels } from '../../warnings/catalogue/company/job-tables.ts';
import type { Warning } from '../../warnings/warning.ts';
import { warning } from '../../warnings/warning.ts';
import { addTo, type Tally } from '../logs/tally.ts';
import { indexByJob, JOB_PARTS } from './job.ts';
import type { Company, Job } from './records.ts';
import { nearestLabel } from './spelling.ts';

// Warnings about the jobs of one table that another table lacks.

interface JobTable {
  name: JobTableName;
  rows: { job: Job }[];
}

/** More labels than this that a table lacks are summed up, since one cause is then likely. */
const LABELS_NAMED = 5;

const labelsOf = (rows: { job: Job }[], part: keyof Job): string[] => [
  ...new Set(rows.flatMap(({ job }) => job[part] ?? [])),
];

/** The labels of some rows that a table never uses, each with the nearest that it does. */
function unknownLabels(rows: { job: Job }[], to: JobTable, parts: readonly (keyof Job)[]): UnknownLabels[] {
  return parts.map((part) => {
    const known = labelsOf(to.rows, part);
    const unknown = known.length > 0 ? labelsOf(rows, part).filter((label) => !known.includes(label)) : [];
    const named = unknown
      .sort()
      .slice(0, LABELS_NAMED)
      .map((label) => ({ part, label, near: nearestLabel(label, known) }));
    return { named, more: unknown.length - named.length };
  });
}

function uncovered(rows: { job: Job }[], noun: 'requisition' | 'offer', to: JobTable): Warning[] {
  const find = indexByJob(to.rows);
  const lacking = to.rows.length > 0 ? rows.filter(({ job }) => !find(job)) : [];
  if (lacking.length === 0) return [];
  const jobs: Tally = new Map();
  for (const { job } of lacking) addTo(jobs, JOB_PARTS.flatMap((part) => job[part] ?? []).join(', ') || 'no job');
  const unmapped = JOB_PARTS.filter(
    (part) => rows.every(({ job }) => job[part] === null) && to.rows.every(({ job }) => job[part] !== null),
  );
  const unknown = unknownLabels(lacking, to, JOB_PARTS);
  return [
    warning('jobs_not_covered', {
      table: to.name,
      noun,
      count: lacking.length,
      jobs: commonest(jobs),
      unmapped,
      unknown,
    }),
  ];
}

/** Warns of each label of the requisitions that a table of the past never uses, if the table has a similar one. */
function misspelt(requisitions: { job: Job }[], past: JobTable, parts: readonly (keyof Job)[]): Warning[] {
  return unknownLabels(requisitions, past, parts)
    .flatMap(({ named }) => named.filter(({ near }) => near))
    .map((label) => warning('job_misspelt', { table: past.name, ...label }));
}

/** `levels` are those of the hiring logs. */
export function coverageWarnings(
  { requisitions, offers, benchmarks, bands }: Company,
  levels: { job: Job }[],
): Warning[] {
  const [survey, ranges]: JobTable[] = [
    { name: 'benchmarks', rows: benchmarks },
    { name: 'pay bands', rows: bands },
  ];
  const unreferenced = offers.filter(({ referencePay }) => referencePay === null);
  return [
    ...uncovered(requisitions, 'requisition', survey),
    ...uncovered(requisitions, 'requisition', ranges),
    ...uncovered(unreferenced, 'offer', benchmarks.length > 0 ? survey : ranges),
    ...misspelt(requisitions, { name: 'offers', rows: offers }, JOB_PARTS),
    ...misspelt(requisitions, { name: 'hiring logs', rows: levels }, ['level']),
  ];
}
