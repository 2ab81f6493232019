import * as arrow from 'apache-arrow';
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { parquetWriteBuffer } from 'hyparquet-writer';
import writeXlsx from 'write-excel-file/node';
import { InputError } from '../../../shared/errors.ts';
import { settleDates } from '../../../shared/formats/tables/conventions.ts';
import { readTable } from '../../../shared/formats/tables/table.ts';

export const WANTED = [
  { name: 'id', headers: ['decision_id'], kind: 'text', remedy: 'Add it.' },
  { name: 'score', headers: ['score'], kind: 'number', remedy: 'Add it.' },
  { name: 'date', headers: ['decided_at'], kind: 'text' },
];

/** A file that arrives `step` bytes at a time. */
export function sourceOf(content, step = 1 << 16) {
  const bytes = Buffer.from(content);
  return {
    name: 'log',
    size: bytes.length,
    async *chunks(start = 0, end = bytes.length) {
      for (let at = start; at < end; at += step) yield bytes.subarray(at, Math.min(end, at + step));
    },
  };
}

export function columnOf(table, name) {
  const { labels, codes, values } = table.columns.get(name).column;
  return Array.from({ length: table.rows }, (_, row) => (labels ? labels[codes[row]] : values[row]));
}

/** A file as rows of id, score and, if it has dates, an ISO time. */
export async function read(content, format = {}, step = undefined) {
  const table = await readTable(sourceOf(content, step), WANTED, format);
  const dates = table.text('date');
  const times = dates && settleDates(dates, format.date_order, (row) => table.placeOf('date', row), table.warnings);
  const iso = (time) => (time === undefined ? 'no date' : new Date(time).toJSON());
  const scores = columnOf(table, 'score');
  const rows = columnOf(table, 'id').map((id, k) => [id, scores[k], ...(dates ? [iso(times[dates.codes[k]])] : [])]);
  return { rows, lines: [...table.lines.subarray(0, table.rows)], problems: table.problems(20), table };
}

/** The message of the InputError that the work ends in. */
export async function refusal(work) {
  try {
    await work;
  } catch (error) {
    if (error instanceof InputError) return error.message;
    throw error;
  }
  throw new Error('The input was accepted.');
}

const WINDOWS = { '€': '\x80', '’': '\x92', Š: '\x8a' };

export const ENCODINGS = {
  'UTF-8': (text) => Buffer.from(text),
  'UTF-8 with a BOM': (text) => Buffer.from(`\ufeff${text}`),
  'UTF-16LE': (text) => Buffer.from(text, 'utf16le'),
  'UTF-16LE with a BOM': (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
  'UTF-16BE': (text) => Buffer.from(text, 'utf16le').swap16(),
  'UTF-16BE with a BOM': (text) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16(),
  'Windows-1252': (text) =>
    Buffer.from(
      text.replace(/[€’Š]/g, (sign) => WINDOWS[sign]),
      'latin1',
    ),
};

export function delimited(rows, delimiter = ',', end = '\n', quoteAll = false) {
  const field = (text) =>
    quoteAll || text.includes(delimiter) || /["\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
  return rows.map((row) => row.map((cell) => field(String(cell ?? ''))).join(delimiter)).join(end);
}

const columnsOf = ([header, ...rows]) => header.map((name, at) => ({ name, data: rows.map((row) => row[at] ?? null) }));

// The writer cannot hold this text, so it goes in under another name.
const STAND_IN = 'PROTO';

function xlsxCell(value) {
  if (value instanceof Date) return { value, format: 'yyyy-mm-dd hh:mm:ss' };
  return value === '__proto__' ? STAND_IN : value;
}

export function withPart(bytes, path, edit) {
  const parts = unzipSync(bytes);
  return zipSync({ ...parts, [path]: strToU8(edit(strFromU8(parts[path]))) });
}

export const workbook = async (sheets) =>
  withPart(
    await writeXlsx(
      Object.entries(sheets).map(([sheet, rows]) => ({ sheet, data: rows.map((row) => row.map(xlsxCell)) })),
    ).toBuffer(),
    'xl/sharedStrings.xml',
    (xml) => xml.replace(STAND_IN, '__proto__'),
  );

const withType = (column) => (typeof column.data[0] === 'number' ? { ...column, type: 'DOUBLE' } : column);

const arrowTable = (rows) =>
  new arrow.Table(Object.fromEntries(columnsOf(rows).map(({ name, data }) => [name, arrow.vectorFromArray(data)])));

/** Writers of the formats whose cells have types. The first row is the header. */
export const TYPED = {
  XLSX: (rows) => workbook({ Log: rows }),
  'JSON Lines': ([header, ...rows]) =>
    rows.map((row) => JSON.stringify(Object.fromEntries(header.map((name, at) => [name, row[at]])))).join('\n'),
  Parquet: (rows) => new Uint8Array(parquetWriteBuffer({ columnData: columnsOf(rows).map(withType), rowGroupSize: 3 })),
  'an Arrow file': (rows) => arrow.tableToIPC(arrowTable(rows), 'file'),
  'an Arrow stream': (rows) => arrow.tableToIPC(arrowTable(rows), 'stream'),
};
