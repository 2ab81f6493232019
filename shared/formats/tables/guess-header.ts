import { textOf } from './columns.ts';
import { readDate } from './dates.ts';
import { type FoundHeader, HEADER_ROWS, namesGroup, stacksOf } from './find-header.ts';
import { readNumber } from './numbers.ts';
import { type Cell, HEADER_WITHIN, isBlank } from './sheet.ts';

// Finds the header of a table whose columns are not known beforehand.

/** A header names at least this share of the columns that the rows fill. Titles and notes name fewer. */
const NAMED_SHARE = 0.6;

const filled = (row: Cell[]): number => row.filter((cell) => !isBlank(cell)).length;

function isName(text: string): boolean {
  if (text === '' || readNumber(text)) return false;
  const { dmy, mdy } = readDate(text);
  return Number.isNaN(dmy) && Number.isNaN(mdy);
}

/** The place of the first row that has a name of its own for most columns, or else of the one that has most names. */
export function guessHeader(rows: Cell[][]): number {
  const widths = rows.map(filled).filter((width) => width > 0);
  const upperQuartile = widths.sort((a, b) => a - b)[Math.floor(0.75 * widths.length)] ?? 0;
  const enough = Math.ceil(NAMED_SHARE * upperQuartile);
  let [best, most] = [0, 0];
  for (const [at, row] of rows.slice(0, HEADER_WITHIN).entries()) {
    const names = [...new Set(Array.from(row, (cell) => textOf(cell).slice(0, 300)))].filter(isName).length;
    if (names >= enough) return at;
    if (names > most) [best, most] = [at, names];
  }
  return best;
}

/** As `guessHeader`, with the rows above and below that belong to it. A column goes by its lowest name if that is its own. */
export function guessStackedHeader(rows: Cell[][], tied: (row: number) => boolean): FoundHeader {
  let top = guessHeader(rows);
  let end = top + 1;
  const subdivides = (row: Cell[]): boolean => {
    const stacks = stacksOf([rows[end - 1]]);
    const isOpen = (at: number): boolean => !stacks[at]?.length || namesGroup(stacks, at, stacks[at][0]);
    const fits = (cell: Cell, at: number): boolean =>
      isBlank(cell) || (isOpen(at) && isName(textOf(cell))) || (cell === rows[end - 1][at] && tied(end));
    return filled(row) > 1 && row.every(fits);
  };
  while (end - top < HEADER_ROWS && end < rows.length && subdivides(rows[end])) end++;
  // A row with one text is a title.
  while (end - top < HEADER_ROWS && top > 0 && new Set(stacksOf([rows[top - 1]]).flat()).size > 1) top--;
  const stacks = stacksOf(rows.slice(top, end));
  const uses = new Map<string | undefined, number>();
  for (const stack of stacks) uses.set(stack.at(-1), (uses.get(stack.at(-1)) ?? 0) + 1);
  const names = stacks.map((stack) => stack.slice(uses.get(stack.at(-1)) === 1 ? -1 : 0).join(' '));
  return { names, top, depth: end - top, score: 0 };
}
