import type { Labels } from '../../formats/tables/columns.ts';
import { grouped } from '../../text/format.ts';
import { compareText } from '../../text/labels.ts';
import { quote } from '../../text/quote.ts';

/** How often each label occurs. */
export type Tally = Map<string, number>;

const LABELS_SHOWN = 12;

export function addTo(tally: Tally, label: string, count = 1): void {
  if (count > 0) tally.set(label, (tally.get(label) ?? 0) + count);
}

/** Counts a column's labels in those of its first rows that pass a test. */
export function tallyLabels({ codes, labels }: Labels, rows: number, counts: (row: number) => boolean): Tally {
  const byCode = new Int32Array(labels.length);
  for (let row = 0; row < rows; row++) if (counts(row)) byCode[codes[row]]++;
  const tally: Tally = new Map();
  for (const [code, count] of byCode.entries()) addTo(tally, labels[code], count);
  return tally;
}

/** The commonest labels with their counts, as a message lists them. */
export function describeTally(tally: Tally): string {
  const sorted = [...tally].sort(([a, m], [b, n]) => n - m || compareText(a, b));
  const shown = sorted
    .slice(0, LABELS_SHOWN)
    .map(([label, count]) => `${label ? quote(label) : 'an empty cell'} (${grouped(count, 0)})`);
  const more = sorted.length - shown.length;
  return `${shown.join(', ')}${more > 0 ? ` and ${grouped(more, 0)} more` : ''}`;
}
