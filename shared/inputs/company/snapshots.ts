import { InputError } from '../../errors.ts';
import { latestDate, namedAsNewer, oldestFirst, readFileName } from '../../formats/file-order.ts';
import { counted } from '../../text/format.ts';

// Open roles and employees are lists as of a date. A newer list of one export replaces the older, and the lists of
// different business units add up.

/** A role or a person on a list. */
export interface Entry {
  /** Null for a person in a list without ids. */
  id: string | number | null;
  job: string;
  closed?: boolean;
  openedAt?: number | null;
}

export interface List {
  file: string;
  entries: Entry[];
}

const FOLDERS = { requisitions: 'open role', employees: 'employee' };

/** The names of the pieces of one list. */
const PIECE = /\b(part|page|batch|chunk|teil)$/;

const openingDates = ({ entries }: List): number[] => entries.flatMap(({ openedAt }) => openedAt ?? []);

/** A list is at least as new as its latest role. That is only a bound, so names that tell the order outrank it. */
export function listsOldestFirst<T extends List>(lists: T[]): T[] {
  const names = lists.map(({ file }) => readFileName(file));
  const named = names.some((older) => names.some((newer) => namedAsNewer(older, newer)));
  return oldestFirst(lists, named ? undefined : (list) => latestDate(openingDates(list)));
}

/** Whether the second list has roles that the first lacks, and each opened after the first's last role. */
function openedLater(older: List, newer: List): boolean {
  const last = latestDate(openingDates(older)) ?? Number.POSITIVE_INFINITY;
  const known = new Set(older.entries.map(({ id }) => id));
  const added = newer.entries.filter(({ id }) => !known.has(id));
  return added.length > 0 && added.every(({ openedAt }) => (openedAt ?? Number.NEGATIVE_INFINITY) >= last);
}

function relationOf(older: List, newer: List): 'replaces' | 'adds' | 'unclear' {
  const [from, to] = [readFileName(older.file), readFileName(newer.file)];
  const [sameName, named] = [from.stem === to.stem, namedAsNewer(from, to)];
  const jobOf = new Map(older.entries.map(({ id, job }) => [id, job]));
  const jobs = new Set(older.entries.map(({ job }) => job));
  const sharesJobs = newer.entries.some(({ job }) => jobs.has(job));
  if ([older, newer].some(({ entries }) => entries.length > 0 && entries.every(({ id }) => id === null)))
    return sameName && named && sharesJobs ? 'replaces' : 'adds';
  const closures = newer.entries.filter(({ closed }) => closed).length;
  if (closures > 0 && closures === newer.entries.length) return 'adds';
  // Units may each count from 1, so an id is shared only if its job is too.
  const shared = newer.entries.filter(({ id, job }) => id !== null && jobOf.get(id) === job).length;
  if (!sameName) {
    const overlaps = shared > 0 && 2 * shared >= Math.min(older.entries.length, newer.entries.length);
    return overlaps || (named && sharesJobs) ? 'unclear' : 'adds';
  }
  // An export that keeps its closed roles would still have the older list's, so it may be another slice of them.
  const continues = shared > 0 || (sharesJobs && closures === 0);
  if (named) return continues ? 'replaces' : 'unclear';
  const dated = from.year !== to.year || from.month !== to.month;
  if (!dated && shared === 0 && (PIECE.test(to.stem) || !sharesJobs)) return 'adds';
  return continues && openedLater(older, newer) ? 'replaces' : 'unclear';
}

/** For each list that a newer one replaces, that one. The lists come oldest first. It asks where it cannot tell. */
export function replacedLists<T extends List>(
  lists: T[],
  folder: keyof typeof FOLDERS,
  setting: 'add_up' | 'newest' | undefined,
): Map<T, T> {
  const replaced = new Map<T, T>();
  if (setting === 'add_up') return replaced;
  for (const [k, older] of lists.entries()) {
    const later = lists.slice(k + 1);
    const relations = later.map((newer) => (setting === 'newest' ? 'replaces' : relationOf(older, newer)));
    if (relations.includes('replaces')) replaced.set(older, later[relations.lastIndexOf('replaces')]);
    else if (relations.includes('unclear')) {
      const listed = new Set(later.flatMap(({ entries }) => entries.map(({ id }) => id)));
      const gone = older.entries.filter(({ id, closed }) => !closed && !listed.has(id)).length;
      if (gone === 0) continue;
      throw InputError.at(
        { file: older.file },
        `has ${counted(gone, FOLDERS[folder])} that ${later[relations.indexOf('unclear')].file} lacks, and it is unclear whether one list replaces the other. If both hold today, set ${folder}.lists: add_up in the settings. If not, remove the older file, or set ${folder}.lists: newest to use only ${lists[lists.length - 1].file}.`,
      );
    }
  }
  return replaced;
}
