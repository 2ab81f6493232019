import { csvOf } from '../../shared/formats/write-csv.ts';
import { counted } from '../../shared/text/format.ts';
import { query } from '../api/query.ts';
import type { JsonFlag } from '../flags.ts';
import { grid, print, printable, warn } from '../output/terminal.ts';

/** The table is for reading, so it rounds to six decimals, or to four digits if that shows more. */
function cellText(cell: unknown): string {
  if (typeof cell === 'number') return String(Number(Math.abs(cell) < 0.001 ? cell.toPrecision(4) : cell.toFixed(6)));
  return typeof cell === 'string' ? cell : cell === null ? '-' : JSON.stringify(cell);
}

export async function queryCommand(dir: string, sql: string, flags: JsonFlag & { csv?: boolean }): Promise<void> {
  const { columns, rows, warnings } = await query(dir, sql);
  warn(warnings);
  if (flags.csv) {
    const text = csvOf(columns, rows);
    process.stdout.write(process.stdout.isTTY ? printable(text) : text);
    return;
  }
  const objects = rows.map((row) => Object.fromEntries(columns.map((name, k) => [name, row[k]])));
  print(objects, flags.json, () => [
    grid(
      columns,
      rows.map((row) => row.map(cellText)),
    ),
    counted(rows.length, 'row'),
  ]);
}
