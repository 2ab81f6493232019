import { counted } from '../../text/format.ts';
import { quote } from '../../text/quote.ts';
import { addTo, describeTally, type Tally } from '../logs/tally.ts';
import { indexByJob, JOB_PARTS } from './job.ts';
import type { Company, Job } from './records.ts';
import { nearestLabel } from './spelling.ts';

// Warnings about the jobs of one table that another table lacks.

interface JobTable {
  name: string;
  rows: { job: Job }[];
}

const PART_NAMES = { family: 'job family', level: 'level', location: 'location' };

/** More labels than this that a table lacks are summed up, since one cause is then likely. */
const LABELS_NAMED = 5;

const labelsOf = (rows: { job: Job }[], part: keyof Job): string[] => [
  ...new Set(rows.flatMap(({ job }) => job[part] ?? [])),
];

/** The labels of some rows that a table never uses, each with the nearest that it does. */
function unknownLabels(from: JobTable, to: JobTable, parts: readonly (keyof Job)[] = JOB_PARTS): string[] {
  return parts.flatMap((part) => {
    const known = labelsOf(to.rows, part);
    const unknown = known.length > 0 ? labelsOf(from.rows, part).filter((label) => !known.includes(label)) : [];
    const named = unknown.sort().slice(0, LABELS_NAMED);
    const sentences = named.map((label) => {
      const near = nearestLabel(label, known);
      return `The ${PART_NAMES[part]} ${quote(label)} is not in the ${to.name}.${near ? ` Is it ${quote(near)}?` : ''}`;
    });
    const more = unknown.length - named.length;
    return more > 0 ? [...sentences, `Nor are ${more} more.`] : sentences;
  });
}

function uncovered(rows: { job: Job }[], noun: string, to: JobTable): string[] {
  const find = indexByJob(to.rows);
  const lacking = to.rows.length > 0 ? rows.filter(({ job }) => !find(job)) : [];
  if (lacking.length === 0) return [];
  const jobs: Tally = new Map();
  for (const { job } of lacking) addTo(jobs, JOB_PARTS.flatMap((part) => job[part] ?? []).join(', ') || 'no job');
  const unmapped = JOB_PARTS.filter(
    (part) => rows.every(({ job }) => job[part] === null) && to.rows.every(({ job }) => job[part] !== null),
  ).map(
    (part) => `The ${to.name} go by ${PART_NAMES[part]}, and the ${noun}s give none. Map it under ${noun}s.columns.`,
  );
  const causes = [...unmapped, ...unknownLabels({ name: noun, rows: lacking }, to)];
  return [
    [`The ${to.name} have no row for ${counted(lacking.length, noun)}: ${describeTally(jobs)}.`, ...causes].join(' '),
  ];
}

/** Labels of the requisitions that a table of the past never uses, where it has another that they may be spelt from. */
function misspelt(requisitions: JobTable, past: JobTable, parts: readonly (keyof Job)[]): string[] {
  return unknownLabels(requisitions, past, parts)
    .filter((sentence) => sentence.endsWith('?'))
    .map((sentence) => `${sentence} The requisitions use the first spelling.`);
}

/** `levels` are those of the hiring logs. */
export function coverageWarnings(
  { requisitions, offers, benchmarks, bands }: Company,
  levels: { job: Job }[],
): string[] {
  const [survey, ranges] = [
    { name: 'benchmarks', rows: benchmarks },
    { name: 'pay bands', rows: bands },
  ];
  const unreferenced = offers.filter(({ referencePay }) => referencePay === null);
  const roles = { name: 'requisitions', rows: requisitions };
  return [
    ...uncovered(requisitions, 'requisition', survey),
    ...uncovered(requisitions, 'requisition', ranges),
    ...uncovered(unreferenced, 'offer', benchmarks.length > 0 ? survey : ranges),
    ...misspelt(roles, { name: 'offers', rows: offers }, JOB_PARTS),
    ...misspelt(roles, { name: 'hiring logs', rows: levels }, ['level']),
  ];
}
