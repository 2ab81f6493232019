import { unzipSync } from 'fflate';
import readWorkbook from 'read-excel-file/universal';
import { LIMITS } from '../../../data-schemas/limits.ts';
import { InputError } from '../../errors.ts';
import { foldName } from '../../text/labels.ts';
import { quote } from '../../text/quote.ts';
import { suggest } from '../../text/suggest.ts';
import { collect, type Source, toArrayBuffer } from '../source.ts';
import { guessHeader } from './guess-header.ts';
import { type Cell, checkHeld, damaged, HEADER_WITHIN, type Opening, type Sheet } from './sheet.ts';

const REMEDY = 'Save the sheet as CSV.';

function unpackedSize(file: string, bytes: Uint8Array): number {
  let size = 0;
  const count = ({ originalSize }: { originalSize: number }): boolean => {
    size += originalSize;
    return false;
  };
  try {
    unzipSync(bytes, { filter: count });
  } catch {
    throw damaged(file, 'XLSX');
  }
  return size;
}

const SHEET_ROWS = 2 ** 20;
const MOST_CELLS = LIMITS.heldBytes / 8;

/** A sheet is held as a full grid, out to its last row and column with a value. */
function checkExtent(file: string, bytes: Uint8Array): void {
  let parts: Uint8Array[];
  try {
    parts = Object.values(unzipSync(bytes, { filter: ({ name }) => name.endsWith('.xml') }));
  } catch {
    throw damaged(file, 'XLSX');
  }
  let cells = 0;
  for (const part of parts) {
    const xml = Buffer.from(part.buffer, part.byteOffset, part.length).toString('latin1');
    let [rows, columns] = [0, 0];
    for (const [, letters, row, empty] of xml.matchAll(
      /<(?:\w+:)?(?:c|row)\s[^<>]*?\br=["']([A-Z]*)(\d+)["'][^<>]{0,500}?(\/?)>/g,
    )) {
      if (Number(row) > SHEET_ROWS) throw damaged(file, 'XLSX');
      if (empty || !letters) continue;
      let column = 0;
      for (let at = 0; at < letters.length; at++) column = 26 * column + letters.charCodeAt(at) - 64;
      rows = Math.max(rows, Number(row));
      columns = Math.max(columns, column);
    }
    cells += rows * columns;
  }
  if (cells > MOST_CELLS)
    throw InputError.at(
      { file },
      `spans more than ${MOST_CELLS} cells. Delete the stray cells far from the table, or save the sheet as CSV.`,
    );
}

/** A time in a workbook is a fraction of a day, and can come back a millisecond short. */
function toSecond(cell: Cell): Cell {
  return cell instanceof Date ? new Date(Math.round(cell.getTime() / 1000) * 1000) : cell;
}

export async function readWorksheets(source: Source): Promise<{ name: string; rows: Cell[][] }[]> {
  const file = source.name;
  checkHeld(file, source.size, REMEDY);
  const bytes = await collect(source.chunks());
  checkHeld(file, unpackedSize(file, bytes), REMEDY);
  checkExtent(file, bytes);
  const workbook = await readWorkbook(toArrayBuffer(bytes)).catch(() => []);
  if (workbook.length === 0) throw damaged(file, 'XLSX');
  return workbook.map(({ sheet, data }) => ({ name: sheet, rows: data as Cell[][] }));
}

/** The sheet that has the required columns, or every sheet. */
export async function openXlsx({ source, format, likeness }: Opening): Promise<Sheet[]> {
  const file = source.name;
  const workbook = await readWorksheets(source);
  if (!likeness)
    return workbook.map(({ name, rows }) => sheetOf({ name, rows, at: guessHeader(rows.slice(0, 2 * HEADER_WITHIN)) }));
  const sheets = workbook.map(({ name, rows }) => {
    const scores = rows.slice(0, HEADER_WITHIN).map((row) => Math.min(1, likeness(row)));
    const score = Math.max(0, ...scores);
    return { name, rows, score, at: Math.max(0, scores.indexOf(score)) };
  });
  const fitting = sheets.filter(({ score }) => score === 1);
  const named = fitting.find(({ name }) => foldName(name) === foldName(format.sheet ?? ''));
  if (fitting.length > 1 && !named) {
    const names = fitting.map(({ name }) => name);
    const remedy = format.sheet
      ? `None is ${quote(format.sheet)}. ${suggest(format.sheet, names)}`
      : 'Name one in the setting format.sheet, or save each as a file.';
    throw InputError.at({ file }, `has several sheets with these columns: ${names.map(quote).join(', ')}. ${remedy}`);
  }
  return [sheetOf(named ?? sheets.reduce((best, sheet) => (sheet.score > best.score ? sheet : best)))];
}

function sheetOf({ name, rows, at }: { name: string; rows: Cell[][]; at: number }): Sheet {
  const body = rows.slice(at + 1);
  return {
    name,
    header: (rows[at] ?? []).map((cell) => String(cell ?? '')),
    headerLine: at + 1,
    decimalPoint: false,
    blocks: () => [{ rows: body.map((row) => row.map(toSecond)), lines: body.map((_, k) => at + 2 + k) }],
  };
}
