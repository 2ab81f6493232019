import { LIMITS } from '../../../data-schemas/limits.ts';
import type { Cite } from '../../text/quote.ts';
import type { Period } from './amount-words.ts';
import { type Mark, meansMissing, readFlag, readNumber, toHalfWidth } from './numbers.ts';
import type { Cell } from './sheet.ts';

// Cells gather here into typed arrays, a few bytes a row, and nothing keeps the text that they came from.

/** Text with each distinct value kept once. `labels[0]` is the empty cell. */
export interface Labels {
  codes: Int32Array;
  labels: string[];
}

export function grown<T extends Int32Array | Float64Array | Uint8Array>(values: T, least: number): T {
  if (least <= values.length) return values;
  const larger = new (values.constructor as new (length: number) => T)(Math.max(least, 2 * values.length));
  larger.set(values);
  return larger;
}

const INVISIBLE = /[\u200b\u200e\u200f\ufeff]/g;

/** An id or a code that was typed with full-width digits. In a name among other scripts, they stay as written. */
const WIDE_ID = /^(?=.*[０-９])[ -~\uff01-\uff5e]+$/;

/** Printable ASCII with no padding and no = in front. */
function isPlain(text: string): boolean {
  const last = text.length - 1;
  for (let at = 0; at <= last; at++) if ((text.charCodeAt(at) - 32) >>> 0 > 94) return false;
  return last < 0 || (text.charCodeAt(0) !== 32 && text.charCodeAt(0) !== 61 && text.charCodeAt(last) !== 32);
}

/** A cell as text, without padding or the ="…" that keeps Excel from reading an id as a number. */
export function textOf(cell: Cell): string {
  if (typeof cell === 'string' && isPlain(cell)) return cell;
  if (cell instanceof Date) return Number.isNaN(cell.getTime()) ? 'Invalid Date' : cell.toISOString();
  const text = String(cell ?? '')
    .replace(INVISIBLE, '')
    .trim()
    .replace(/^="(.*)"$/, '$1')
    .normalize();
  return WIDE_ID.test(text) ? toHalfWidth(text) : text;
}

/** A whole number beyond 2^53 has lost its last digits. In this form, the readers of ids refuse it. */
const idText = (cell: Cell): string =>
  typeof cell === 'number' && Math.abs(cell) > Number.MAX_SAFE_INTEGER ? cell.toExponential() : textOf(cell);

/** An id that a spreadsheet has turned into 1.23457E+15, which other ids may have become too. */
const ROUNDED_ID = /^\d([.,]\d+)?e\+\d\d$/i;

export const isRoundedId = (id: string): boolean =>
  id.length > 4 && id.charCodeAt(id.length - 3) === 43 && ROUNDED_ID.test(id);

export const roundedId = ({ cite }: { cite: Cite }, id: string): string =>
  `${cite(id)} has lost digits to a spreadsheet. Export the ids as text.`;

/** R writes 100000 as 1e+05 because that is shorter, and loses nothing. */
const isShortened = (id: string): boolean => id.includes('e+0') && id.length <= Number(id.slice(-2));

/** A copy that does not keep alive the whole chunk that a long string was cut from. */
const detached = (text: string): string => (text.length < 13 ? text : Buffer.from(text).toString());

const [HASH, POINT] = [35, 46];
/** What a failed formula leaves, in a workbook or a CSV saved from one. #N/A is a missing value. */
const FORMULA_ERROR = /^#(?:(?:REF|VALUE|NUM|NULL|SPILL|CALC|ERROR|DIV\/0|BEZUG|WERT|ZAHL)!|NAME\?)$/;

export abstract class Column {
  /** What is wrong with a cell, by row. */
  readonly faults = new Map<number, string>();

  /** The memory that so many rows take. */
  bytesFor(rows: number): number {
    return Float64Array.BYTES_PER_ELEMENT * rows;
  }

  abstract reserve(rows: number): void;
  abstract add(cell: Cell, row: number): void;

  protected fits(cell: Cell, row: number): boolean {
    if (typeof cell !== 'string' || cell === '') return true;
    if (cell.charCodeAt(0) === HASH && FORMULA_ERROR.test(cell)) {
      this.faults.set(row, `The cell is the spreadsheet error ${cell}. Correct its formula, or type the value.`);
      return false;
    }
    if (cell.length <= LIMITS.fieldCharacters) return true;
    this.faults.set(row, `The cell is longer than ${LIMITS.fieldCharacters} characters. Shorten it.`);
    return false;
  }
}

function shortHash(text: string): number {
  let hash = 0x811c9dc5 | 0;
  for (let at = 0; at < text.length; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 0x01000193);
  return hash;
}

/** What a distinct text takes beside its characters: a string's header, its place in the list and in the hash table. */
const LABEL_BYTES = 48;

export class TextColumn extends Column implements Labels {
  codes: Int32Array = new Int32Array(0);
  readonly labels: string[] = [''];
  /** An open hash table of pairs: a label's hash and its code. With millions of ids, a Map is several times slower. */
  private slots = new Int32Array(64);
  private lastCell: Cell = null;
  private lastCode = 0;
  private labelBytes = 0;

  override bytesFor(rows: number): number {
    return Int32Array.BYTES_PER_ELEMENT * rows + this.labelBytes;
  }

  reserve(rows: number): void {
    this.codes = grown(this.codes, rows);
  }

  add(cell: Cell, row: number): void {
    if (cell !== this.lastCell) {
      if (!this.fits(cell, row)) return;
      this.lastCell = cell;
      this.lastCode = this.enter(cell);
    }
    this.codes[row] = this.lastCode;
  }

  /** The code of a label, or 0 if the column does not have it. */
  codeOf(label: string): number {
    return this.slots[this.slotOf(label, shortHash(label)) + 1];
  }

  private slotOf(label: string, hash: number): number {
    const { slots, labels } = this;
    for (
      let at = (Math.imul(hash, 0x9e3779b1) >>> Math.clz32(slots.length - 1)) & ~1;
      ;
      at = (at + 2) & (slots.length - 1)
    ) {
      if (slots[at + 1] === 0 || (slots[at] === hash && labels[slots[at + 1]] === label)) return at;
    }
  }

  private enter(cell: Cell): number {
    const text = typeof cell === 'string' ? cell : idText(cell);
    if (text === '') return 0;
    const hash = shortHash(text);
    const at = this.slotOf(text, hash);
    if (this.slots[at + 1] > 0) return this.slots[at + 1];
    // Only a cell that is not known as it stands needs cleaning.
    const clean = textOf(text);
    if (clean !== text) return this.enter(clean);
    const code = this.labels.push(detached(text)) - 1;
    this.labelBytes += LABEL_BYTES + text.length;
    this.slots[at] = hash;
    this.slots[at + 1] = code;
    if (3 * code > this.slots.length) this.spread();
    return code;
  }

  private spread(): void {
    const old = this.slots;
    this.slots = new Int32Array(2 * old.length);
    for (let from = 0; from < old.length; from += 2) {
      if (old[from + 1] === 0) continue;
      const to = this.slotOf('', old[from]);
      this.slots[to] = old[from];
      this.slots[to + 1] = old[from + 1];
    }
  }
}

/** Nested values, which only the limit on a row's length bounds. */
export class JsonColumn extends TextColumn {
  protected override fits(): boolean {
    return true;
  }
}

/** 52 bits that stand for an id. A column of whole numbers with a gap leaves pandas as 12.0, which is still 12. */
export function hashText(id: string): number {
  const text = id.charCodeAt(id.length - 2) === POINT && /^\d+\.0$/.test(id) ? id.slice(0, -2) : id;
  let low = 0x811c9dc5;
  let high = 0x2545f491;
  for (let at = 0; at < text.length; at++) {
    low = Math.imul(low ^ text.charCodeAt(at), 0x01000193);
    high = Math.imul(high ^ (high >>> 15) ^ low, 0x2c1b3c6d);
  }
  return (high >>> 12) * 2 ** 32 + (low >>> 0);
}

/** A whole number without the ".0" that a data frame writes once its column has an empty cell. */
export function withoutPoint(text: string): string {
  return text.endsWith('.0') && /^\d+\.0$/.test(text) ? text.slice(0, -2) : text;
}

/** The hash by which an id joins to another table's. It is NaN for an empty one. */
export function hashId(id: string): number {
  return id === '' ? Number.NaN : hashText(withoutPoint(id));
}

/** Text that is only ever compared, kept as its hash. An empty or faulty cell is NaN. */
export class KeyColumn extends Column {
  values: Float64Array = new Float64Array(0);
  readonly cite: Cite;

  constructor(cite: Cite) {
    super();
    this.cite = cite;
  }

  reserve(rows: number): void {
    this.values = grown(this.values, rows);
  }

  add(cell: Cell, row: number): void {
    const id = this.fits(cell, row) ? idText(cell) : '';
    const rounded = isRoundedId(id) && !isShortened(id);
    if (rounded) this.faults.set(row, roundedId(this, id));
    this.values[row] = hashId(rounded ? '' : id);
  }
}

const POWERS = Array.from({ length: 16 }, (_, k) => Number(`1e${k}`));
export const DOUBTS: (Mark | undefined)[] = [undefined, 'point', 'comma'];

/** Numbers, with NaN for a missing or unreadable one. */
export class NumberColumn extends Column {
  values: Float64Array = new Float64Array(0);
  /** For each row, as a place in DOUBTS, the decimal mark that its value assumes. */
  doubts: Uint8Array = new Uint8Array(0);
  firstDoubt?: { row: number; text: string };
  onlyMoneyInDoubt = true;
  readonly shown: Record<Mark, boolean> = { point: false, comma: false };
  readonly hinted: Record<Mark, boolean> = { point: false, comma: false };
  /** The currencies that the cells carry, as `splitCurrency` names them, each with the first row that has it. */
  readonly currencies = new Map<string, number>();
  /** The period of each cell that names one. Any but a year is also a fault, for the readers that know no periods. */
  readonly periods = new Map<number, Period>();
  /** For each row, 1 more than the first row that has its currency. It stays empty until a cell carries one. */
  private currencyRows: Int32Array = new Int32Array(0);
  private readonly takesFlags: boolean;
  private readonly cite: Cite;

  constructor(takesFlags: boolean, cite: Cite) {
    super();
    this.takesFlags = takesFlags;
    this.cite = cite;
  }

  reserve(rows: number): void {
    this.values = grown(this.values, rows);
    this.doubts = grown(this.doubts, rows);
  }

  add(cell: Cell, row: number): void {
    if (typeof cell === 'string' && this.addPlain(cell, row)) return;
    this.values[row] = typeof cell === 'number' && Math.abs(cell) <= 1e15 ? cell : this.read(cell, row);
  }

  currencyAt(row: number): string | undefined {
    if (row >= this.currencyRows.length) return undefined;
    const first = this.currencyRows[row] - 1;
    for (const [currency, at] of this.currencies) if (at === first) return currency;
    return undefined;
  }

  setCurrency(row: number, currency: string): void {
    const first = this.currencies.get(currency) ?? row;
    this.currencies.set(currency, first);
    this.currencyRows = grown(this.currencyRows, row + 1);
    this.currencyRows[row] = first + 1;
  }

  /** The usual case, quickly: up to 15 digits with one point, which a division turns into the nearest double. */
  private addPlain(text: string, row: number): boolean {
    if (text.length > 15) return false;
    const first = text.charCodeAt(0) === 45 ? 1 : 0;
    let digits = 0;
    let point = -1;
    for (let at = first; at < text.length; at++) {
      const digit = text.charCodeAt(at) - 48;
      if (digit >= 0 && digit <= 9) digits = digits * 10 + digit;
      else if (digit === -2 && point < 0 && at > first) point = at;
      else return false;
    }
    if (text.length === first) return false;
    const decimals = point < 0 ? 0 : text.length - 1 - point;
    this.values[row] = (first ? -digits : digits) / POWERS[decimals];
    if (decimals === 3 && point - first <= 3 && text.charCodeAt(first) !== 48) this.doubt(row, text, 'point');
    else if (decimals > 0) this.shown.point = true;
    return true;
  }

  private doubt(row: number, text: string, mark: Mark, money = false): void {
    this.doubts[row] = mark === 'point' ? 1 : 2;
    if (!money) this.onlyMoneyInDoubt = false;
    this.firstDoubt ??= { row, text };
  }

  private read(cell: Cell, row: number): number {
    const text = this.fits(cell, row) ? textOf(cell) : '';
    if (meansMissing(text)) return Number.NaN;
    const { value = Number.NaN, shows, needs, hints, currency, period } = readNumber(text) ?? {};
    if (period) this.periods.set(row, period);
    if (period && period !== 'year') this.faults.set(row, `The cell is an amount per ${period}. Give the yearly one.`);
    if (currency) this.setCurrency(row, currency);
    if (shows) this.shown[shows] = true;
    if (hints) this.hinted[hints] = true;
    if (needs) this.doubt(row, text, needs, hints !== undefined);
    if (Math.abs(value) <= 1e15) return value;
    const flag = this.takesFlags ? readFlag(text) : undefined;
    if (flag !== undefined) return Number(flag);
    const remedy = /\d\s*\p{L}/u.test(text) ? 'Write it out in digits, such as 85000' : 'Write one such as 0.75';
    this.faults.set(row, `${this.cite(text)} is not a number${Number.isNaN(value) ? '' : ' below 1e15'}. ${remedy}.`);
    return Number.NaN;
  }
}
