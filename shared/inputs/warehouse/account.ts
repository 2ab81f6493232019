import type { Place } from '../../errors.ts';
import type { WarehouseRowCode } from '../../warnings/catalogue/sources.ts';
import { distinctWarnings, type Warning, warning } from '../../warnings/warning.ts';
import { emptyReading, type RowAudit, reject } from '../company/rows.ts';
import { countUnused } from '../logs/merge.ts';

/** The rows of one column that share a fault. `table` is the table that they point to, if any. */
interface Note {
  code: WarehouseRowCode;
  table: string | null;
  first: Place;
  lines: Set<Place['line']>;
}

/** What the join made of the rows that it does not pass on, and what it has to say. */
export class JoinAccount {
  private readonly audit: RowAudit = emptyReading();
  private readonly notes = new Map<string, Note>();

  warn(one: Warning): void {
    this.audit.warnings.push(one);
  }

  note(place: Place, code: WarehouseRowCode, table: string | null): void {
    const key = JSON.stringify([place.file, place.column, code, table]);
    const note = this.notes.get(key) ?? { code, table, first: place, lines: new Set() };
    if ((place.line ?? 0) < (note.first.line ?? 0)) note.first = place;
    note.lines.add(place.line);
    this.notes.set(key, note);
  }

  reject(place: Place, reason: string): void {
    this.audit.account.rows_read++;
    this.audit.account.rows_used++;
    reject(this.audit, place, reason);
  }

  /** Counts the rows by their fates. Those that were rejected are counted already, and those passed on will be. */
  close(rows: Iterable<{ fate: string }>): RowAudit {
    const { account, rejected, warnings } = this.audit;
    for (const { fate } of rows) {
      if (fate === 'passed on' || fate === 'rejected') continue;
      account.rows_read++;
      if (fate === 'used') account.rows_used++;
      else countUnused(account, fate, 1);
    }
    for (const { code, table, first, lines } of this.notes.values()) {
      const { file, line = null, column = null } = first;
      warnings.push(warning(code, { rows: lines.size, line, column, table }, { file }));
    }
    return { account, rejected, warnings: distinctWarnings(warnings) };
  }
}
