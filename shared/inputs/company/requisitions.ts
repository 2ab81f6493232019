import { LIMITS } from '../../../data-schemas/limits.ts';
import type { Settings } from '../../../data-schemas/settings.ts';
import { problemAt } from '../../errors.ts';
import type { Source } from '../../formats/source.ts';
import type { Table } from '../../formats/tables/table.ts';
import { foldLabel } from '../../text/labels.ts';
import { warning } from '../../warnings/warning.ts';
import { readCandidateTable } from '../barred-columns.ts';
import type { RecordTable } from '../kinds/kind.ts';
import { OPEN_ROLES, REQUISITION_ROWS, recordsWithin } from '../limits.ts';
import { columnMapper } from '../logs/mapping.ts';
import { EMPTY } from '../logs/row-faults.ts';
import { type RoleStatus, statusOfRole } from '../vocabulary/role-statuses.ts';
import { JOB_COLUMNS } from './columns.ts';
import { JOB_PARTS } from './job.ts';
import { foldedJobKey } from './job-rows.ts';
import type { Company, Job, Requisition } from './records.ts';
import { concatReadings, dateReader, discount, type Reading, Row, readRows, reject } from './rows.ts';
import { listsOldestFirst, replacedLists } from './snapshots.ts';

const MOST_SHOWN = 6;

type StatusReader = (label: string) => RoleStatus | undefined;

function warnOfStatuses(table: Table, statusOf: StatusReader): void {
  const doubtful = table.text('status')?.labels.filter((label) => !statusOf(label)) ?? [];
  if (doubtful.length === 0) return;
  table.warnings.add(
    warning('statuses_taken_as_open', {
      statuses: doubtful.slice(0, MOST_SHOWN),
      others: doubtful.length > MOST_SHOWN,
    }),
  );
}

/** Priorities such as "High" say which comes first, but not by how much. */
function hasWordsForPriorities(table: Table): boolean {
  const words = table.columns.get('priority')?.column.faults.size ?? 0;
  return words > 0 && Boolean(table.values('priority')?.subarray(0, table.rows).every(Number.isNaN));
}

/** A closed requisition is kept until the files are merged, so that it ends an earlier file's open one. */
export type RequisitionRow = Requisition & { closed?: boolean; openedAt?: number };

function parseRequisition(row: Row, closed: boolean, readsPriority: boolean, openedAt: number | null): RequisitionRow {
  const id = row.id('requisition_id');
  const recruiter = row.label('recruiter');
  const known = {
    id: id ?? '',
    job: row.job(),
    manager: row.label('manager'),
    ...(recruiter !== null && { recruiter }),
    finalists: [],
    place: row.place,
    ...(openedAt !== null && { openedAt }),
  };
  if (closed) return { ...known, openings: 0, priority: 0, closed: true };
  if (id === null) row.refuse('requisition_id', EMPTY);
  const openings = row.number('openings') ?? 1;
  if (!Number.isInteger(openings) || openings < 1 || openings > LIMITS.openings)
    row.refuse(
      'openings',
      `${row.table.cite(openings)} is not a count of openings. Give a whole number from 1 to ${LIMITS.openings}.`,
    );
  const priority = (readsPriority ? row.number('priority') : null) ?? 1;
  if (priority < 0)
    row.refuse('priority', `${row.table.cite(priority)} is negative. Give a weight such as 1, or 2 for twice as much.`);
  return { ...known, openings, priority };
}

/** Reads one table of open roles. Their finalists come later, from the hiring logs. */
export async function readRequisitions(source: Source, settings: Settings): Promise<Reading<RequisitionRow>> {
  const column = columnMapper(settings.requisitions?.columns, 'requisitions.columns');
  const wanted = [
    column('requisition_id', 'text', true),
    ...[...JOB_COLUMNS, 'status', 'opened_at', 'recruiter'].map((name) => column(name, 'text')),
    { ...column('manager', 'text'), confidential: !settings.calibration.name_managers },
    ...['openings', 'priority'].map((name) => column(name, 'number')),
  ];
  const table = await readCandidateTable(source, wanted, settings.format, recordsWithin(REQUISITION_ROWS));
  const inWords = hasWordsForPriorities(table);
  if (inWords) table.warnings.add(warning('priorities_in_words', {}));
  const header = table.columns.get('status')?.header ?? '';
  const statusOf: StatusReader = (label) => statusOfRole(label, header, settings.requisitions?.statuses);
  warnOfStatuses(table, statusOf);
  const dateOf = dateReader(table, 'opened_at', settings.format);
  // The date only orders the lists, so a bad one does not fail its role.
  return readRows(
    table,
    (row) =>
      parseRequisition(row, statusOf(row.text('status')) === 'closed', !inWords, dateOf(new Row(table, row.index))),
    { idColumn: 'requisition_id', limit: OPEN_ROLES, countOf: ({ closed }) => Number(!closed) },
  );
}

const termsOf = ({ job, manager, openings, priority }: Requisition): string =>
  JSON.stringify([foldedJobKey(job), manager, openings, priority]);

/** The latest file that lists a requisition gives its job, in the parts on which its rows there agree. */
function jobsOf(readings: Reading<RequisitionRow>[]): Map<string, Job> {
  return new Map(
    readings.flatMap(({ records }) => {
      const jobs = new Map<string, Job>();
      for (const { id, job } of records) {
        const agreed = jobs.get(id) ?? { ...job };
        for (const part of JOB_PARTS)
          if (foldLabel(agreed[part] ?? '') !== foldLabel(job[part] ?? '')) agreed[part] = null;
        jobs.set(id, agreed);
      }
      return [...jobs];
    }),
  );
}

/** The open roles. */
export interface Requisitions extends Reading<Requisition> {
  /** The job of every requisition that any file lists, closed ones too. */
  jobs: Map<string, Job>;
  /** The lists that a newer one replaces. */
  replacedFiles: string[];
}

/** Leaves one row for each requisition, that of the newest file. One whose rows there disagree is set aside. */
export function mergeRequisitions(tables: RecordTable<RequisitionRow>[], settings: Settings): Requisitions {
  const lists = listsOldestFirst(
    tables.map((table) => ({
      ...table,
      entries: table.reading.records.map((row) => ({ ...row, job: foldedJobKey(row.job) })),
    })),
  );
  const replaced = replacedLists(lists, 'requisitions', settings.requisitions?.lists);
  const readings = lists.map(({ reading }) => reading);
  const all = concatReadings(readings);
  // A list that is replaced has no open roles, whatever its statuses mean.
  const moot = new Set([...replaced.keys()].flatMap(({ reading }) => reading.warnings));
  all.warnings = all.warnings.filter((one) => one.code !== 'statuses_taken_as_open' || !moot.has(one));
  const jobs = jobsOf(readings);
  const kept = new Map<string, RequisitionRow[]>();
  for (const list of lists) {
    const {
      file,
      reading: { records, rejected },
    } = list;
    const newer = replaced.get(list);
    if (newer) {
      discount(all, 'replaced', records.length);
      all.warnings.push(warning('list_replaced', { newer: newer.file, folder: 'requisitions' }, { file }));
      continue;
    }
    const bad = new Set(rejected.flatMap(({ decision_id }) => decision_id ?? []));
    for (const id of [...bad, ...records.map((record) => record.id)]) {
      discount(all, 'repeated', kept.get(id)?.length ?? 0);
      kept.delete(id);
    }
    for (const record of records) {
      if (bad.has(record.id))
        reject(all, record.place, 'Another row of this requisition is bad. Keep one row.', record.id);
      else if (!kept.get(record.id)?.push(record)) kept.set(record.id, [record]);
    }
  }
  all.records = [...kept].flatMap(([id, listed]) => {
    const rows = listed.filter(({ closed }) => !closed);
    discount(all, 'closed', listed.length - rows.length);
    if (rows.length === 0) return [];
    if (new Set(rows.map(termsOf)).size === 1) {
      discount(all, 'repeated', rows.length - 1);
      return [rows[0]];
    }
    for (const { place } of rows)
      reject(all, place, 'Another row has the same requisition_id, with other values. Keep one row.', id);
    return [];
  });
  return { ...all, jobs, replacedFiles: [...replaced.keys()].map(({ file }) => file) };
}

/** The requisitions whose rows were set aside. A row that shows no id is named by its place. */
export function badRequisitionsOf({ records, rejected, replacedFiles }: Requisitions): Company['badRequisitions'] {
  const sound = new Set(records.map(({ id }) => id));
  const bad = new Map<string, Company['badRequisitions'][0]>();
  for (const row of rejected) {
    const id = row.decision_id ?? `${row.file}, line ${row.line}`;
    if (sound.has(id) || replacedFiles.includes(row.file)) continue;
    if (!bad.has(id)) bad.set(id, { id, problems: [] });
    bad.get(id)?.problems.push(problemAt(row, row.reason));
  }
  return [...bad.values()];
}
