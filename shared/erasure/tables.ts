import { tableFromIPC, Vector } from 'apache-arrow';
import { parquetMetadata, parquetSchema } from 'hyparquet';
import type { Table } from '../../data-schemas/columns.ts';
import { TABLES, type TableName } from '../../data-schemas/tables.ts';
import { InputError } from '../errors.ts';
import { toArrayBuffer } from '../formats/source.ts';
import { encodeInBatches } from '../formats/table-encoder.ts';
import { arrowEncoder } from '../formats/write-arrow.ts';
import { parquetEncoder } from '../formats/write-parquet.ts';
import { damaged, rowsOf } from '../pipeline/run-list.ts';
import { ERASED, type Person } from './person.ts';

type StoredRow = Record<string, unknown>;

/** A table with the columns of the release that wrote it. */
export interface StoredTable {
  schema: Table;
  rows: StoredRow[];
}

/** The columns that name a candidate in a row about something else. A row with their `candidate_id` is about them. */
const NAMING = ['likeliest_hire', 'key_hire', 'first_choice', 'robust_likeliest_hire'];

/** The columns that name something else, whatever it is called. Any other may hold a sentence. */
const OTHER_NAMES =
  /^((advised_)?run_id|market|failed_markets|requisition_id|target|employer|rival|manager|recruiter|item|file|location|job_\w+)$/;

export const isTableKey = (key: string): boolean => /\.(parquet|arrow)$/.test(key);

function readArrow(key: string, bytes: Uint8Array): [[string, boolean][], StoredRow[]] {
  try {
    const table = tableFromIPC(bytes);
    const plain = ([name, value]: [string, unknown]): unknown[] => [name, value instanceof Vector ? [...value] : value];
    const rows = table.toArray().map((row) => Object.fromEntries(Object.entries(row.toJSON()).map(plain)));
    return [table.schema.fields.map(({ name, nullable }) => [name, nullable]), rows];
  } catch {
    throw damaged(key);
  }
}

async function readParquet(key: string, bytes: Uint8Array): Promise<[[string, boolean][], StoredRow[]]> {
  const rows = (await rowsOf(key, bytes)) as StoredRow[];
  const { children } = parquetSchema(parquetMetadata(toArrayBuffer(bytes)));
  return [children.map(({ element }) => [element.name, element.repetition_type === 'OPTIONAL']), rows];
}

export async function readStoredTable(key: string, bytes: Uint8Array): Promise<StoredTable> {
  const isArrow = key.endsWith('.arrow');
  const [fields, rows] = isArrow ? readArrow(key, bytes) : await readParquet(key, bytes);
  const table: Table | undefined = TABLES[key.split(/[/.]/).at(isArrow ? -2 : 1) as TableName];
  if (!table || fields.some(([name]) => !table.columns[name]))
    throw InputError.at({ file: key }, 'is no table that this qoffer knows. Upgrade qoffer, or delete the file.');
  const columns = Object.fromEntries(fields.map(([name, nullable]) => [name, { ...table.columns[name], nullable }]));
  return { schema: { ...table, columns }, rows };
}

export function encodeStoredTable(key: string, { schema, rows }: StoredTable): AsyncIterable<Uint8Array> {
  return encodeInBatches((key.endsWith('.arrow') ? arrowEncoder : parquetEncoder)(schema), [rows]);
}

/** The ids of the candidates that a table names. */
export function candidatesIn({ rows }: StoredTable): Set<string> {
  const ids = new Set<string>();
  for (const row of rows) for (const name of ['candidate_id', ...NAMING]) if (row[name]) ids.add(String(row[name]));
  return ids;
}

function erasedCell(name: string, value: unknown, person: Person): unknown {
  if (Array.isArray(value)) return value.map((one) => erasedCell(name, one, person));
  if (typeof value !== 'string') return value;
  if (NAMING.includes(name)) return value === person.id ? ERASED : value;
  return OTHER_NAMES.test(name) ? value : person.erasedFrom(value);
}

/** The table without the person, or undefined if it does not hold them. */
export function erasedTable({ schema, rows }: StoredTable, person: Person): StoredTable | undefined {
  // A team may use a candidate's id as that of their offer.
  const kept = rows.filter(
    (row) => row.candidate_id !== person.id && !(person.isDistinctive && row.offer_id === person.id),
  );
  let isChanged = kept.length < rows.length;
  const texts = Object.keys(schema.columns).filter((name) => schema.columns[name].type.startsWith('text'));
  const erased = kept.map((row) => {
    let copy = row;
    for (const name of texts) {
      const cell = erasedCell(name, row[name], person);
      if (String(cell) !== String(row[name])) [copy, isChanged] = [{ ...copy, [name]: cell }, true];
    }
    return copy;
  });
  return isChanged ? { schema, rows: erased } : undefined;
}
