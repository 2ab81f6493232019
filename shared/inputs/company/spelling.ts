import { withoutPoint } from '../../formats/tables/columns.ts';
import { compareText, foldLabel, foldName } from '../../text/labels.ts';
import { nearest } from '../../text/suggest.ts';
import { JOB_PARTS } from './job.ts';
import type { Job } from './records.ts';

const fold = (label: string): string => foldLabel(withoutPoint(label));

/** Gives labels that differ only in case and spacing one spelling: that of the first table that has them. */
export function unifySpelling(tables: { job: Job }[][]): void {
  for (const part of JOB_PARTS) {
    const spellings = new Map<string, string>();
    for (const rows of tables) {
      const labels = [...new Set(rows.flatMap(({ job }) => job[part] ?? []))].sort(compareText);
      for (const label of labels) if (!spellings.has(fold(label))) spellings.set(fold(label), label);
      const unified = new Map(labels.map((label) => [label, spellings.get(fold(label))]));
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

/** The label that another may be a spelling of. L5 is never L4, however alike they look, but it may be Level 5. */
export function nearestLabel(label: string, known: string[]): string | undefined {
  const numbers = numbersIn(label);
  const alike = known.filter((other) => numbersIn(other) === numbers).sort(compareText);
  const folded = foldName(label);
  const related = (other: string): boolean =>
    abbreviates(folded, other) || abbreviates(other, folded) || (other.length > 3 && folded.includes(other));
  return nearest(label, alike) ?? alike.find((other) => related(foldName(other))) ?? (numbers ? alike[0] : undefined);
}
