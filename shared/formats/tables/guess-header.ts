import { textOf } from './columns.ts';
import { readDate } from './dates.ts';
import { readNumber } from './numbers.ts';
import { type Cell, HEADER_WITHIN, isBlank } from './sheet.ts';

// Finds the header of a table whose columns are not known beforehand.

/** A header names at least this share of the columns that the rows fill. Titles and notes name fewer. */
const NAMED_SHARE = 0.6;

const filled = (row: Cell[]): number => row.filter((cell) => !isBlank(cell)).length;

function isName(text: string): boolean {
  const { dmy, mdy } = readDate(text);
  return text !== '' && !readNumber(text) && Number.isNaN(dmy) && Number.isNaN(mdy);
}

/** The place of the first row that has a name of its own for most columns, or else of the one that has most names. */
export function guessHeader(rows: Cell[][]): number {
  const widths = rows.map(filled).filter((width) => width > 0);
  const upperQuartile = widths.sort((a, b) => a - b)[Math.floor(0.75 * widths.length)] ?? 0;
  const names = rows
    .slice(0, HEADER_WITHIN)
    .map((row) => [...new Set(row.map((cell) => textOf(cell).slice(0, 300)))].filter(isName).length);
  const least = Math.min(Math.ceil(NAMED_SHARE * upperQuartile), Math.max(0, ...names));
  return Math.max(
    0,
    names.findIndex((count) => count >= least),
  );
}
