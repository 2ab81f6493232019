import { LIMITS, mebibytes } from '../../../data-schemas/limits.ts';
import type { Problem } from '../../../data-schemas/problem.ts';
import type { FormatSettings } from '../../../data-schemas/settings/reading.ts';
import { InputError, type Place, problemAt } from '../../errors.ts';
import { type Cite, citeByValue, citeWithoutValue } from '../../text/quote.ts';
import type { Warning } from '../../warnings/warning.ts';
import type { Source } from '../source.ts';
import { type Column, grown, JsonColumn, KeyColumn, TextColumn, textOf } from './columns.ts';
import { settleDecimals } from './conventions.ts';
import { likenessTo, positionsOf, type Wanted } from './header.ts';
import { NumberColumn } from './number-column.ts';
import { openSheets } from './open.ts';
import { type Block, type Cell, checkRows, isBlank, type Sheet } from './sheet.ts';
import { Tally } from './tally.ts';
import { isTotalsRow } from './totals.ts';

/** A row whose cells cannot be told apart. They may be anyone's, so they are for comparing, never for showing. */
export interface BrokenRow {
  line: number;
  message: string;
  cells: string[];
  /** How many whole rows precede it. */
  after: number;
}

/** The wanted columns of a file. Arrays may be longer than `rows`. */
export class Table {
  readonly file: string;
  rows = 0;
  lines: Int32Array = new Int32Array(0);
  readonly broken: BrokenRow[] = [];
  readonly warnings = new Set<Warning>();
  headerLine: number | null = null;
  originOf: Sheet['originOf'];
  readonly columns = new Map<string, { header: string; position: number; column: Column }>();

  /** Whether a wanted column is confidential. */
  readonly confidential: boolean;
  /** A message about a cell names it with this, and never quotes it directly. */
  readonly cite: Cite;

  constructor(file: string, confidential = false) {
    this.file = file;
    this.confidential = confidential;
    this.cite = confidential ? citeWithoutValue : citeByValue;
  }

  text(name: string): TextColumn | undefined {
    return this.columns.get(name)?.column as TextColumn | undefined;
  }

  /** The values of a number or key column. */
  values(name: string): Float64Array | undefined {
    return (this.columns.get(name)?.column as NumberColumn | undefined)?.values;
  }

  numbers(name: string): NumberColumn | undefined {
    const column = this.columns.get(name)?.column;
    return column instanceof NumberColumn ? column : undefined;
  }

  faultAt(name: string, row: number): string | undefined {
    const faults = this.columns.get(name)?.column.faults;
    return faults?.size ? faults.get(row) : undefined;
  }

  placeOf(name: string, row: number): Place {
    const found = this.columns.get(name);
    if (found && this.originOf) return this.originOf(row, found.position);
    return { file: this.file, line: this.lines[row], column: found?.header ?? name };
  }

  /** How many rows and cells could not be read. */
  get problemCount(): number {
    return [...this.columns.values()].reduce((sum, { column }) => sum + column.faults.size, this.broken.length);
  }

  /** The rows and cells that could not be read, or the first of them. */
  problems(most = Number.POSITIVE_INFINITY): Problem[] {
    const problems = this.broken
      .slice(0, most)
      .map(({ line, message }) => problemAt({ file: this.file, line }, message));
    for (const [name, { column }] of this.columns) {
      for (const [row, message] of column.faults)
        if (problems.length < most) problems.push(problemAt(this.placeOf(name, row), message));
    }
    return problems;
  }
}

function columnFor({ kind }: Wanted, cite: Cite): Column {
  if (kind === 'text') return new TextColumn();
  if (kind === 'json') return new JsonColumn();
  return kind === 'key' ? new KeyColumn(cite) : new NumberColumn(kind === 'amount', cite);
}

/** `ids` are the positions of the required text columns, and `totals` counts the rows of totals that are left out. */
function append(table: Table, block: Block, header: string[], ids: number[], totals: Tally): void {
  const { rows, lines, broken, summing, currencyAt } = block;
  const used = [...table.columns.values()];
  const lead = used[0].position;
  // Files that were joined end to end repeat their header.
  const isHeader = (row: Cell[]): boolean => used.every(({ position, header }) => textOf(row[position]) === header);
  const whole: Cell[][] = [];
  table.lines = grown(table.lines, table.rows + rows.length);
  for (let k = 0; k < rows.length; k++) {
    const row = rows[k];
    if ((isBlank(row[lead]) && row.every(isBlank)) || (row[lead] === header[lead] && isHeader(row))) continue;
    if (isTotalsRow(row, ids, summing?.has(k) ?? false)) {
      totals.add(lines[k]);
      continue;
    }
    const after = table.rows + whole.length;
    const message = broken?.size ? broken.get(k) : undefined;
    if (message) table.broken.push({ line: lines[k], message, cells: row.slice(0, lead + 4).map(textOf), after });
    else table.lines[table.rows + whole.push(row) - 1] = lines[k];
    if (message || !currencyAt) continue;
    for (const { column, position } of used) {
      const currency = currencyAt(k, position);
      if (currency && column instanceof NumberColumn) column.setCurrency(after, currency);
    }
  }
  for (const { column, position } of used) {
    column.reserve(table.rows + whole.length);
    for (let k = 0; k < whole.length; k++) column.add(whole[k][position], table.rows + k);
  }
  table.rows += whole.length;

  checkRows(table.file, table.rows);
  if (used.reduce((sum, { column }) => sum + column.bytesFor(table.rows), 0) > LIMITS.tableBytes)
    throw InputError.at(
      { file: table.file, line: table.lines[table.rows - 1] },
      `takes more than ${mebibytes(LIMITS.tableBytes)} of memory by this line, in its ${used.length} mapped columns. Keep the recent years, or map fewer columns.`,
    );
  if (table.problemCount > LIMITS.badRows)
    throw new InputError([
      problemAt(
        { file: table.file },
        `has more than ${LIMITS.badRows} bad rows and cells, so it was not read to its end. These were found so far.`,
      ),
      ...table.problems(),
    ]);
}

/** Sees a table as it grows, and throws to refuse it before the rest is read. */
export type SizeCheck = (table: Table) => void;

/** The one reader of users' tables. It keeps the wanted columns and nothing else. The first must be a required one. */
export async function readTable(
  source: Source,
  wanted: Wanted[],
  format: FormatSettings = {},
  checkSize?: SizeCheck,
): Promise<Table> {
  const table = new Table(
    source.name,
    wanted.some(({ confidential }) => confidential),
  );
  const [sheet] = await openSheets({ source, format, likeness: likenessTo(wanted), warnings: table.warnings });
  const positions = positionsOf(source.name, sheet, wanted);
  table.headerLine = sheet.headerLine;
  table.originOf = sheet.originOf;
  for (const one of wanted) {
    const position = positions.get(one.name);
    if (position !== undefined)
      table.columns.set(one.name, {
        header: textOf(sheet.header[position]),
        position,
        column: columnFor(one, table.cite),
      });
  }
  // Memory that is never written costs nothing, so room for as many rows as could fit is cheaper than growing into it.
  const room = Math.min(LIMITS.rows, Math.ceil(source.size / (4 * sheet.header.length + 1)));
  table.lines = grown(table.lines, room);
  for (const { column } of table.columns.values()) column.reserve(room);
  const ids = wanted.flatMap(({ name, kind, remedy }) =>
    remedy && (kind === 'text' || kind === 'key') ? (positions.get(name) ?? []) : [],
  );
  const totals = new Tally();
  for await (const block of sheet.blocks([...positions.values()])) {
    append(table, block, sheet.header, [...new Set(ids)], totals);
    checkSize?.(table);
  }
  totals.warn(table.warnings, 'rows_of_totals');

  const numeric = [...table.columns].flatMap(([name, { column }]) =>
    column instanceof NumberColumn ? [{ name, column }] : [],
  );
  const all = numeric.map(({ column }) => column);
  const conventions = { decimal: format.decimal, decimalPoint: sheet.decimalPoint };
  for (const { name, column } of numeric) settleDecimals(column, all, conventions, table, name);
  return table;
}
