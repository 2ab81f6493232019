import { type Commonest, listCommonest } from '../../../text/commonest.ts';
import { counted } from '../../../text/format.ts';
import { quote } from '../../../text/quote.ts';
import { caution } from '../kind.ts';

// Warnings about the tables that describe jobs: surveys, published wages, pay bands, employees and requisitions.

const PART_NAMES = { family: 'job family', level: 'level', location: 'location' };
export type JobPart = keyof typeof PART_NAMES;

export type JobTableName = 'benchmarks' | 'pay bands' | 'offers' | 'hiring logs';

/** A label that a table never uses, with the nearest one that it does use. */
export interface UnknownLabel {
  part: JobPart;
  label: string;
  near?: string;
}

/** The first few unknown labels of one part of a job, and how many more there are. */
export interface UnknownLabels {
  named: UnknownLabel[];
  more: number;
}

export interface Uncovered {
  table: JobTableName;
  noun: 'requisition' | 'offer';
  count: number;
  jobs: Commonest;
  /** The parts that every row of the table gives, and that no requisition or offer does. */
  unmapped: JobPart[];
  unknown: UnknownLabels[];
}

const notIn = (table: JobTableName, { part, label, near }: UnknownLabel): string =>
  `The ${PART_NAMES[part]} ${quote(label)} is not in the ${table}.${near ? ` Is it ${quote(near)}?` : ''}`;

export const describeUnmapped = (table: JobTableName, noun: Uncovered['noun'], part: JobPart): string =>
  `The ${table} go by ${PART_NAMES[part]}, and the ${noun}s give none. Map it under ${noun}s.columns.`;

function describeUncovered({ table, noun, count, jobs, unmapped, unknown }: Uncovered): string {
  return [
    `The ${table} have no row for ${counted(count, noun)}: ${listCommonest(jobs)}.`,
    ...unmapped.map((part) => describeUnmapped(table, noun, part)),
    ...unknown.flatMap(({ named, more }) => [
      ...named.map((one) => notIn(table, one)),
      ...(more > 0 ? [`Nor are ${more} more.`] : []),
    ]),
  ].join(' ');
}

const WAGE_GAPS = {
  above_top_wage: 'has a median above the highest wage that the survey publishes (#)',
  hourly_only: 'has only hourly wages, since its work does not fill a year',
  unpublished: 'has no published median (*)',
  uncertain: 'has a median that is too uncertain to publish (x)',
  disclosive: 'has a median that would disclose an employer (..)',
  not_applicable: 'has a median that does not apply (:)',
  negligible: 'has a median that is nil or negligible (-)',
  empty: 'has a median that is empty',
};

/** Why a published table gives no median for an occupation. */
export type WageGap = keyof typeof WAGE_GAPS;

export interface NoMedian {
  occupation: string;
  area: string | null;
  gap: WageGap;
  nationalUsed: boolean;
}

function describeNoMedian({ occupation, area, gap, nationalUsed }: NoMedian): string {
  const sequel = nationalUsed
    ? "The whole country's figures are used instead."
    : 'Give the job a row in a survey of your own, or a pay band.';
  return `${quote(area === null ? occupation : `${occupation}, ${area}`)} ${WAGE_GAPS[gap]}, so it is no benchmark. ${sequel}`;
}

const NO_MEDIAN = 'A salary survey gives no median for some jobs.';
const PUBLISHED = "Some jobs' pay rests on a published table of wages, which is a rough guide.";

export const JOB_TABLES_WARNINGS = {
  jobs_not_covered: caution('Some jobs are missing from the salary survey or the pay bands.', describeUncovered),
  job_misspelt: caution(
    'A job may be misspelt.',
    ({ table, ...label }: UnknownLabel & { table: JobTableName }) =>
      `${notIn(table, label)} The requisitions use the first spelling.`,
  ),
  finalists_without_requisition: caution(
    'Some people in process belong to no listed role.',
    ({ count, decisions }: { count: number; decisions: Commonest }) =>
      `The hiring logs have open finalists for ${counted(count, 'decision')} that no requisition lists, and which get no offer: ${listCommonest(decisions)}.`,
  ),
  statuses_taken_as_open: caution(
    'Some roles that may not be open have packages.',
    ({ statuses, others }: { statuses: string[]; others: boolean }) =>
      `has statuses that count as open: ${statuses.map(quote).join(', ')}${others ? ' and others' : ''}. Those roles get packages, and count in the total cost. List each under requisitions.statuses, as open or closed.`,
  ),
  priorities_in_words: caution(
    'The priorities of the roles were not used.',
    () => 'gives its priorities in words, so all count as 1. Write numbers: 2 counts twice as much as 1.',
  ),
  list_replaced: caution(
    'A newer list of roles or employees replaced an older one.',
    ({ newer, folder }: { newer: string; folder: string }) =>
      `is taken for an older list than ${newer}, so those who are only on it count as gone. If both hold today, set ${folder}.lists: add_up.`,
  ),
  roles_filled: caution(
    'Some roles were filled after their list was made, and have no package.',
    ({ count, first }: { count: number; first: string }) =>
      `lists ${counted(count, 'role')} whose openings were filled by later offers, such as ${quote(first)}. They count as closed. To keep one open, export the list again.`,
  ),
  roles_may_be_filled: caution(
    'Some roles that may be filled have packages.',
    ({ count, first }: { count: number; first: string }) =>
      `lists ${counted(count, 'open role')} with an accepted offer for every opening, such as ${quote(first)}. They count in the total cost. If one is filled, write "closed" as its status.`,
  ),
  people_counted_once: caution(
    'Some employees are listed twice, and count once.',
    ({ rows, line }: { rows: number; line: number }) =>
      `has ${counted(rows, 'row')} of people who are listed again, the first on line ${line}. Each counts once, by their last row. If they are different people, give each an employee_id of their own.`,
  ),
  employees_repeated: caution(
    'Some jobs are in several lists of employees, and only the last list was used.',
    ({ rows }: { rows: number }) =>
      `In inputs/employees/, ${counted(rows, 'row')} of jobs that a later file also lists went unused. Keep each job's people in one file.`,
  ),
  benchmarks_without_median: caution(
    NO_MEDIAN,
    ({ rows, line }: { rows: number; line: number }) =>
      `has ${counted(rows, 'row')} with no median, the first on line ${line}. They give no benchmark.`,
  ),
  published_median_missing: caution(NO_MEDIAN, describeNoMedian),
  published_wages_used: caution(
    PUBLISHED,
    ({ jobs }: { jobs: number }) =>
      `gives the reference pay of ${counted(jobs, 'job')}. Its figures cover every level and industry of an occupation, so they are low for senior roles and high for junior ones.`,
  ),
  published_wages_undated: caution(
    PUBLISHED,
    () => 'does not show its year, so wage_growth cannot age it. Put the year in its name, as in M2024.',
  ),
  sheet_for_one_sex_not_read: caution(
    'A sheet of wages for one sex was not used.',
    ({ sheet }: { sheet: string }) => `is read from its sheet ${sheet}, since pay is never set by a sheet for one sex.`,
  ),
};
