import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { tableFromIPC } from 'apache-arrow';
import { beforeAll, expect, test } from 'vitest';
import { TABLE_NAMES, TABLES } from '../../data-schemas/tables.ts';
import { caseStudy, exampleWorkspace, folderWith, put, qoffer } from '../support/files.ts';
import { duck, tablesOf } from '../support/tables.ts';

const noisy = { 'inputs/markets/noisy.json': caseStudy({ rationality: { beta: 0.2, epsilon: 0.01 } }) };
let workspace;
let first;
beforeAll(() => {
  workspace = exampleWorkspace(noisy);
  first = qoffer('run', workspace, '--workers', '1', '--json').json;
});

test.for([
  [1, 2],
  [2, 1],
  [7, 3],
])('%i batches on %i threads give identical tables', async ([batches, workers]) => {
  const other = exampleWorkspace(noisy);
  const { run_id } = qoffer('run', other, '--batches', `${batches}`, '--workers', `${workers}`, '--json').json;
  expect(run_id).toBe(first.run_id);
  expect(await tablesOf(other)).toEqual(await tablesOf(workspace));
});

test('DuckDB reads every Parquet table, and Arrow holds the same rows', async () => {
  const manifest = JSON.parse(readFileSync(join(workspace, 'runs', first.run_id, 'manifest.json'), 'utf8'));
  expect(manifest).toMatchObject({ format_version: 1, status: 'succeeded' });
  const plain = (rows) =>
    JSON.parse(
      JSON.stringify(rows, function (key, value) {
        return this[key] instanceof Date ? Number(this[key]) : value;
      }),
    );
  for (const table of TABLE_NAMES) {
    const { parquet, arrow, rows } = manifest.tables[table];
    const read = await duck(`FROM '${join(workspace, parquet)}'`);
    const described = await duck(`DESCRIBE FROM '${join(workspace, parquet)}'`);
    expect(described.map(({ column_name }) => column_name)).toEqual(Object.keys(TABLES[table].columns));
    expect(read).toHaveLength(rows);
    expect(plain(tableFromIPC(readFileSync(join(workspace, arrow))).toArray())).toEqual(plain(read));
  }
});

test('a role uses the calibration of its level, and optimize and simulate agree with the run', async () => {
  const { rationalities } = await tablesOf(workspace);
  const used = rationalities.find(({ employer }) => employer === 'Northwind');
  expect(used).toMatchObject({ source: 'calibrated', round: 41 });
  expect(used.beta).toBeCloseTo(0.055, 1.7);
  const path = join(workspace, 'inputs/markets/data-engineer.yaml');
  const { package: values, expected_utility } = first.recommendations.find(({ market }) => market === 'data-engineer');
  expect(qoffer('optimize', path, '--json').json).toMatchObject({ package: values, expected_utility });
  const offer = Object.entries(values)
    .map((pair) => pair.join('='))
    .join();
  expect(qoffer('simulate', path, '--offer', offer, '--json').json.expected_utility).toBe(expected_utility);
});

test('the run id follows the inputs and the seed, and a run is computed once', async () => {
  const folder = folderWith({ 'inputs/markets/a.json': caseStudy() });
  const run = (...flags) => qoffer('run', folder, '--json', ...flags).json;
  const { run_id } = run();
  expect(run()).toMatchObject({ run_id, unchanged: true });
  expect(run('--seed', '2').run_id).not.toBe(run_id);
  put(folder, { 'inputs/markets/a.json': caseStudy({ budget: 1000 }) });
  expect(run().run_id).not.toBe(run_id);
  put(folder, { 'inputs/markets/a.json': caseStudy(), 'inputs/.DS_Store': 'x' });
  expect(run()).toMatchObject({ run_id, unchanged: true });
  expect(await duck(`SELECT run_id FROM '${folder}/results/runs/*.parquet' ORDER BY pinned_at DESC`)).toMatchObject([
    { run_id },
    {},
    {},
  ]);

  rmSync(join(folder, 'results/matches'), { recursive: true });
  expect(run()).toMatchObject({ run_id, unchanged: false });
});
