import type { FormatSettings } from '../../../data-schemas/settings/reading.ts';
import { InputError } from '../../errors.ts';
import { foldName } from '../../text/labels.ts';
import { quote } from '../../text/quote.ts';
import { suggest } from '../../text/suggest.ts';
import type { Source } from '../source.ts';
import { textOf } from './columns.ts';
import { openSheets } from './open.ts';
import type { Cell, Sheet } from './sheet.ts';

/** The start of a table whose columns are not known beforehand. */
export interface Preview {
  /** Null unless the file is a workbook. */
  sheet: string | null;
  hidden: boolean;
  headers: string[];
  headerLine: number | null;
  /** As text, and as wide as `headers`. Empty and broken rows are left out. */
  rows: string[][];
}

async function firstRows(sheet: Sheet, most: number): Promise<string[][]> {
  const found: string[][] = [];
  const positions = [...sheet.header.keys()];
  if (most === 0 || positions.length === 0) return found;
  for await (const { rows, broken } of sheet.blocks(positions)) {
    for (const [k, row] of rows.entries()) {
      const cells = positions.map((at) => textOf(row[at]));
      if (!broken?.has(k) && cells.some((cell) => cell !== '') && found.push(cells) === most) return found;
    }
  }
  return found;
}

/** The headers and first rows of a table of any format: one preview, or one for each sheet of a workbook. */
export async function previewTable(source: Source, rows: number, format: FormatSettings = {}): Promise<Preview[]> {
  const previews: Preview[] = [];
  for (const sheet of await openSheets({ source, format, warnings: new Set() })) {
    previews.push({
      sheet: sheet.name ?? null,
      hidden: sheet.hidden ?? false,
      headers: sheet.header.map(textOf),
      headerLine: sheet.headerLine,
      rows: await firstRows(sheet, rows),
    });
  }
  return previews;
}

/** Every row of a workbook's sheet, titles and header included. Row k is line k + 1, and may be short or empty. */
export async function readSheetRows(source: Source, name: string): Promise<Cell[][]> {
  const sheets = await (await import('./xlsx/workbook.ts')).readWorksheets(source);
  const sheet = sheets.find((one) => foldName(one.name) === foldName(name));
  if (sheet) return sheet.rows;
  const names = sheets.map((one) => one.name);
  throw InputError.at({ file: source.name }, `has no sheet ${quote(name)}. ${suggest(name, names)}`);
}
