import type { Place } from '../../errors.ts';
import type { Block, SheetSource } from '../../formats/tables/sheet.ts';
import type { Sourced, WarehouseRow } from './row.ts';

/** A cell that can be at fault keeps its origin. */
export type JoinedCell = string | Sourced | undefined;

/** A column of a joined table. One that is empty throughout is left out, unless it is required. */
export interface JoinedColumn<T> {
  header: string;
  cell(record: T): JoinedCell;
  required?: boolean;
}

const ROWS_AT_ONCE = 8192;

const textOf = (cell: JoinedCell): string => (typeof cell === 'object' ? cell.text : (cell ?? ''));

/**
 * Some records as a table for the ordinary readers, which then account for their rows. It bears the name and the lines of
 * the file that holds the records' own rows. Undefined where there are no records.
 */
export function joinedTable<T extends { row: WarehouseRow }>(
  records: T[],
  given: JoinedColumn<T>[],
): SheetSource | undefined {
  if (records.length === 0) return undefined;
  const columns = given.filter(({ cell, required }) => required || records.some((one) => textOf(cell(one)) !== ''));
  const files = [...new Set(records.map(({ row }) => row.part.table.file))];
  return {
    name: files.length > 1 ? `${files[0]} (or another part of that table)` : files[0],
    size: 0,
    async *chunks() {},
    sheet: {
      header: columns.map(({ header }) => header),
      headerLine: null,
      decimalPoint: false,
      *blocks(positions): Generator<Block> {
        for (let from = 0; from < records.length; from += ROWS_AT_ONCE) {
          const some = records.slice(from, from + ROWS_AT_ONCE);
          const rows = some.map((record) =>
            columns.map(({ cell }, at) => (positions.includes(at) ? textOf(cell(record)) : '')),
          );
          yield { rows, lines: some.map(({ row }) => row.line) };
        }
      },
      originOf(index, position): Place {
        const [{ row }, { header, cell }] = [records[index], columns[position]];
        const found = cell(records[index]);
        if (typeof found === 'object') return found.row.place(found.column);
        return { file: row.part.table.file, line: row.line, column: header };
      },
    },
  };
}
