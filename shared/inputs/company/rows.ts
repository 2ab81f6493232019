import type { Account } from '../../../data-schemas/manifest.ts';
import type { FormatSettings } from '../../../data-schemas/settings/reading.ts';
import type { Result } from '../../../data-schemas/tables.ts';
import type { Place } from '../../errors.ts';
import type { Column } from '../../formats/tables/columns.ts';
import { settleDates } from '../../formats/tables/conventions.ts';
import { isRoundedId, roundedId } from '../../formats/tables/ids.ts';
import type { NumberColumn } from '../../formats/tables/number-column.ts';
import { meansMissing } from '../../formats/tables/numbers.ts';
import type { Table } from '../../formats/tables/table.ts';
import { about, distinctWarnings, type Warning, warning } from '../../warnings/warning.ts';
import { refuseBarredColumns } from '../barred-columns.ts';
import { type Limit, pastLimit, RECORDS, recordsWithin } from '../limits.ts';
import { countUnused, emptyAccount } from '../logs/merge.ts';
import { EMPTY, notADate } from '../logs/row-faults.ts';
import { meansAll } from './job.ts';
import type { Job } from './records.ts';

/** What became of the rows of some tables. */
export interface RowAudit {
  account: Account;
  rejected: Result<'rejected_rows'>[];
  warnings: Warning[];
}

/** Some tables as records. Each record stands for one row, which the account counts as used. */
export interface Reading<T> extends RowAudit {
  records: T[];
  /** For each mark of a currency that no setting resolves, where it first stands. */
  currencies: Map<string, Place>;
}

export function emptyReading<T>(): Reading<T> {
  return { records: [], account: emptyAccount(), rejected: [], warnings: [], currencies: new Map() };
}

export function addAccount(total: Account, { rows_read, rows_used, rows_unused }: Account): void {
  total.rows_read += rows_read;
  total.rows_used += rows_used;
  for (const [reason, rows] of Object.entries(rows_unused)) countUnused(total, reason, rows);
}

export function concatReadings<T>(readings: Reading<T>[]): Reading<T> {
  const account = emptyAccount();
  for (const reading of readings) addAccount(account, reading.account);
  return {
    records: ([] as T[]).concat(...readings.map(({ records }) => records)),
    account,
    rejected: readings.flatMap(({ rejected }) => rejected),
    warnings: readings.flatMap(({ warnings }) => warnings),
    currencies: new Map(readings.toReversed().flatMap(({ currencies }) => [...currencies])),
  };
}

/** Moves rows that were counted as used to a reason why they are not. */
export function discount({ account }: RowAudit, reason: string, rows = 1): void {
  account.rows_used -= rows;
  countUnused(account, reason, rows);
}

/** The file and line of a record. */
export const rowAt = ({ file, line }: Place): { file: string; line: number } => ({ file: file ?? '', line: line ?? 0 });

/** Sets aside a row that was counted as used. */
export function reject(audit: RowAudit, { column, ...place }: Place, reason: string, id: string | null = null): void {
  discount(audit, 'rejected');
  audit.rejected.push({
    ...rowAt(place),
    column: column === undefined || column === null ? null : String(column),
    decision_id: id,
    reason,
    at_fault: true,
  });
}

/** A reading in which every whole row of a table counts as used so far. */
export function openReading<T>(table: Table): Reading<T> {
  const reading = emptyReading<T>();
  reading.account.rows_read = table.rows + table.broken.length;
  reading.account.rows_used = reading.account.rows_read;
  if (reading.account.rows_read === 0) table.warnings.add(warning('no_rows', {}));
  for (const { line, message } of table.broken) reject(reading, { file: table.file, line }, `The row ${message}`);
  return reading;
}

export const tableWarnings = ({ file, warnings }: Table): Warning[] =>
  distinctWarnings(warnings).map((one) => about({ file }, one));

/** One row of a table. It keeps the first fault that reading its cells turns up. */
export class Row {
  readonly table: Table;
  readonly index: number;
  fault?: { place: Place; reason: string };

  constructor(table: Table, index: number) {
    this.table = table;
    this.index = index;
  }

  get place(): Place {
    return { file: this.table.file, line: this.table.lines[this.index] };
  }

  refuse(name: string, reason: string): void {
    this.fault ??= { place: this.table.placeOf(name, this.index), reason };
  }

  private checkCell(name: string, { faults }: Column): void {
    const fault = faults.size > 0 ? faults.get(this.index) : undefined;
    if (fault) this.refuse(name, fault);
  }

  /** Empty where the table has no such column. */
  text(name: string): string {
    const column = this.table.text(name);
    if (!column) return '';
    this.checkCell(name, column);
    return column.labels[column.codes[this.index]];
  }

  label(name: string): string | null {
    const text = this.text(name);
    return text === '' || meansMissing(text) ? null : text;
  }

  id(name: string): string | null {
    const id = this.text(name);
    if (isRoundedId(id)) this.refuse(name, roundedId(this.table, id));
    return id || null;
  }

  number(name: string): number | null {
    const column = this.table.columns.get(name)?.column;
    if (!column) return null;
    // `Money` judges a cell that names its period.
    if (column.faults.size > 0 && !this.table.numbers(name)?.periods.has(this.index)) this.checkCell(name, column);
    const value = (column as NumberColumn).values?.[this.index] ?? Number.NaN;
    return Number.isNaN(value) ? null : value;
  }

  /** Refuses the row if the value is missing, and then returns NaN. */
  required(name: string, value: number | null): number {
    if (value === null) this.refuse(name, EMPTY);
    return value ?? Number.NaN;
  }

  private jobLabel(name: string): string | null {
    // As a location, NA is North America.
    const label = this.label(name) ?? (name === 'location' && this.text(name) === 'NA' ? 'NA' : null);
    return label && meansAll(label) ? null : label;
  }

  job(): Job {
    return {
      family: this.jobLabel('job_family'),
      level: this.jobLabel('job_level'),
      location: this.jobLabel('location'),
    };
  }
}

/** Returns a function that gives a row's date in a column. A bare year stands for its middle. */
export function dateReader(table: Table, name: string, format?: FormatSettings): (row: Row) => number | null {
  const column = table.text(name);
  if (!column) return () => null;
  const times = settleDates(
    column,
    format?.date_order,
    (row) => table.placeOf(name, row),
    table.warnings,
    table.confidential,
  );
  return (row) => {
    const text = row.text(name);
    if (/^(19|20)\d\d$/.test(text)) return Date.UTC(Number(text), 6, 1);
    const time = times[column.codes[row.index]];
    if (time === undefined) row.refuse(name, notADate(table, text));
    return time === undefined || Number.isNaN(time) ? null : time;
  };
}

/** A row that is sound but makes no record, with the reason under which the account counts it. */
export class Unused {
  readonly reason: string;

  constructor(reason: string) {
    this.reason = reason;
  }
}

interface RowRules<T> {
  /** The column that names a bad row in `rejected_rows`. */
  idColumn?: string;
  /** The reading stops once the records pass this limit. Each counts once, unless `countOf` says otherwise. */
  limit?: Limit;
  countOf?(record: T): number;
}

/** Turns each row of a table into a record, or accounts for it. */
export function readRows<T>(table: Table, parse: (row: Row) => T | Unused, rules: RowRules<T> = {}): Reading<T> {
  const { idColumn = '', limit = RECORDS, countOf } = rules;
  recordsWithin(limit)(table);
  refuseBarredColumns(table);
  const reading = openReading<T>(table);
  for (let index = 0, count = 0; index < table.rows; index++) {
    const row = new Row(table, index);
    const record = parse(row);
    if (row.fault) reject(reading, row.fault.place, row.fault.reason, row.text(idColumn) || null);
    else if (record instanceof Unused) discount(reading, record.reason);
    else {
      count += countOf?.(record) ?? 1;
      if (count > limit.most) throw pastLimit(table.file, limit);
      reading.records.push(record);
    }
  }
  reading.warnings = tableWarnings(table);
  return reading;
}
