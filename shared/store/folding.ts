import { deserialize, serialize } from 'node:v8';

// Many values of one shape, held by column. V8 writes and reads an object's keys once for each object, and a text once
// for each use. Folded, each key is written once, and so is whatever the values share.

type Column =
  | unknown[]
  | { distinct: Column; positions: number[] }
  | { lengths: number[]; items: Column }
  | { count: number; fields: Record<string, Column> };

/** The bytes of a list of plain data. It carries the type of the list's items. */
export type Folded<T> = Uint8Array & { readonly holds?: T };

type Fields = Record<string, unknown>;

const isRecord = (value: unknown): value is Fields =>
  typeof value === 'object' && value !== null && Object.getPrototypeOf(value) === Object.prototype;

function hasKeys(record: Fields, keys: string[]): boolean {
  let k = 0;
  for (const key in record) if (key !== keys[k++]) return false;
  return k === keys.length;
}

/** Numbers are left alone, since a position is no smaller, and a Map would take -0 for 0. */
function withoutRepeats(values: unknown[]): Column | undefined {
  if (values.some((value) => typeof value === 'number')) return undefined;
  const seen = new Map<unknown, number>();
  const positions = values.map((value) => seen.get(value) ?? seen.set(value, seen.size).size - 1);
  return seen.size < values.length ? { distinct: toColumn([...seen.keys()]), positions } : undefined;
}

function toColumn(values: unknown[]): Column {
  const shared = withoutRepeats(values);
  if (shared) return shared;
  if (values.length === 0) return values;
  if (values.every(Array.isArray))
    return { lengths: values.map((list) => (list as unknown[]).length), items: toColumn(values.flat()) };
  const keys = isRecord(values[0]) ? Object.keys(values[0]) : [];
  if (keys.length === 0 || keys.includes('__proto__')) return values;
  if (!values.every((value) => isRecord(value) && hasKeys(value, keys))) return values;
  const columns = keys.map((key) => [key, toColumn(values.map((record) => (record as Fields)[key]))]);
  return { count: values.length, fields: Object.fromEntries(columns) };
}

function recordsOf(count: number, fields: Record<string, Column>): Fields[] {
  // A copy of a whole record stays compact, whereas V8 turns one that gains many keys into a hash table.
  const blank: Fields = Object.fromEntries(Object.keys(fields).map((key) => [key, null]));
  const records = Array.from({ length: count }, () => ({ ...blank }));
  for (const key in fields) {
    const values = fromColumn(fields[key]);
    for (let k = 0; k < count; k++) records[k][key] = values[k];
  }
  return records;
}

function fromColumn(column: Column): unknown[] {
  if (Array.isArray(column)) return column;
  if ('fields' in column) return recordsOf(column.count, column.fields);
  if ('distinct' in column) {
    const distinct = fromColumn(column.distinct);
    return column.positions.map((position) => distinct[position]);
  }
  const items = fromColumn(column.items);
  let end = 0;
  return column.lengths.map((length) => {
    end += length;
    return items.slice(end - length, end);
  });
}

export const fold = <T>(values: T[]): Folded<T> => serialize(toColumn(values));

/** The values that were folded. Those that shared an object in the same place share one again. */
export const unfold = <T>(folded: Folded<T>): T[] => fromColumn(deserialize(folded)) as T[];
