import type { Settings } from '../../../data-schemas/settings.ts';
import { readFileName } from '../../formats/file-order.ts';
import { oncePerJob } from '../../model/collections/per-job.ts';
import { warning } from '../../warnings/warning.ts';
import type { RecordTable } from '../kinds/kind.ts';
import type { Employee } from './employees.ts';
import { foldedJobKey } from './job-rows.ts';
import type { Job } from './records.ts';
import { concatReadings, discount, type Reading, rowAt } from './rows.ts';
import { listsOldestFirst, replacedLists } from './snapshots.ts';

// Each person counts once. Counted twice, three people would pass for six, and their mean pay would be shown.

/** People on one step of a scale have equal rows, so a shorter run of rows that recurs is no sign of pasting. */
const LEAST_PASTED = 3;

/** A run of rows was pasted if a list is expected to repeat it by chance less often than this. */
const MOST_CHANCE = 0.01;

/** The rows that repeat a run of earlier rows: all the rows above them, or a run that would not recur by chance. */
function pastedRows(rows: Employee[], keyOf: (job: Job) => string): Employee[] {
  const keys = rows.map(({ job, salary }) => `${keyOf(job)} ${salary}`);
  const seen = new Map<string, { first: number; count: number }>();
  for (const [at, key] of keys.entries())
    seen.set(key, { first: seen.get(key)?.first ?? at, count: (seen.get(key)?.count ?? 0) + 1 });
  const pasted: Employee[][] = [];
  let kept = 0;
  for (let at = 0; at < keys.length; ) {
    const first = keys[at] === keys[at - 1] ? at : (seen.get(keys[at])?.first ?? at);
    let length = 0;
    while (first + length < at && keys[first + length] === keys[at + length]) length++;
    const run = keys.slice(at, at + length);
    const chance = [...new Set(run)]
      .slice(1)
      .reduce((p, key) => (p * (seen.get(key)?.count ?? 0)) / keys.length, keys.length);
    if (length >= LEAST_PASTED && new Set(run).size > 1 && (length >= kept || chance < MOST_CHANCE)) {
      pasted.push(rows.slice(at, at + length));
      at += length;
    } else [at, kept] = [at + 1, kept + 1];
  }
  return pasted.flat();
}

/** The people who are counted so far in one export or one job. */
function peopleIn(counted: Map<string, Set<number>>, name: string): Set<number> {
  const people = counted.get(name) ?? new Set();
  if (people.size === 0) counted.set(name, people);
  return people;
}

/** Leaves one row for each person, the last of the newest list. The records come in the order of their lists. */
export function mergeEmployees(tables: RecordTable<Employee>[], settings: Settings): Reading<Employee> {
  const keyOf = oncePerJob(foldedJobKey);
  const lists = listsOldestFirst(
    tables.map((table) => ({
      ...table,
      entries: table.reading.records.map(({ person, job }) => ({ id: person ?? null, job: keyOf(job) })),
    })),
  );
  const replaced = replacedLists(lists, 'employees', settings.employees?.lists);
  const all = concatReadings(lists.map(({ reading }) => reading));
  const kept: Employee[][] = [];
  const [inExport, inJob] = [new Map<string, Set<number>>(), new Map<string, Set<number>>()];
  for (const list of lists.toReversed()) {
    const { file, reading } = list;
    const newer = replaced.get(list);
    if (newer) {
      discount(all, 'replaced', reading.records.length);
      all.warnings.push(warning('list_replaced', { newer: newer.file, folder: 'employees' }, { file }));
      continue;
    }
    const repeats = new Set(
      pastedRows(
        reading.records.filter(({ person }) => person === undefined),
        keyOf,
      ),
    );
    const ofExport = peopleIn(inExport, readFileName(file).stem);
    for (const one of reading.records.toReversed()) {
      if (one.person === undefined) continue;
      // Units may each count from 1, so in another export an id is the same person only in the same job.
      const ofJob = peopleIn(inJob, keyOf(one.job));
      if (ofExport.has(one.person) || ofJob.has(one.person)) repeats.add(one);
      else for (const people of [ofExport, ofJob]) people.add(one.person);
    }
    kept.unshift(reading.records.filter((one) => !repeats.has(one)));
    discount(all, 'same_person', repeats.size);
    const first = reading.records.find((one) => repeats.has(one));
    if (first)
      all.warnings.push(
        warning('people_counted_once', { rows: repeats.size, line: rowAt(first.place).line }, { file }),
      );
  }
  return { ...all, records: kept.flat() };
}
