import type { Place } from '../../errors.ts';
import { counted } from '../../text/format.ts';
import type { Warning } from '../../warnings/warning.ts';
import { emptyReading, type RowAudit, reject } from '../company/rows.ts';
import { countUnused } from '../logs/merge.ts';

/** What the join made of the rows that it does not pass on, and what it has to say. */
export class JoinAccount {
  private readonly audit: RowAudit = emptyReading();
  private readonly notes = new Map<string, { first: Place; what: string; lines: Set<Place['line']> }>();

  warn(warning: Warning): void {
    if (!this.audit.warnings.includes(warning)) this.audit.warnings.push(warning);
  }

  note(place: Place, what: string): void {
    const key = JSON.stringify([place.file, place.column, what]);
    const note = this.notes.get(key) ?? { first: place, what, lines: new Set() };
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
    for (const { first, what, lines } of this.notes.values()) {
      const where = `line ${first.line}${first.column ? `, column ${first.column}` : ''}`;
      warnings.push(`${first.file} has ${counted(lines.size, 'row')} with ${what}. The first is on ${where}.`);
    }
    return { account, rejected, warnings };
  }
}
