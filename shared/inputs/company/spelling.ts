import { distance } from 'fastest-levenshtein';
import { withoutPoint } from '../../formats/tables/ids.ts';
import { compareText, foldLabel, foldName } from '../../text/labels.ts';
import { nearest } from '../../text/suggest.ts';
import { JOB_PARTS } from './job.ts';
import type { Job } from './records.ts';

export const foldJobLabel = (label: string): string => foldLabel(withoutPoint(label));

export function labelsOf(rows: { job: Job }[], part: keyof Job): string[] {
  const labels = new Set<string | null>();
  for (const { job } of rows) labels.add(job[part]);
  return [...labels].filter((label) => typeof label === 'string');
}

/** Gives labels that differ only in case and spacing one spelling: that of the first table that has them. */
export function unifySpelling(tables: { job: Job }[][]): void {
  for (const part of JOB_PARTS) {
    const spellings = new Map<string, string>();
    for (const rows of tables) {
      const labels = labelsOf(rows, part).sort(compareText);
      for (const label of labels) if (!spellings.has(foldJobLabel(label))) spellings.set(foldJobLabel(label), label);
      if (labels.every((label) => label !== '' && spellings.get(foldJobLabel(label)) === label)) continue;
      const unified = new Map(labels.map((label) => [label, spellings.get(foldJobLabel(label))]));
      for (const { job } of rows) job[part] = unified.get(job[part] ?? '') ?? null;
    }
  }
}

const ROMAN = ['i', 'ii', 'iii', 'iv', 'v', 'vi', 'vii', 'viii', 'ix', 'x'];

/** The numbers in a label, in digits or in Roman numerals. */
function numbersIn(label: string): string {
  const words = label.toLowerCase().match(/\d+(\.\d+)?|\p{L}+/gu) ?? [];
  return words.flatMap((word) => (/\d/.test(word) ? Number(word) : ROMAN.indexOf(word) + 1 || [])).join();
}

/** Whether the letters of `short` stand in `long` in order, from its first: Sr and Senior, NYC and New York City. */
function abbreviates(short: string, long: string): boolean {
  let at = 0;
  for (const letter of long) if (letter === short[at]) at++;
  return short[0] === long[0] && at === short.length;
}

const wordsIn = (label: string): string[] => label.toLowerCase().match(/[\p{L}\d]+/gu) ?? [];

/** Whether two labels may differ by a slip of the hand. Two wrong letters make another short word: junior of senior. */
function mayBeSlip(a: string, b: string): boolean {
  const rest = (label: string, other: string): string =>
    foldName(
      wordsIn(label)
        .filter((word) => !wordsIn(other).includes(word))
        .join(''),
    );
  const [first, second] = [rest(a, b), rest(b, a)];
  const letters = (text: string): string => [...text].sort().join('');
  return (
    first.length !== second.length ||
    letters(first) === letters(second) ||
    distance(first, second) <= Math.max(1, first.length / 4)
  );
}

/**
 * The label that another may be a spelling of. L5 is never L4, however alike they look, but it may be Level 5. With
 * `byNumber`, a shared number is enough.
 */
export function nearestLabel(label: string, known: string[], byNumber = true): string | undefined {
  const numbers = numbersIn(label);
  const alike = known.filter((other) => numbersIn(other) === numbers).sort(compareText);
  const folded = foldName(label);
  const related = (other: string): boolean =>
    abbreviates(folded, other) || abbreviates(other, folded) || (other.length > 3 && folded.includes(other));
  return (
    nearest(
      label,
      alike.filter((other) => mayBeSlip(label, other)),
    ) ??
    alike.find((other) => related(foldName(other))) ??
    (numbers && byNumber ? alike[0] : undefined)
  );
}

/** The stems of a label's words, so that Science meets Scientist. */
const stemsOf = (label: string): string[] =>
  (label.toLowerCase().match(/\p{L}{2,}/gu) ?? []).map((word) => word.slice(0, 5));

/** The likeliest name for a label in a table that has its own names: the one that shares its rarest words, or a spelling. */
export function closestLabel(label: string, known: string[]): string | undefined {
  const sorted = known.toSorted(compareText);
  const stems = sorted.map(stemsOf);
  const scores = sorted.map(() => 0);
  for (const stem of new Set(stemsOf(label))) {
    const sharing = [...stems.keys()].filter((k) => stems[k].includes(stem));
    for (const k of sharing) scores[k] += 1 / sharing.length;
  }
  const most = scores.reduce((a, b) => Math.max(a, b), 0);
  const best = sorted.filter((_, k) => scores[k] === most);
  // Grade 3 of one ladder is seldom level 3 of another.
  return most > 0 && best.length === 1 ? best[0] : nearestLabel(label, best, false);
}
