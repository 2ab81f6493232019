import type { Labels } from '../../formats/tables/columns.ts';

/** How often each label occurs. */
export type Tally = Map<string, number>;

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
