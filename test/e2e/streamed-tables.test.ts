import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { DuckDBInstance } from '@duckdb/node-api';
import { tableFromIPC } from 'apache-arrow';
import { expect, onTestFinished, test } from 'vitest';
import { BATCH_ROWS } from '../../shared/formats/table-encoder.ts';
import { writeTable } from '../../shared/pipeline/write-table.ts';
import { matchesWithin } from '../../shared/results/match-limit.ts';
import { FolderStore } from '../../shared/store/folder.ts';
import { arrowKey, parquetKey } from '../../shared/store/layout.ts';

function temporaryStore() {
  const root = mkdtempSync(join(tmpdir(), 'qoffer-streamed-'));
  onTestFinished(() => rmSync(root, { recursive: true }));
  return new FolderStore(root);
}

const match = (employer: string, candidate_id: string, probability: number) => ({
  employer,
  candidate_id,
  probability,
  std_error: 0,
  employer_utility: 1,
});

const FILES = { parquet: parquetKey('matches', 'r'), arrow: arrowKey('matches', 'r') };

test('a table longer than a batch reads back whole in DuckDB and Arrow', async () => {
  const store = temporaryStore();
  const employers = ['', 'Zoë 😀', 'Acme'];
  const rows = Array.from({ length: BATCH_ROWS + 10 }, (_, k) => ({
    run_id: 'r',
    market: 'm',
    ...match(employers[(k >> 2) % 3], `é${k}`, k),
  }));
  expect(await writeTable(store, 'matches', FILES, () => [rows.slice(0, 7), [], rows.slice(7)])).toBe(rows.length);
  const lines = rows.map((row) => `${row.employer},${row.candidate_id},${row.probability}`).join(';');

  const connection = await (await DuckDBInstance.create()).connect();
  const read = await connection.runAndReadAll(
    `select string_agg(concat_ws(',', employer, candidate_id, probability::int), ';' order by probability) from read_parquet($1)`,
    [join(store.root, parquetKey('matches', 'r'))],
  );
  connection.closeSync();
  expect(read.getRows()[0][0] === lines).toBe(true);
  const table = tableFromIPC(readFileSync(join(store.root, arrowKey('matches', 'r'))));
  expect(table.batches.map(({ numRows }) => numRows)).toEqual([BATCH_ROWS, 10]);
  expect([...table].map((row) => `${row.employer},${row.candidate_id},${row.probability}`).join(';') === lines).toBe(
    true,
  );
});

test('a table whose rows fail halfway leaves no file', async () => {
  const store = temporaryStore();
  const rows = [{ run_id: 'r', market: 'm', ...match('a', 'b', Number.NaN) }];
  await expect(writeTable(store, 'matches', FILES, () => [rows])).rejects.toThrow('probability cannot hold NaN');
  expect(await store.list('runs/')).toEqual([]);
});

test("past its share of the table, a market loses only its rivals' least likely matches, and says so", () => {
  const all = [
    match('a', 'x', 0.5),
    match('a', 'y', 0.02),
    match('us', 'x', 0.001),
    match('b', 'y', 0.9),
    match('b', 'x', 0.01),
  ];
  expect(matchesWithin(all, 'us', 5)).toEqual({ kept: all, warnings: [] });
  const { kept, warnings } = matchesWithin(all, 'us', 3);
  expect(kept).toEqual([all[0], all[2], all[3]]);
  expect(warnings).toMatchObject([{ code: 'matches_left_out', values: { pairs: 2, highestChance: 0.02 } }]);
});
