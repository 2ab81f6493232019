import { isBlank } from '../sheet.ts';
import type { Grid } from './worksheet.ts';

/**
 * Copies each merged cell's value into the cells that it covers. A row with no value of its own stays empty:
 * it only makes the row above it taller, and would otherwise repeat it.
 */
export function fillMerges({ rows, width, merges, currencies }: Grid): void {
  const hasOwn = merges.length > 0 ? rows.map((row) => !row.every(isBlank)) : [];
  let room = rows.length * width;
  for (const { first, last } of merges) {
    const value = rows[first.row]?.[first.column];
    if (value === undefined) continue;
    const currency = currencies[first.row]?.[first.column];
    const end = Math.min(last.column + 1, width);
    for (let row = first.row; row <= last.row && row < rows.length; row++) {
      room -= Math.max(1, end - first.column);
      // Some writers list a merge twice, but no sound sheet is covered many times over.
      if (room < -3 * rows.length * width) throw new RangeError('Merged cells overlap.');
      for (let column = first.column; column < end && hasOwn[row]; column++) {
        rows[row][column] = value;
        if (!currency) continue;
        currencies[row] ??= [];
        currencies[row][column] = currency;
      }
    }
  }
}

/** Whether a merged cell comes down into a row from the row above. */
export function isTied({ merges }: Grid, row: number): boolean {
  return merges.some(({ first, last }) => first.row < row && row <= last.row);
}

/** The rows that hold only one cell, merged across most of the table: the headings of its sections, and notes. */
export function bannerRows({ rows, merges }: Grid, tableWidth: number): Set<number> {
  const banners = merges.filter(({ first, last }) => {
    const span = last.column - first.column + 1;
    const row = rows[first.row] ?? [];
    return span > 1 && 2 * span > tableWidth && row.every((cell) => isBlank(cell) || cell === row[first.column]);
  });
  return new Set(banners.map(({ first }) => first.row));
}
