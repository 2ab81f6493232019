import { foldLabel } from '../../text/labels.ts';
import { columnOf, type Findings, type Placed } from './finding.ts';
import type { Column } from './profile.ts';

const requisitionsOf = (placed: Placed): Column | undefined =>
  columnOf(placed, placed.kind === 'offers' ? 'requisition_id' : 'decision_id');

/** Returns a test of whether a row of one table is of the same application as some rows of another. */
export function joinedTo(
  placed: Placed,
  other: Placed,
  counts: (row: number) => boolean = () => true,
): (row: number) => boolean {
  const ours = ['application_id', 'candidate_id'].find((name) => placed.columns.has(name) && other.columns.has(name));
  if (!ours) return () => false;
  // A person who applied twice is told apart by the requisition, where both tables have it.
  const byRequisition = requisitionsOf(placed) && requisitionsOf(other);
  const keysOf = (table: Placed): string[] => {
    const within = byRequisition && requisitionsOf(table);
    return columnOf(table, ours)?.cells.map((id, row) => id && `${id}\n${within?.cells[row]}`) ?? [];
  };
  const [own, known] = [keysOf(placed), new Set(keysOf(other).filter((key, row) => key && counts(row)))];
  return (row) => known.has(own[row]);
}

/** A word in a column, with the rows that have it in each table. */
export class Label {
  readonly text: string;
  readonly rows = new Map<Placed, number[]>();
  count = 0;

  constructor(text: string) {
    this.text = text;
  }

  /** The share of its rows that pass a test, which is made once for each table. */
  share(testFor: (placed: Placed) => (row: number) => boolean): number {
    let passed = 0;
    for (const [placed, rows] of this.rows) passed += rows.filter(testFor(placed)).length;
    return passed / this.count;
  }
}

/** The words of one of our columns in some tables, the commonest first. Spellings that the readers take for one are one. */
export function labelsOf(tables: Placed[], ours: string): Label[] {
  const labels = new Map<string, Label>();
  for (const placed of tables) {
    const column = columnOf(placed, ours);
    const folded = new Map([...(column?.counts.keys() ?? [])].map((cell) => [cell, foldLabel(cell)]));
    for (const [row, cell] of column?.cells.entries() ?? []) {
      const key = folded.get(cell);
      if (key === undefined) continue;
      const label = labels.get(key) ?? new Label(cell);
      labels.set(key, label);
      if (!label.rows.get(placed)?.push(row)) label.rows.set(placed, [row]);
      label.count++;
    }
  }
  return [...labels.values()].sort((a, b) => b.count - a.count);
}

export type RowTest = (placed: Placed) => (row: number) => boolean;

/** Makes a test of each log's rows once. */
export function forEachLog(findings: Findings, make: RowTest): RowTest {
  const tests = new Map(findings.of('logs').map((log) => [log, make(log)]));
  return (log) => tests.get(log) ?? (() => false);
}

/** Whether a row's cell in one of our columns passes a test. */
export function cellPasses(ours: string, passes: (cell: string) => boolean): RowTest {
  return (placed) => {
    const column = columnOf(placed, ours);
    const passing = new Set([...(column?.counts.keys() ?? [])].filter(passes));
    return (row) => passing.has(column?.cells[row] ?? '');
  };
}
