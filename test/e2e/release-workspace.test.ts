import { globSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { captureViews } from '../../scripts/release/tables.ts';
import { PRODUCT_VERSION } from '../../shared/version.ts';
import { columnBreaks } from '../support/breaks.ts';
import { qoffer } from '../support/files.ts';
import { RELEASES } from '../support/releases.ts';
import { duck } from '../support/tables.ts';

describe.each(RELEASES)('a workspace that $version wrote', ({ version, runs, folder, contract, copy }) => {
  const stored = join(folder, 'workspace');
  const tables = Object.entries(contract('tables')).map(([table, columns]) => ({
    table,
    columns: columns.map((column) => `"${column.split(' ')[0]}"`).join(),
  }));

  /** Holds the release's rows and columns in each view against its Parquet files, which DuckDB reads directly. */
  async function expectStoredRows(workspace, runsByPrefix, where = 'true') {
    const views = tables.flatMap((table) =>
      Object.entries(runsByPrefix).map(([prefix, ids]) => ({ ...table, ids, name: prefix + table.table })),
    );
    const select = (from) =>
      views
        .map((view) => {
          const rows = `SELECT ${view.columns} FROM ${from(view)} WHERE ${where} ORDER BY ALL`;
          return `SELECT '${view.name}' AS view, to_json(list(t))::VARCHAR AS rows FROM (${rows}) t`;
        })
        .join(' UNION ALL ');
    const byView = (answer) => Object.fromEntries(answer.map(({ view, rows }) => [view, JSON.parse(rows)]));
    const files = ({ table, ids }) => ids.map((id) => `'${join(stored, 'results', table, id)}.parquet'`);
    const expected = byView(await duck(select((view) => `read_parquet([${files(view)}])`)));
    for (const { table } of tables) expect(expected[table]?.length, `the rows of ${table}`).toBeGreaterThan(0);

    const answer = qoffer(
      'query',
      workspace,
      select(({ name }) => `"${name}"`),
      '--json',
    );
    expect(answer.stderr).toBe('');
    expect(byView(answer.json)).toEqual(expected);
  }

  test('validates', () => {
    const { status, json } = qoffer('validate', stored, '--json');
    expect(json.problems).toEqual([]);
    expect(status).toBe(0);
  });

  test('shows every table and view, with its columns in their places', () => {
    expect(columnBreaks(contract('views'), captureViews('.', stored))).toEqual([]);
  });

  test('reads whole through the tables, the committed views and the latest views', async () => {
    await expectStoredRows(stored, { '': runs, committed_: runs, latest_: runs.slice(-1) });
  });

  test('runs again, keeps its old runs, and compares the new run with the last of them', async () => {
    const workspace = join(copy(), 'workspace');
    // Until the version is raised, only another seed makes another run of the same inputs.
    const flags = version === PRODUCT_VERSION ? ['--seed', '99'] : [];
    const { status, stderr, json } = qoffer('run', workspace, ...flags, '--json');
    expect(status, stderr).toBe(0);
    expect(json).toMatchObject({ status: 'succeeded', unchanged: false });
    expect(runs).not.toContain(json.run_id);

    const { json: latest } = qoffer('query', workspace, 'SELECT run_id, markets FROM latest_runs', '--json');
    const [{ markets }] = await duck(`FROM '${join(stored, 'results/runs', runs.at(-1))}.parquet'`);
    expect(latest).toEqual([{ run_id: json.run_id, markets }]);
    expect(readFileSync(join(workspace, json.report), 'utf8')).toMatch(new RegExp(`Compared with[^.]*${runs.at(-1)}`));

    const files = globSync('**/*.*', { cwd: stored });
    const changed = files.filter(
      (file) => !readFileSync(join(workspace, file)).equals(readFileSync(join(stored, file))),
    );
    expect(changed).toEqual([]);
    const namesIn = (root, id) =>
      globSync(`{runs/${id}/*,results/*/${id}.*}`, { cwd: root }).map((file) => file.replace(id, ''));
    expect(namesIn(workspace, json.run_id)).toEqual(expect.arrayContaining(namesIn(stored, runs.at(-1))));
    await expectStoredRows(workspace, { '': runs, committed_: runs }, `run_id <> '${json.run_id}'`);
  });
});
