import type { FormatSettings } from '../../../data-schemas/settings/reading.ts';
import { InputError, type Place } from '../../errors.ts';
import { settleDates } from '../../formats/tables/conventions.ts';
import { isPlaceholder } from '../../formats/tables/dates.ts';
import { isRoundedId, roundedId } from '../../formats/tables/ids.ts';
import { meansMissing, readFlag } from '../../formats/tables/numbers.ts';
import type { Table } from '../../formats/tables/table.ts';
import type { WarehouseRowCode } from '../../warnings/catalogue/sources.ts';
import type { JoinAccount } from './account.ts';
import { parseNested, plainText, valueAt } from './json.ts';

/** Where a value may stand: in a column, or at a path within its nested cells. */
export interface Locator {
  header: string;
  path: string[];
}

/** One file of a table, with the places where each of our names may stand in it, the best first. */
export class Part {
  readonly table: Table;
  readonly locators: Map<string, Locator[]>;
  readonly account: JoinAccount;
  private readonly format?: FormatSettings;
  private readonly parsed = new Map<string, unknown[]>();
  private readonly times = new Map<string, (number | undefined)[]>();

  constructor(table: Table, locators: Map<string, Locator[]>, account: JoinAccount, format?: FormatSettings) {
    this.table = table;
    this.locators = locators;
    this.account = account;
    this.format = format;
  }

  text(header: string, index: number): string {
    const column = this.table.text(header);
    return column ? column.labels[column.codes[index]] : '';
  }

  /** Undefined for a cell that is not JSON. Cells that repeat are parsed once. */
  nested(header: string, index: number): unknown {
    const column = this.table.text(header);
    if (!column) return null;
    const values = this.parsed.get(header) ?? column.labels.map(parseNested);
    this.parsed.set(header, values);
    return values[column.codes[index]];
  }

  /** NaN for an empty cell, and undefined for one that is no date. */
  time(header: string, index: number): number | undefined {
    const column = this.table.text(header);
    if (!column) return Number.NaN;
    const times =
      this.times.get(header) ??
      settleDates(column, this.format?.date_order, (row) => this.table.placeOf(header, row), this.table.warnings);
    this.times.set(header, times);
    return times[column.codes[index]];
  }
}

const nestedTime = (text: string): number | undefined => (isPlaceholder(text) ? undefined : Date.parse(text));

/** A value, with the cell that it came from. */
export interface Sourced {
  text: string;
  row: WarehouseRow;
  column: string;
}

/** One row of a warehouse table. Its values go by our names for them. */
export class WarehouseRow {
  readonly part: Part;
  readonly index: number;
  /** `used`, `passed on` to a reader that accounts for it, or the reason why it is not used. */
  fate = 'used';

  constructor(part: Part, index: number) {
    this.part = part;
    this.index = index;
  }

  get line(): number {
    return this.part.table.lines[this.index];
  }

  has(name: string): boolean {
    return Boolean(this.part.locators.get(name)?.length);
  }

  private valueOf({ header, path }: Locator): unknown {
    if (path.length > 0) return valueAt(this.part.nested(header, this.index), ...path) ?? '';
    const text = this.part.text(header, this.index);
    return meansMissing(text) ? '' : text;
  }

  /** The first of a name's places that has a value in this row, or else the first. */
  private locate(name: string): Locator | undefined {
    const locators = this.part.locators.get(name) ?? [];
    return locators.length > 1 ? (locators.find((one) => this.valueOf(one) !== '') ?? locators[0]) : locators[0];
  }

  place(name: string): Place {
    const { table } = this.part;
    return { file: table.file, line: this.line, column: this.locate(name)?.header ?? null };
  }

  text(name: string): string {
    const locator = this.locate(name);
    return locator ? plainText(this.valueOf(locator)) : '';
  }

  sourced(name: string, text: string = this.text(name)): Sourced {
    return { text, row: this, column: name };
  }

  /** A data frame writes a column of ids that has gaps as 4000117003.0. */
  id(name: string): string {
    const id = this.text(name);
    if (isRoundedId(id)) throw InputError.at(this.place(name), roundedId(this.part.table, id));
    return id.endsWith('.0') ? id.replace(/^(\d+)\.0$/, '$1') : id;
  }

  flag(name: string): boolean | undefined {
    const text = this.text(name);
    return text === '' ? undefined : (readFlag(text) ?? Number(text) === 1);
  }

  nested(name: string): unknown {
    const locator = this.locate(name);
    return locator && valueAt(this.part.nested(locator.header, this.index), ...locator.path);
  }

  /** Milliseconds since 1970. A cell that is no date counts as empty, with a warning. */
  time(name: string): number | null {
    const locator = this.locate(name);
    if (!locator) return null;
    const time = locator.path.length > 0 ? nestedTime(this.text(name)) : this.part.time(locator.header, this.index);
    if (time === undefined) this.note(name, 'warehouse_dates_unreadable');
    return time === undefined || Number.isNaN(time) ? null : time;
  }

  /** Counts the row toward a warning. `table` is the table that its cell points to, if any. */
  note(name: string, code: WarehouseRowCode, table: string | null = null): void {
    this.part.account.note(this.place(name), code, table);
  }

  /** Sets the row aside for a fault in one of its cells. */
  reject(name: string, reason: string): void {
    if (this.fate !== 'rejected') this.part.account.reject(this.place(name), reason);
    this.fate = 'rejected';
  }
}
