import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { readTable } from '../../../shared/formats/tables/table.ts';
import { DATA, hasData } from '../../support/files.ts';
import { duck } from '../../support/tables.ts';
import { columnOf, sourceOf } from './forms.ts';

const isFraction = (type) => /^(FLOAT|DOUBLE|DECIMAL)/.test(type);

function textOf(value) {
  if (value instanceof Date) return value.toISOString();
  if (value instanceof Uint8Array) return Buffer.from(value).toString().trim();
  return Array.isArray(value) ? value.join(', ') : String(value ?? '').trim();
}

/** Compares every cell of a file with DuckDB's reading, and gives the number of rows. */
async function expectAsDuckDb(path) {
  // DuckDB cannot read every BYTE_STREAM_SPLIT column, but the file holds a plain twin of each.
  const twin = (name) => name.replace('_byte_stream_split', '_plain');
  const columns = await duck(`DESCRIBE FROM '${path}'`);
  const wanted = columns.map(({ column_name: name, column_type: type }) => ({
    name,
    headers: [name],
    kind: isFraction(type) ? 'number' : 'text',
    remedy: 'Add it.',
  }));
  const table = await readTable(sourceOf(readFileSync(path)), wanted);
  const rows = (
    await duck(`SELECT ${columns.map(({ column_name: name }) => `"${twin(name)}" AS "${name}"`)} FROM '${path}'`)
  ).filter((row) => Object.values(row).some((value) => value !== null));
  expect(table.problems(5)).toEqual([]);
  for (const { name, kind } of wanted) {
    const expected = rows.map((row) => (kind === 'number' ? (row[name] ?? Number.NaN) : textOf(row[name])));
    expect(columnOf(table, name), name).toEqual(expected);
  }
  return table.rows;
}

describe.skipIf(!hasData)('public data', () => {
  const folder = join(DATA, 'parquet-testing');
  const names = hasData ? readdirSync(folder).filter((name) => /\.(parquet|csv)$/.test(name)) : [];

  test.each(names)('%s reads as DuckDB reads it', async (name) => {
    expect(await expectAsDuckDb(join(folder, name))).toBeGreaterThan(0);
  });

  test('the semicolon-separated travelmode file reads as it is', async () => {
    expect(await expectAsDuckDb(join(DATA, 'travelmode/modechoice.csv'))).toBe(840);
  });
});
