import { type Block, type Cell, toCell } from './sheet.ts';

const ROWS_AT_ONCE = 2048;

/** Rows that are stored column by column. Values are made as they are taken, since all at once they would fill memory. */
export interface Batch {
  rows: number;
  /** The values of the column at each of the wanted positions. */
  columns: Iterator<unknown>[];
}

/** A batch as blocks of rows. `before` rows precede it in the file. It throws if a column ends early. */
export function* rowsOf({ rows, columns }: Batch, positions: number[], before: number): Generator<Block> {
  for (let from = 0; from < rows; from += ROWS_AT_ONCE) {
    const block: Block = { rows: [], lines: [] };
    for (let at = from; at < Math.min(rows, from + ROWS_AT_ONCE); at++) {
      const row: Cell[] = [];
      for (let k = 0; k < positions.length; k++) {
        const { done, value } = columns[k].next();
        if (done) throw new RangeError('A column is shorter than its batch.');
        row[positions[k]] = toCell(value);
      }
      block.rows.push(row);
      block.lines.push(before + at + 1);
    }
    yield block;
  }
}
