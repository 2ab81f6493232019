import { commonest } from '../../text/commonest.ts';
import type { JobTableName, UnknownLabels } from '../../warnings/catalogue/company/job-tables.ts';
import type { Warning } from '../../warnings/warning.ts';
import { warning } from '../../warnings/warning.ts';
import { indexByJob, JOB_PARTS } from '../company/job.ts';
import type { Company, Job } from '../company/records.ts';
import { labelsOf, nearestLabel } from '../company/spelling.ts';
import { addTo, type Tally } from '../logs/tally.ts';
import type { AppliedCrosswalk } from './apply.ts';
import { missingRows, unmatchedParts } from './warnings.ts';

// Warnings about the jobs of one table that another table lacks.

interface JobTable {
  name: JobTableName;
  rows: { job: Job }[];
}

/** More labels than this that a table lacks are summed up, since one cause is then likely. */
const LABELS_NAMED = 5;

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

/** How many of some rows lack a row of a table, and their jobs. */
function gapOf(rows: { job: Job }[], lacking: { job: Job }[], to: JobTable) {
  const jobs: Tally = new Map();
  for (const { job } of lacking) addTo(jobs, JOB_PARTS.flatMap((part) => job[part] ?? []).join(', ') || 'no job');
  const unmapped = JOB_PARTS.filter(
    (part) => rows.every(({ job }) => job[part] === null) && to.rows.every(({ job }) => job[part] !== null),
  );
  return { table: to.name, count: lacking.length, jobs: commonest(jobs), unmapped };
}

function uncoveredOffers(offers: { job: Job }[], to: JobTable): Warning[] {
  const find = indexByJob(to.rows);
  const lacking = to.rows.length > 0 ? offers.filter(({ job }) => !find(job)) : [];
  if (lacking.length === 0) return [];
  const unknown = unknownLabels(lacking, to, JOB_PARTS);
  return [warning('jobs_not_covered', { ...gapOf(offers, lacking, to), noun: 'offer', unknown })];
}

/** `theirs` are the team's own rows of the table, as it names them. */
function unmatchedRoles(
  roles: { job: Job }[],
  to: JobTable,
  folder: 'benchmarks' | 'bands',
  theirs: { job: Job }[],
): Warning[] {
  if (to.rows.length === 0) return [];
  const [find, partsOf] = [indexByJob(to.rows), unmatchedParts(to.rows)];
  // A published table has warnings of its own, and its figure for the whole country is meant for any place.
  const lacking = roles.filter(({ job }) => !find(job) || (theirs.length > 0 && partsOf(job).length > 0));
  if (lacking.length === 0) return [];
  const rows = missingRows(
    folder,
    lacking.map(({ job }) => job),
    partsOf,
    theirs.length > 0 ? theirs : to.rows,
  );
  return [warning('roles_unmatched', { ...gapOf(roles, lacking, to), rows })];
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
  { theirs }: AppliedCrosswalk,
): Warning[] {
  const [survey, ranges]: JobTable[] = [
    { name: 'benchmarks', rows: benchmarks },
    { name: 'pay bands', rows: bands },
  ];
  const unreferenced = offers.filter(({ referencePay }) => referencePay === null);
  return [
    ...unmatchedRoles(requisitions, survey, 'benchmarks', theirs.benchmarks),
    ...unmatchedRoles(requisitions, ranges, 'bands', theirs.bands),
    ...uncoveredOffers(unreferenced, benchmarks.length > 0 ? survey : ranges),
    ...misspelt(requisitions, { name: 'offers', rows: offers }, JOB_PARTS),
    ...misspelt(requisitions, { name: 'hiring logs', rows: levels }, ['level']),
  ];
}
