import { fromSerial } from '../dates.ts';
import type { Cell } from '../sheet.ts';
import type { Style } from './styles.ts';
import { type Attributes, decodeEscapes, isTrue, walkXml } from './xml.ts';

export interface WorkbookContext {
  strings: string[];
  styles: Style[];
  from1904: boolean;
  /** Whether the workbook asks for its formulas to be worked out when it is opened. */
  recalculates: boolean;
}

export interface Address {
  row: number;
  column: number;
}

/** The cells of one sheet. Rows and columns count from 0, and a row ends at its last value. */
export interface Grid {
  rows: Cell[][];
  width: number;
  /** By row and column, the currency that a number is formatted in. */
  currencies: (string | undefined)[][];
  merges: { first: Address; last: Address }[];
  hiddenRows: Set<number>;
  /** The rows with a formula that sums up the column above it. */
  summingRows: Set<number>;
  /** The formulas that have no saved result. */
  unsaved: Address[];
}

/** Excel's own limits. */
const [SHEET_ROWS, SHEET_COLUMNS] = [2 ** 20, 2 ** 14];
const DAYS_FROM_1900_TO_1904 = 1462;

/** An aggregate of one column's range, or of a table's column. */
const AGGREGATE =
  /^=?(?:SUM|SUBTOTAL|AVERAGE|MEDIAN|COUNTA?|MIN|MAX)\((?:\d+, ?)?(?:\$?([A-Z]+)\$?\d+:\$?\1\$?\d+|[\w.]*\[[^@#[\]]+\])\)$/;

function columnOf(letters: string): number {
  let column = 0;
  for (let at = 0; at < letters.length; at++) column = 26 * column + (letters.charCodeAt(at) & 31);
  return column - 1;
}

function parseAddress(reference: string): Address {
  const [, letters, row] = /^\$?([A-Z]{1,3})\$?([1-9]\d*)$/i.exec(reference) ?? [];
  if (!letters) throw new RangeError('A cell has no address.');
  return { row: Number(row) - 1, column: columnOf(letters) };
}

/** Joins the runs of a rich text, without the phonetic guide that East Asian text may carry. */
class RichText {
  private text = '';
  private phonetic = false;

  open(name: string): void {
    if (name === 'rPh') this.phonetic = true;
  }

  close(name: string, text: string): void {
    if (name === 'rPh') this.phonetic = false;
    else if (name === 't' && !this.phonetic) this.text += text;
  }

  take(): string {
    const { text } = this;
    this.text = '';
    return decodeEscapes(text);
  }
}

export function parseSharedStrings(xml: string): string[] {
  const strings: string[] = [];
  const rich = new RichText();
  walkXml(xml, {
    open: (name) => rich.open(name),
    close(name, text) {
      if (name === 'si') strings.push(rich.take());
      else rich.close(name, text);
    },
  });
  return strings;
}

function parseValue(text: string, { t: type = 'n', s }: Attributes, context: WorkbookContext): Cell {
  if (type === 'str' || type === 'inlineStr') return decodeEscapes(text);
  if (text.trim() === '') return undefined;
  if (type === 's') {
    if (!(Number(text) in context.strings)) throw new RangeError('A cell refers to no shared string.');
    return context.strings[Number(text)];
  }
  if (type === 'b') return isTrue(text.trim().toLowerCase());
  if (type === 'e') return text === '#N/A' ? undefined : text;
  const number = Number(text);
  // A date in ISO form stays text, as does anything else that a writer has passed off as a number.
  if (type === 'd' || !Number.isFinite(number)) return text;
  if (!context.styles[Number(s ?? 0)]?.isDate) return number;
  return new Date(fromSerial(number + (context.from1904 ? DAYS_FROM_1900_TO_1904 : 0)));
}

export function parseWorksheet(xml: string, context: WorkbookContext): Grid {
  const grid: Grid = {
    rows: [],
    width: 0,
    currencies: [],
    merges: [],
    hiddenRows: new Set(),
    summingRows: new Set(),
    unsaved: [],
  };
  const rich = new RichText();
  const zeros: Address[] = [];
  let calculated = false;
  // A row or a cell without an address follows the one before it.
  let [row, column] = [-1, -1];
  let cell: Attributes | undefined;
  let formula: string | undefined;
  let saved: string | undefined;

  const store = (value: Cell, style: Style | undefined): void => {
    if (!(Number.isInteger(row) && row >= 0 && row < SHEET_ROWS && column < SHEET_COLUMNS))
      throw new RangeError('A cell lies outside the sheet.');
    while (grid.rows.length <= row) grid.rows.push([]);
    grid.rows[row][column] = value;
    grid.width = Math.max(grid.width, column + 1);
    if (typeof value !== 'number' || !style?.currency) return;
    grid.currencies[row] ??= [];
    grid.currencies[row][column] = style.currency;
  };

  const endCell = (attributes: Attributes): void => {
    const value = rich.take() || (saved === undefined ? undefined : parseValue(saved, attributes, context));
    if (value !== undefined && value !== '') store(value, context.styles[Number(attributes.s ?? 0)]);
    if (formula === undefined) return;
    const aggregate = AGGREGATE.exec(formula);
    if (aggregate && (!aggregate[1] || columnOf(aggregate[1]) === column)) grid.summingRows.add(row);
    if (value === undefined && attributes.t !== 'e') grid.unsaved.push({ row, column });
    else if (saved === '0') zeros.push({ row, column });
    else calculated = true;
  };

  walkXml(xml, {
    open(name, attributes) {
      if (name === 'c') {
        cell = attributes();
        formula = saved = undefined;
        if (cell.r) ({ row, column } = parseAddress(cell.r));
        else column++;
      } else if (cell) rich.open(name);
      else if (name === 'row') {
        const { r, hidden } = attributes();
        [row, column] = [r ? Number(r) - 1 : row + 1, -1];
        if (isTrue(hidden)) grid.hiddenRows.add(row);
      } else if (name === 'mergeCell') {
        const [first, last = first] = (attributes().ref ?? '').split(':').map(parseAddress);
        grid.merges.push({ first, last });
      }
    },
    close(name, text) {
      if (!cell) return;
      if (name === 'v') saved = text;
      else if (name === 'f') formula = text;
      else if (name !== 'c') rich.close(name, text);
      else {
        endCell(cell);
        cell = undefined;
      }
    },
  });
  // XlsxWriter and its kin save 0 for every formula, and leave the work to the program that opens the file.
  if (context.recalculates && !calculated) {
    for (const zero of zeros) grid.rows[zero.row][zero.column] = undefined;
    grid.unsaved = grid.unsaved.concat(zeros);
  }
  return grid;
}
