import { readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { driveRun } from '../../cli/driver/pipeline.ts';
import { withRunner } from '../../cli/driver/runner.ts';
import { caseStudy, caseStudyText, exampleWorkspace, folderWith, qoffer } from '../support/files.ts';
import { marketOf } from '../support/markets.ts';
import { everythingUnder, tablesOf } from '../support/tables.ts';

const HEADER = 'decision_id,candidate_id,utility,chosen';

test('validate passes the example, and passes over stray files', () => {
  const folder = exampleWorkspace({ 'inputs/logs/.DS_Store': '\0\0', 'inputs/logs/~$log.xlsx': 'lock' });
  expect(qoffer('validate', folder, '--json')).toMatchObject({ status: 0, json: { problems: [] } });
});

test('validate reports the problems of every file at once, and writes nothing', () => {
  const folder = folderWith({
    'inputs/settings.yaml': 'seed: 1\nutilty_scale: 100\n',
    'inputs/logs/a.csv': `${HEADER}\n1,a,0.5,1\n1,b,high,0\n`,
    'inputs/logs/b.csv': 'decision_id,candidate_id,utility\n',
    'inputs/markets/a.yaml': caseStudyText
      .replace('job_level:', 'job_levle:')
      .replace('education: MSc', 'education: MSk'),
  });
  const { status, json } = qoffer('validate', folder, '--json');
  expect(status).toBe(2);
  for (const [file, line, words] of [
    ['settings.yaml', 2, /Did you mean "utility_scale"/],
    ['logs/a.csv', 3, /not a number/],
    ['logs/b.csv', 1, /missing from the header/],
    ['markets/a.yaml', 5, /Did you mean "job_level"/],
    ['markets/a.yaml', 35, /Did you mean "MSc"/],
  ])
    expect(json.problems).toContainEqual(
      expect.objectContaining({ file: `inputs/${file}`, line, message: expect.stringMatching(words) }),
    );
  expect(readdirSync(folder)).toEqual(['inputs']);
});

test('5,000 rejected rows grow no message, and unmapped columns reach no file', async () => {
  // Some of the bad rows are ragged too, which slides the name sideways.
  const second = (d) => (d >= 2500 ? '0.5,0,Secret Name' : d % 9 ? 'bad,0,Secret Name' : '0.5,0,Secret,Name');
  const rows = Array.from({ length: 2600 }, (_, d) => `${d},a,0.${d % 9},1,Secret Name\n${d},b,${second(d)}`);
  const folder = folderWith({
    'inputs/settings.yaml': 'max_rejected_share: 1',
    'inputs/logs/a.csv': `${HEADER},name\n${rows.join('\n')}`,
  });
  const messages = [];
  await withRunner(folder, { workers: 1 }, async (runner) => {
    const { call, scratch } = runner;
    const put = scratch.put.bind(scratch);
    scratch.put = (slot, value) => {
      expect(JSON.stringify(value, (_, part) => (part instanceof Map ? [...part] : part))).not.toContain('Secret');
      return put(slot, value);
    };
    runner.call = async (...args) => {
      messages.push(await call(...args));
      return messages.at(-1);
    };
    await driveRun(runner, {});
  });
  expect(Math.max(...messages.map((message) => JSON.stringify(message ?? null).length))).toBeLessThan(300);
  const tables = await tablesOf(folder);
  expect(tables.rejected_rows).toHaveLength(5000);
  expect(JSON.stringify(tables) + everythingUnder(`${folder}/runs`)).not.toContain('Secret');
});

test('candidates read the same from a table as from the market file', async () => {
  const { candidates, ...file } = caseStudy();
  const cells = ({ id, profile, weights }) => [
    id,
    ...Object.values(profile),
    ...Object.values(weights).map((w) => `${w}`.replace('.', ',')),
  ];
  const header = [
    'Candidate ID',
    ...Object.keys(candidates[0].profile),
    ...Object.keys(candidates[0].weights).map((item) => `Weight ${item}`),
  ];
  const table = [header, ...candidates.map(cells)].map((row) => row.join(';')).join('\r\n');
  expect(await marketOf({ ...file, candidates: 'c.csv' }, { 'c.csv': table })).toEqual(await marketOf(caseStudy()));
  await expect(marketOf({ ...file, candidates: 'c.csv' }, { 'c.csv': table.replace('MSc', 'MSk') })).rejects.toThrow(
    /c\.csv, line \d, column education: .*Did you mean "MSc"/,
  );
});

test('odd names are ordinary text in a market and its results', async () => {
  const text = caseStudyText
    .replaceAll('bonus', '__proto__')
    .replace('id: c4', 'id: "=1+1"')
    .replace('id: B', 'id: ../x');
  const folder = folderWith({ "inputs/markets/O'Brien.yaml": text });
  const [row] = qoffer('run', folder, '--json').json.recommendations;
  expect(row).toMatchObject({ market: "O'Brien", likeliest_hire: '=1+1', cost: 1550.5 });
  expect(Object.entries(row.package)).toContainEqual(['__proto__', 499]);
  expect((await tablesOf(folder)).matches.map(({ employer }) => employer)).toContain('../x');
});

test('a market or a search past the limits is refused', async () => {
  const { employers } = caseStudy();
  const many = Array.from({ length: 1001 }, (_, e) => ({ ...employers[1], id: `e${e}` }));
  await expect(marketOf(caseStudy({ employers: many }))).rejects.toThrow(/employers.*1000/);
  const folder = folderWith({
    'inputs/settings.yaml': 'search: {particles: 5000}',
    'inputs/markets/a.yaml': caseStudyText,
  });
  expect(qoffer('run', folder)).toMatchObject({ status: 2, stderr: expect.stringMatching(/particles.*1000/) });
});
