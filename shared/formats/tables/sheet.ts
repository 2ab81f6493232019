import { isUtf8 } from 'node:buffer';
import { LIMITS, mebibytes } from '../../../data-schemas/limits.ts';
import type { FormatSettings } from '../../../data-schemas/settings/reading.ts';
import { InputError, type Place } from '../../errors.ts';
import type { Warning } from '../../warnings/warning.ts';
import type { Source } from '../source.ts';

// What every table format is read into: rows of cells, as they were saved.

export type Cell = string | number | boolean | Date | null | undefined;

export interface Block {
  rows: Cell[][];
  /** Each row's line, or its number in a file that has no lines. */
  lines: number[];
  /** What is wrong with a row as a whole, by its place in `rows`. */
  broken?: Map<number, string>;
  /** The places of the rows with a formula that sums up its column. */
  summing?: Set<number>;
  /** The currency that a number is formatted in. */
  currencyAt?(row: number, position: number): string | undefined;
}

export interface Sheet {
  /** Only a workbook's sheets have a name, or can be hidden. */
  name?: string;
  hidden?: boolean;
  header: string[];
  headerLine: number | null;
  /** Whether the form of the file shows that a point is a decimal point. */
  decimalPoint: boolean;
  /** The rows after the header. Only the cells at `positions` need be filled. */
  blocks(positions: number[]): AsyncIterable<Block> | Iterable<Block>;
  /** For a table that was joined from several files: where a cell came from. */
  originOf?(row: number, position: number): Place;
}

/** A table that was put together in memory, and has no bytes. */
export interface SheetSource extends Source {
  sheet: Sheet;
}

export interface Likeness {
  /** How much a row looks like the header: 1 or more if it has every required column. */
  score(names: string[]): number;
  wants(name: string): boolean;
}

export interface Opening {
  source: Source;
  format: FormatSettings;
  /** Knows the wanted columns. Without it, the header is guessed. */
  likeness?: Likeness;
  warnings: Set<Warning>;
}

/** How many cells may be held at once, at eight bytes each. */
export const MOST_CELLS = LIMITS.heldBytes / 8;

/** The widest decimals, of 256 bits, have 76 digits. */
const MOST_SCALE = 77;

/** A value from a typed format. Whole numbers past 2^53 become text, so that an id keeps its digits. */
export function toCell(value: unknown): Cell {
  if (typeof value === 'bigint') return Number.isSafeInteger(Number(value)) ? Number(value) : String(value);
  if (typeof value !== 'object' || value === null || value instanceof Date) return value as Cell;
  // Bytes that are no text, such as a binary id, would all decode to the same replacement character.
  if (value instanceof Uint8Array) return Buffer.from(value).toString(isUtf8(value) ? 'utf8' : 'hex');
  if (Symbol.iterator in value) return Array.from(value as Iterable<unknown>, toCell).join(', ');
  return JSON.stringify(value, (_, part) => (typeof part === 'bigint' ? String(part) : part));
}

/** A decimal from its digits and scale. A whole one keeps every digit, since it may be an id. */
export function decimalToCell(digits: bigint, scale: number): Cell {
  const unit = 10n ** BigInt(Math.min(MOST_SCALE, Math.max(0, scale)));
  return scale >= 0 && digits % unit === 0n ? toCell(digits / unit) : Number(`${digits}e${-scale}`);
}

export function isBlank(cell: Cell): boolean {
  return cell === null || cell === undefined || (typeof cell === 'string' && cell.trim() === '');
}

export function checkHeld(file: string, bytes: number, remedy: string): void {
  if (bytes > LIMITS.heldBytes)
    throw InputError.at({ file }, `unpacks to more than ${mebibytes(LIMITS.heldBytes)}. ${remedy}`);
}

export function checkRows(file: string, rows: number): void {
  if (rows > LIMITS.rows) throw InputError.at({ file }, `has more than ${LIMITS.rows} rows. Keep the recent years.`);
}

/** A library's complaint may quote the file, unmapped columns included, so it is not passed on. */
export function damaged(file: string, format: string): InputError {
  return InputError.at(
    { file },
    `cannot be read as ${format}: it is damaged, cut short or encrypted. Export it again, or as CSV.`,
  );
}

/** Titles and notes may fill this many lines above the header. */
export const HEADER_WITHIN = 100;
