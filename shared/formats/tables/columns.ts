import { LIMITS } from '../../../data-schemas/limits.ts';
import type { Cite } from '../../text/quote.ts';
import { hashId, isRoundedId, roundedId } from './ids.ts';
import { toHalfWidth } from './numbers.ts';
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

/** R writes 100000 as 1e+05 because that is shorter, and loses nothing. */
const isShortened = (id: string): boolean => id.includes('e+0') && id.length <= Number(id.slice(-2));

/** A copy that does not keep alive the whole chunk that a long string was cut from. */
const detached = (text: string): string => (text.length < 13 ? text : Buffer.from(text).toString());

const HASH = 35;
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
