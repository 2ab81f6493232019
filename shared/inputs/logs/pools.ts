import type { Labels } from '../../formats/tables/columns.ts';
import type { Table } from '../../formats/tables/table.ts';
import { foldLabel } from '../../text/labels.ts';
import { chooserKey } from './selection.ts';
import { CHOSEN, LEFT_OUT } from './statuses.ts';

/** Which rows belong to which decision. Decision `d` has `rows[start[d]]` up to `rows[start[d + 1]]`, and 0 has those without an id. */
export interface Pools {
  start: Int32Array;
  rows: Int32Array;
  /** The decision of each row. */
  of: Int32Array;
  /** Whether an id stood for several decisions. */
  renumbered: boolean;
}

/** A column in which labels that differ only in case and spacing are one, under their commonest spelling. */
export function foldedLabels(table: Table, name: string): Labels {
  const { codes, labels } = table.text(name) ?? { codes: new Int32Array(table.rows), labels: [''] };
  const counts = new Int32Array(labels.length);
  for (let row = 0; row < table.rows; row++) counts[codes[row]]++;
  const keys = labels.map(name === 'chooser' ? chooserKey : foldLabel);
  const usual = new Map<string, number>();
  for (const [code, key] of keys.entries()) {
    const other = usual.get(key) ?? code;
    usual.set(
      key,
      counts[code] > counts[other] || (counts[code] === counts[other] && labels[code] < labels[other]) ? code : other,
    );
  }
  if (usual.size < labels.length) {
    const merged = keys.map((key) => usual.get(key) ?? 0);
    for (let row = 0; row < table.rows; row++) codes[row] = merged[codes[row]];
  }
  return { codes, labels };
}

/**
 * Some logs number their decisions afresh for each employer, level or respondent. An id that stands under several is then several
 * decisions. Otherwise it is one decision with a wrong label, and stays whole so that it is set aside whole.
 */
function splitReusedIds(of: Int32Array, ids: number, outcomes: Uint8Array, labels: Labels[]): number {
  const firstRow = new Int32Array(ids).fill(-1);
  const mixed = new Set<number>();
  const [a, b, c = b] = labels.map(({ codes }) => codes);
  for (let row = 0; row < outcomes.length; row++) {
    if (outcomes[row] === LEFT_OUT) continue;
    const first = firstRow[of[row]];
    if (first < 0) firstRow[of[row]] = row;
    else if (of[row] > 0 && (a[row] !== a[first] || b[row] !== b[first] || c[row] !== c[first])) mixed.add(of[row]);
  }
  if (mixed.size === 0) return ids;

  const pieces = new Map<string, { id: number; hired: boolean; decision?: number }>();
  // A label may stand on the first of a decision's rows alone.
  const filled = labels.map(({ codes }) => codes.slice(0, outcomes.length));
  for (const codes of filled)
    for (let row = 1; row < codes.length; row++) if (of[row] === of[row - 1]) codes[row] ||= codes[row - 1];
  const pieceOf = (row: number): string => `${of[row]} ${filled.map((codes) => codes[row])}`;
  for (let row = 0; row < outcomes.length; row++) {
    if (mixed.has(of[row]))
      pieces.set(pieceOf(row), { id: of[row], hired: outcomes[row] === CHOSEN || !!pieces.get(pieceOf(row))?.hired });
  }
  const withHire = new Int32Array(ids);
  for (const { id, hired } of pieces.values()) withHire[id] += Number(hired);
  if (2 * [...mixed].filter((id) => withHire[id] > 1).length <= mixed.size) return ids;

  let count = ids;
  for (let row = 0; row < outcomes.length; row++) {
    const piece = mixed.has(of[row]) ? pieces.get(pieceOf(row)) : undefined;
    if (!piece) continue;
    piece.decision ??= count++;
    of[row] = piece.decision;
  }
  return count;
}

/** A row that is left out is in no pool, and a decision may come out with no rows. */
export function poolsOf(ids: Labels, outcomes: Uint8Array, labels: Labels[]): Pools {
  const of = ids.codes.slice(0, outcomes.length);
  const count = splitReusedIds(of, ids.labels.length, outcomes, labels);
  // A row without an id that stands in the midst of a decision is one of its finalists.
  for (let row = 1; row < of.length; row++) {
    let next = row;
    while (next < of.length && of[next] === 0) next++;
    if (next > row && of[next] === of[row - 1]) of.fill(of[next], row, next);
    row = next;
  }
  const start = new Int32Array(count + 1);
  for (let row = 0; row < of.length; row++) if (outcomes[row] !== LEFT_OUT) start[of[row] + 1]++;
  for (let d = 0; d < count; d++) start[d + 1] += start[d];
  const next = start.slice();
  const rows = new Int32Array(start[count]);
  for (let row = 0; row < of.length; row++) if (outcomes[row] !== LEFT_OUT) rows[next[of[row]]++] = row;
  return { start, rows, of, renumbered: count > ids.labels.length };
}
