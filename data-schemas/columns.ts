/** The few column types that Parquet, Arrow, Glue and DuckDB all share. */
interface Values {
  text: string;
  number: number;
  integer: number;
  boolean: boolean;
  /** An ISO 8601 instant in rows, and milliseconds in UTC in files. */
  timestamp: string;
  text_list: string[];
}
export type ColumnType = keyof Values;

export interface Column<T extends ColumnType = ColumnType, Nullable extends boolean = boolean> {
  type: T;
  /** The only values of a column of text, where they are few. */
  choices?: readonly string[];
  nullable: Nullable;
  description: string;
}

export interface Table {
  description: string;
  columns: Record<string, Column>;
}

export type RowOf<T extends Table> = {
  -readonly [K in keyof T['columns']]:
    | (T['columns'][K] extends { choices: readonly (infer Choice)[] } ? Choice : Values[T['columns'][K]['type']])
    | (T['columns'][K] extends { nullable: true; backfilled?: undefined } ? null : never);
};

export function required<T extends ColumnType>(type: T, description: string): Column<T, false> {
  return { type, nullable: false, description };
}

export function optional<T extends ColumnType>(type: T, description: string): Column<T, true> {
  return { type, nullable: true, description };
}

export function oneOf<const Choice extends string>(
  choices: readonly Choice[],
  description: string,
): Column<'text', false> & { choices: readonly Choice[] } {
  return { ...required('text', description), choices };
}

/** A column that a released table has gained. SQL finds it null in older runs, and `readRun` fills it in for them. */
export function backfilled<C extends Column>(column: C): Omit<C, 'nullable'> & { nullable: true; backfilled: true } {
  return { ...column, nullable: true, backfilled: true };
}

/** A null for each of some optional columns. */
export function nullsOf<K extends string>(columns: Record<K, Column<ColumnType, true>>): Record<K, null> {
  return Object.fromEntries(Object.keys(columns).map((name) => [name, null])) as Record<K, null>;
}
