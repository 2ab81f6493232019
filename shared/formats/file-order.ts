import { compareText } from '../text/labels.ts';

// Which of a folder's files is the newer. When a file was saved says nothing, since a copy or an upload changes that.

/** So that export-10 comes after export-9. */
const naturally = (name: string): string => name.replace(/\d+/g, (digits) => digits.padStart(20, '0'));

/** Orders files by name. */
export function compareFiles(a: string, b: string): number {
  return compareText(naturally(a), naturally(b)) || compareText(a, b);
}

/** What the name of a file says of the export in it. */
export interface FileName {
  /** The name without its date, its version and its extension. The files of one export share it. */
  stem: string;
  year?: number;
  /** The last month, from 1, of the month, quarter or half year that it names. */
  month?: number;
  day?: number;
  /** -1 if it calls itself old, 1 if it calls itself new, and otherwise 0. */
  novelty: number;
  /** Which later `init` added it beside a file of the same export, counted from 1, and otherwise 0. */
  update: number;
}

const MONTHS = [
  'jan|january|januar|janvier',
  'feb|february|februar|fevrier',
  'mar|march|marz|maerz|mars',
  'apr|april|avril',
  'may|mai',
  'jun|june|juni|juin',
  'jul|july|juli|juillet',
  'aug|august|aout',
  'sep|sept|september|septembre',
  'oct|october|okt|oktober|octobre',
  'nov|november|novembre',
  'dec|december|dez|dezember|decembre',
];

// These count only at an end of the name, so that "roles New York" is not new.
const [OLD, NEW] = [
  'old|older|previous|prev|prior|backup|archived?|superseded|alt|ancien',
  'new(?! (?:york|jersey|zealand|delhi|hires?))|newer|latest|current|updated|revised|corrected|final|neu|aktuell|nouveau',
].map((words) => new RegExp(`^(?:${words})\\b|\\b(?:${words})$`));

const UPDATE = /_update-(\d+)(?=(\.[a-z]\w{1,6})?(\.gz)?$)/i;

/** A file's name with the mark that makes it newer than its namesakes with a lower number, or none. */
export const asUpdate = (name: string, update: number): string =>
  name.replace(UPDATE, '').replace(/(?=(\.[a-z]\w{1,6})?(\.gz)?$)/i, `_update-${update}`);

export function readFileName(file: string): FileName {
  const update = Number(UPDATE.exec(file)?.[1] ?? 0);
  let rest = file
    .replace(UPDATE, '')
    .replace(/^.*[/\\]/, '')
    .replace(/(\.[a-z]\w{1,6})?(\.gz)?$/i, '')
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .replace(/(?<=\p{Ll})(?=\p{Lu})|(?<=\p{L})(?=\d)|(?<=\d)(?=\p{L})|[^\p{L}\d]+/gu, ' ')
    .toLowerCase();
  /** Removes a part of the name, and returns the numbers in the pattern's groups. */
  const take = (pattern: RegExp): number[] | undefined => {
    const found = pattern.exec(rest.trim());
    if (found) rest = rest.trim().replace(pattern, ' ');
    return found?.slice(1).map((digits) => Number(digits ?? 0));
  };
  let [year, month, day]: (number | undefined)[] =
    take(/\b(20\d\d) ?(0[1-9]|1[0-2])(?: ?([0-3]\d)(?:\d{4,6})?)?\b/) ?? [];
  const [first, second, last] = (year ? undefined : take(/\b(?:([0-3]?\d) )?([0-3]\d) (20\d\d)\b/)) ?? [];
  // In 03-04-2026 either number may be the month, so only its year counts.
  if (last) year = last;
  if (last && (first === 0 || first > 12)) [month, day] = [second, first];
  else if (last && second > 12) [month, day] = [first, second];
  year ??= take(/\b(?:fy )?(20\d\d)\b/)?.[0] ?? take(/\bfy (\d\d)\b/)?.map((short) => 2000 + short)[0];
  month ??= take(/\bq ([1-4])\b/)?.map((quarter) => 3 * quarter)[0] ?? take(/\bh ([12])\b/)?.map((half) => 6 * half)[0];
  month ??= MONTHS.findIndex((names) => take(new RegExp(`\\b(?:${names})\\b`))) + 1 || undefined;
  take(/(?:\b(?:v|version|rev|copy|\d+)\b *)+$/);
  const novelty = take(OLD) ? -1 : Number(take(NEW) !== undefined);
  return { stem: rest.trim().replace(/ +/g, ' '), year, month, day: day || undefined, novelty, update };
}

/** The moment at which the period in a name ends. It takes a year. */
export function endOfPeriod({ year, month = 12, day }: FileName): number | undefined {
  return year && (day ? Date.UTC(year, month - 1, day + 1) : Date.UTC(year, month, 1));
}

/** Months without a year that are further apart than this may lie on either side of New Year. */
const MOST_MONTHS_APART = 6;

/** Whether two names show that the second file is the newer. */
export function namedAsNewer(older: FileName, newer: FileName): boolean {
  const [from, to] = [endOfPeriod(older), endOfPeriod(newer)];
  if (from && to && from !== to) return from < to;
  // A dated file without the mark may have been put there before an undated one with it, or after.
  const datedByHand = (dated: FileName, other: FileName): boolean => !dated.update && !!dated.year && !other.year;
  if (older.update !== newer.update) return older.update < newer.update && !datedByHand(older, newer);
  const months = (newer.month ?? Number.NaN) - (older.month ?? Number.NaN);
  return months ? months > 0 && months <= MOST_MONTHS_APART : older.novelty < newer.novelty;
}

/**
 * Orders files from the oldest to the newest: by the dates inside them, then by the dates in their names, then by
 * the mark of an update, then by words such as "old", and last by name. A clue orders the files that have it, and leaves the others in their places.
 */
export function oldestFirst<T extends { file: string }>(files: T[], dateInside?: (one: T) => number | undefined): T[] {
  const names = new Map(files.map((one) => [one, readFileName(one.file)]));
  const named = (clue: (name: FileName) => number | undefined) => (one: T) => clue(names.get(one) as FileName);
  const weakestFirst = [
    named(({ novelty }) => novelty),
    named(({ month }) => month),
    named(({ update }) => update),
    named(endOfPeriod),
    dateInside,
  ];
  let order = files.toSorted((a, b) => compareFiles(a.file, b.file));
  for (const clue of weakestFirst) {
    const values = order.map((one) => clue?.(one));
    const sorted = order
      .flatMap((one, k) => (values[k] === undefined ? [] : { one, value: values[k] }))
      .sort((a, b) => a.value - b.value);
    let next = 0;
    order = order.map((one, k) => (values[k] === undefined ? one : sorted[next++].one));
  }
  return order;
}

const YEAR = 365 * 86_400_000;

/** The latest of some dates. One that comes a year after all the others is taken for a typing error. */
export function latestDate(dates: number[]): number | undefined {
  const sorted = Float64Array.from(dates).sort();
  return sorted.findLast((date, k) => k < 2 || date - sorted[k - 1] < YEAR);
}
