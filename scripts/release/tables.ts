import type { Table } from '../../data-schemas/columns.ts';
import { importFrom, runCommand } from './commands.ts';

/** For each table or view, its columns in order, each as its name and type. */
export type Columns = Record<string, string[]>;

/** The tables as the checkout defines them. A type that ends in `?` is nullable. */
export async function captureTables(checkout: string): Promise<Columns> {
  const { TABLES } = await importFrom<{ TABLES: Record<string, Table> }>(checkout, 'data-schemas/tables.ts');
  return Object.fromEntries(
    Object.entries(TABLES).map(([table, { columns }]) => [
      table,
      Object.entries(columns).map(([name, { type, nullable }]) => `${name} ${type}${nullable ? '?' : ''}`),
    ]),
  );
}

/** The tables and views as `qoffer query` shows them, with their SQL types. */
export function captureViews(checkout: string, workspace: string): Columns {
  const sql = `SELECT table_name, list(column_name || ' ' || data_type ORDER BY ordinal_position) AS columns
    FROM information_schema.columns GROUP BY table_name ORDER BY table_name`;
  const rows = runCommand<{ table_name: string; columns: string[] }[]>(checkout, workspace, ['query', '.', sql]);
  return Object.fromEntries(rows.map(({ table_name, columns }) => [table_name, columns]));
}
