import { KeyColumn, type Labels } from '../../formats/tables/columns.ts';
import { isRoundedId, roundedId } from '../../formats/tables/ids.ts';
import type { Table } from '../../formats/tables/table.ts';
import { quote } from '../../text/quote.ts';
import { nearest } from '../../text/suggest.ts';
import type { Vocabulary } from '../vocabulary/outcomes.ts';
import type { Rejected } from './choice-log.ts';
import type { Pools } from './pools.ts';

export const EMPTY = 'The cell is empty. Fill it in.';

export const UNRATED =
  'The cell is empty. If this applicant was never interviewed, name the finalist_stages in the settings, or set unscored: leave_out. Otherwise give the rating.';

export const notADate = ({ cite }: Table, text: string): string =>
  `${cite(text)} is not a date. Write it as 2025-03-31.`;

/** `setting` is where more words can be added to the vocabulary. */
export function unknownOutcome({ cite }: Table, label: string, vocabulary: Vocabulary, setting: string): string {
  const near = nearest(label, vocabulary.keys());
  return `${cite(label)} is not a known outcome. ${near ? `Did you mean ${quote(near)}? ` : ''}Write 1 or 0, or list it under ${setting}.`;
}

/** Marks the managers' ids that a spreadsheet rounded, and lists the columns of people's ids that have a fault. */
function faultyIdsOf(table: Table): string[] {
  const managers = table.text('chooser');
  if (managers?.labels.some(isRoundedId))
    for (const [row, code] of managers.codes.entries())
      if (isRoundedId(managers.labels[code])) managers.faults.set(row, roundedId(table, managers.labels[code]));
  const ids = [...table.columns].filter(([, { column }]) => column instanceof KeyColumn || column === managers);
  return ids.flatMap(([name, { column }]) => (column.faults.size > 0 ? name : []));
}

/** Gathers the bad rows of a table, and sets their decisions aside. */
export class RowFaults {
  readonly rejected = new Map<number, Rejected[]>();
  private readonly table: Table;
  private readonly ids: Labels;
  /** The columns of people's ids that have a bad cell. */
  private readonly faultyIds: string[];
  /** The faults of the decision in hand, by row. */
  private readonly found = new Map<number, Rejected>();
  private readonly broken = new Map<number, Rejected[]>();

  constructor(table: Table, pools: Pools) {
    this.table = table;
    this.faultyIds = faultyIdsOf(table);
    const ids = table.text('decision_id');
    this.ids = ids as Labels;
    const firstRow = new Int32Array(table.broken.length > 0 ? this.ids.labels.length : 0);
    for (let row = table.rows - 1; row >= 0 && firstRow.length > 0; row--) firstRow[this.ids.codes[row]] = row;
    const position = table.columns.get('decision_id')?.position ?? 0;
    for (const { line, message, cells, after } of table.broken) {
      // Its cells may have slipped sideways, so the id is looked for among its neighbours' first.
      const near = [after - 1, after].filter((row) => row >= 0 && row < table.rows);
      const code = ids?.codeOf(cells[position] ?? '') || undefined;
      const between = near.length === 2 && pools.of[near[0]] === pools.of[near[1]] ? near[0] : undefined;
      const named = near.find((row) => this.ids.codes[row] === code) ?? (code ? firstRow[code] : undefined);
      const row = named ?? near.find((one) => cells.includes(this.idOf(one) ?? '\0')) ?? between;
      const pool = row === undefined ? 0 : pools.of[row];
      const decision = pools.start[pool + 1] > pools.start[pool] ? pool : 0;
      const list = this.broken.get(decision) ?? [];
      list.push({
        line,
        column: null,
        decision_id: row === undefined ? null : this.idOf(row),
        reason: `The row ${message}`,
        at_fault: true,
      });
      this.broken.set(decision, list);
    }
  }

  private idOf(row: number): string | null {
    return this.ids.labels[this.ids.codes[row]] || null;
  }

  /** Notes a bad cell. What the table itself found wrong with the cell comes first. */
  add(row: number, name: string, message: string): void {
    if (this.found.has(row)) return;
    const reason = this.table.faultAt(name, row) ?? message;
    const column = String(this.table.placeOf(name, row).column);
    this.found.set(row, {
      line: this.table.lines[row],
      column,
      decision_id: this.idOf(row),
      reason,
      at_fault: true,
    });
  }

  checkId(row: number): void {
    for (const name of this.faultyIds) if (this.table.faultAt(name, row)) this.add(row, name, '');
    const id = this.ids.labels[this.ids.codes[row]];
    if (id === '') this.add(row, 'decision_id', EMPTY);
    else if (isRoundedId(id)) {
      this.add(row, 'decision_id', roundedId(this.table, id));
    }
  }

  /** How many broken rows a decision has, beside those in its pool. */
  brokenIn(decision: number): number {
    return this.broken.size > 0 ? (this.broken.get(decision)?.length ?? 0) : 0;
  }

  any(decision: number): boolean {
    return this.found.size > 0 || this.brokenIn(decision) > 0;
  }

  /** Lists every row of a decision that has a fault, under `key`. */
  setAside(decision: number, rows: Int32Array, key: number): void {
    const bad = [...this.found.values(), ...(this.broken.get(decision) ?? [])];
    const reason = `Set aside with its decision, for the fault on line ${bad.reduce((first, { line }) => Math.min(first, line), Infinity)}.`;
    const others = [...rows].filter((row) => !this.found.has(row));
    const siblings = others.map((row) => ({
      line: this.table.lines[row],
      column: null,
      decision_id: this.idOf(row),
      reason,
      at_fault: false,
    }));
    this.rejected.set(key, [...bad, ...siblings]);
    this.found.clear();
  }
}
