import type { Cite } from '../../text/quote.ts';
import type { Period } from './amount-words.ts';
import { Column, grown, textOf } from './columns.ts';
import { type Mark, meansMissing, readFlag, readNumber } from './numbers.ts';
import type { Cell } from './sheet.ts';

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
