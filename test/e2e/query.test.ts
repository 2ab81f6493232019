import { cpSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import Papa from 'papaparse';
import { beforeAll, expect, test } from 'vitest';
import { query } from '../../cli/api/query.ts';
import { TABLE_NAMES, TABLES } from '../../data-schemas/tables.ts';
import { VIEWS } from '../../data-schemas/views.ts';
import { csvOf } from '../../shared/formats/write-csv.ts';
import { blocksOf } from '../support/docs.ts';
import { caseStudy, caseStudyText, EXAMPLE, exampleWorkspace, folderWith, put, qoffer } from '../support/files.ts';
import { duck } from '../support/tables.ts';

let workspace;
let runs;
beforeAll(() => {
  const log = readFileSync(join(EXAMPLE, 'inputs/logs/simulated-hires.csv'), 'utf8');
  workspace = exampleWorkspace({
    'inputs/logs/simulated-hires.csv': log.replace('excellent', 'splendid'),
    'inputs/markets/case-study.yaml': caseStudyText.replace('rev: 1', 'rev: 0.5'),
    'inputs/settings.yaml': `${readFileSync(join(EXAMPLE, 'inputs/settings.yaml'))}calibration: {bootstrap: 39}\n`,
  });
  rmSync(join(workspace, 'inputs/markets/data-engineer.yaml'));
  const first = qoffer('run', workspace, '--json').json;
  const noisy = caseStudy({
    rationality: { beta: 0.2, epsilon: 0.004 },
    objective: { type: 'net_value', value: 4000 },
  });
  put(workspace, { 'inputs/markets/case-study.yaml': caseStudyText, 'inputs/markets/noisy.json': noisy });
  runs = [first, qoffer('run', workspace, '--json').json];
});

const rowsOf = async (sql, folder = workspace) => (await query(folder, sql)).rows;
const near = (value, digits = 1) => expect.closeTo(value, digits);

function copyOfResults(name = 'copy') {
  const copy = join(folderWith(), name);
  cpSync(workspace, copy, { recursive: true });
  return copy;
}

test("the ten documented questions give the case study's known answers", async () => {
  const questions = blocksOf('docs/reference/query.md', 'sql');
  const answers = [];
  for (const sql of questions) answers.push(await rowsOf(sql));
  const noisy = runs[1].recommendations[1];
  const ofCase = (rows) => rows.filter(([market]) => market === 'case-study');
  const [offers, items, total, hires, least, saving, noise, managers, moves, faults, ...more] = answers;
  expect(more).toEqual([]);
  expect(offers).toEqual([
    ['case-study', 1550.5, 1, near(0.899, 3), 'c4'],
    ['noisy', noisy.cost, noisy.hire_probability, noisy.expected_utility, 'c4'],
  ]);
  expect(ofCase(items).map((row) => row.slice(1).join())).toEqual([
    'bonus,499,249.5',
    'flexible_hours,0,0',
    'remote,0,0',
    'salary,1301,1301',
  ]);
  expect(total).toEqual([[2, 1550.5 + noisy.cost]]);
  expect(ofCase(hires)).toEqual([['case-study', 'c4', 1]]);
  expect(ofCase(least)).toEqual([['case-study', 1550.5]]);
  expect(ofCase(saving)).toEqual([['case-study', 1634 - 1550.5, 0]]);
  expect(noise.findLast(([, scenario]) => scenario === 'rational_managers')).toEqual([
    'noisy',
    'rational_managers',
    1550.5 - noisy.cost,
    near(0.899 - noisy.expected_utility, 3),
  ]);
  expect(managers.map((row) => [row[1], row[3], row[4]])).toEqual([
    ['junior', 'constant', near(0.14)],
    ['senior', 'learning', near(0.055)],
  ]);
  expect(ofCase(moves).map((row) => row.slice(2))).toEqual([
    [500, null],
    [1550.5, 1050.5],
  ]);
  expect(faults).toEqual([
    ['inputs/logs/simulated-hires.csv', expect.any(Number), 'interview', expect.stringContaining('splendid')],
  ]);
});

test("every table and each of Athena's views is there, with the types of the files", async () => {
  expect((await rowsOf('SHOW TABLES')).flat().sort()).toEqual(
    [...TABLE_NAMES, ...VIEWS.map(({ name }) => name)].sort(),
  );
  const types = await rowsOf(
    "SELECT table_name, data_type FROM duckdb_columns() WHERE table_name LIKE 'latest%' ORDER BY column_index",
  );
  for (const table of TABLE_NAMES) {
    const stored = await duck(`DESCRIBE FROM '${workspace}/results/${table}/${runs[1].run_id}.parquet'`);
    expect(types.filter(([name]) => name === `latest_${table}`).map(([, type]) => type)).toEqual(
      stored.map(({ column_type }) => column_type),
    );
  }
});

test('a run without its row in runs does not exist, even with a half-written file', async () => {
  const copy = copyOfResults();
  const [first, second] = runs.map(({ run_id }) => run_id);
  renameSync(join(copy, `results/runs/${second}.parquet`), join(copy, 'results/runs/a copy.parquet'));
  writeFileSync(join(copy, `results/matches/${second}.parquet`), 'PAR1');
  for (const name of ['matches', 'committed_matches', 'latest_matches'])
    expect(await rowsOf(`SELECT DISTINCT run_id FROM ${name}`, copy)).toEqual([[first]]);
});

test('a lost file is warned of, and a column that an older file lacks is null', async () => {
  const copy = copyOfResults();
  const file = (table) => join(copy, `results/${table}/${runs[0].run_id}.parquet`);
  await duck(`COPY (SELECT * EXCLUDE (aim) FROM '${file('recommendations')}') TO '${file('recommendations')}'`);
  rmSync(file('matches'));
  expect(await query(copy, 'SELECT count(*), count(aim) FROM recommendations')).toMatchObject({
    rows: [[3, 2]],
    warnings: [expect.stringMatching(/^results\/matches\/\w+.parquet /)],
    warning_codes: ['result_file_missing'],
  });
});

const DAMAGE = {
  'is no Parquet': () => 'not Parquet at all',
  'is cut short': (bytes) => bytes.subarray(0, bytes.length >> 1),
  'has a sound footer and bad pages': (bytes) =>
    bytes.fill(0xff, 4, bytes.length - 8 - bytes.readUInt32LE(bytes.length - 8)),
};

test.for(Object.keys(DAMAGE))('a result file that %s stops only the queries that need it', async (kind) => {
  const copy = copyOfResults(kind);
  const [older, latest] = runs.map(({ run_id }) => run_id);
  const damage = (table) => {
    const key = `results/${table}/${older}.parquet`;
    writeFileSync(join(copy, key), DAMAGE[kind](readFileSync(join(copy, key))));
    return `${key}: is damaged. To rebuild it, delete it and use qoffer run`;
  };
  const message = damage('matches');
  for (const sql of ['FROM matches', "SELECT count(*) FROM committed_matches WHERE market > ''"])
    await expect(query(copy, sql)).rejects.toThrow(message);
  for (const from of ['latest_matches', `matches WHERE run_id = '${latest}'`, 'latest_recommendations'])
    expect(await rowsOf(`SELECT DISTINCT run_id FROM ${from}`, copy)).toEqual([[latest]]);
  const ofRuns = damage('runs');
  await expect(query(copy, 'FROM latest_recommendations')).rejects.toThrow(ofRuns);
  expect(await query(copy, 'SELECT count(*) FROM recommendations')).toMatchObject({
    rows: [[3]],
    warnings: expect.arrayContaining([expect.stringContaining(`results/runs/${older}.parquet`)]),
    warning_codes: expect.arrayContaining(['result_file_damaged']),
  });
});

test.for(["it's [2026] *?", 'run_id=7', 'équipe "a" {b,c}'])('a workspace may be named %s', async (name) => {
  expect(await rowsOf('SELECT DISTINCT run_id FROM latest_matches', copyOfResults(name))).toEqual([[runs[1].run_id]]);
});

test('the command prints a table, JSON or CSV', () => {
  const sql = `-- one of each
    SELECT count(*) AS n, -1.50 AS n, '=1+1' AS "@a", NULL AS b, 2 ** 0.5 AS c, 9007199254740993 AS d,
      TIMESTAMP '2026-01-02 03:04:05' AS e, [1::BIGINT] AS f FROM runs`;
  expect(qoffer('query', workspace, sql, '--json').json).toEqual([
    {
      n: 2,
      'n:1': -1.5,
      '@a': '=1+1',
      b: null,
      c: Math.SQRT2,
      d: '9007199254740993',
      e: '2026-01-02T03:04:05.000Z',
      f: [1],
    },
  ]);
  expect(qoffer('query', workspace, sql, '--csv').stdout).toBe(
    `n,n:1,"'@a",b,c,d,e,f\n2,-1.5,"'=1+1",,${Math.SQRT2},9007199254740993,2026-01-02T03:04:05.000Z,[1]\n`,
  );
  expect(qoffer('query', workspace, sql).stdout).toMatch(/^2 +-1.5 +=1\+1 +- +1.414214 .*\n\n1 row\n$/m);
});

test('no CSV cell starts like a formula, and all other text comes back as it was', () => {
  const text = fc.string({ unit: fc.constantFrom(...'=+-@\t\r\n ,;"\'a1＝'), maxLength: 5 });
  fc.assert(
    fc.property(text, text, (head, cell) => {
      const { data } = Papa.parse(csvOf([head, 'x'], [[cell, 1]]), { delimiter: ',', newline: '\n' });
      for (const [k, given] of [head, cell].entries()) {
        const risky = '=+-@＝'.includes(given.trim()[0] ?? 'a') || '\t\r\n'.includes(given[0] ?? 'a');
        expect(data[k][0]).toBe(risky ? `'${given}` : given);
      }
    }),
    { seed: 1, numRuns: 1000 },
  );
});

test('bad SQL is bad input, and a workspace without runs has empty tables', async () => {
  expect(qoffer('query', workspace, 'SELECT cots FROM recommendations')).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringMatching(/"cots" not found.*"cost"/s),
  });
  await expect(query(workspace, '-- nothing\n;')).rejects.toThrow('is empty');
  await expect(query('s3://hiring/results', 'SELECT 1')).rejects.toThrow('a whole bucket');
  expect(await query(folderWith(), 'FROM latest_matches')).toEqual({
    columns: Object.keys(TABLES.matches.columns),
    rows: [],
    warnings: [expect.any(String)],
    warning_codes: ['no_finished_run'],
  });
});

test('a query on a partial run names the markets that it lacks', async () => {
  const folder = folderWith({ 'inputs/markets/a.json': caseStudy(), 'inputs/markets/b.yaml': 'items: [' });
  qoffer('run', folder);
  expect(await query(folder, 'SELECT count(*), INTERVAL 5 SECONDS FROM latest_recommendations')).toMatchObject({
    rows: [[1, '00:00:05']],
    warnings: [expect.stringContaining('"b"')],
    warning_codes: ['latest_run_partial'],
  });
  await expect(query(join(folder, 'inputs'), 'SELECT 1')).rejects.toThrow('Name the folder above it');
});
