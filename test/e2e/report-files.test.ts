import { readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { strFromU8, unzipSync } from 'fflate';
import { beforeAll, expect, test } from 'vitest';
import { caseStudy, folderWith, put, qoffer } from '../support/files.ts';
import { BUDGET, dollars, odds, run, teamRun } from '../support/reports.ts';

let workspace;
let result;
let tables;
let offered;
let total;
beforeAll(async () => {
  ({ workspace, result, tables, offered, total } = await teamRun());
});

test('the workbook has numbers with formats, and text that is no formula', () => {
  const parts = unzipSync(readFileSync(join(workspace, result.workbook)));
  const all = (part, pattern) => [...strFromU8(parts[`xl/${part}.xml`]).matchAll(pattern)];
  expect(all('workbook', /<sheet [^>]*name="(\w+)"/g).map(([, name]) => name)).toEqual([
    'Summary',
    'Packages',
    'Curves',
    'Plan',
    'Checks',
    'Jobs',
    'Warnings',
    'Worth',
  ]);
  const strings = all('sharedStrings', /<t[^>]*>(.*?)<\/t>/gs).map(([, text]) => text);
  const codes = new Map(
    all('styles', /<numFmt numFmtId="(\d+)" formatCode="(.*?)"/g).map(([, id, code]) => [id, code]),
  );
  const formats = [...all('styles', /<cellXfs.*<\/cellXfs>/gs)[0][0].matchAll(/<xf\b([^>]*)>/g)].map(([, xf]) =>
    codes.get(/numFmtId="(\d+)"/.exec(xf)?.[1]),
  );
  const sheet = (k) =>
    all(`worksheets/sheet${k}`, /<row.*?<\/row>/gs).map(([row]) =>
      [...row.matchAll(/<c ([^>]*)><v>(.*?)<\/v>/g)].map(([, attributes, value]) =>
        attributes.includes('t="s"') ? strings[value] : [Number(value), formats[/s="(\d+)"/.exec(attributes)[1]]],
      ),
    );
  expect(sheet(1)[1][1]).toContain(result.summary.comparison.verdict);
  expect(sheet(1)).toContainEqual(['Budget', [BUDGET, '[$USD] #,##0']]);
  for (const [k, row] of offered.entries())
    expect(sheet(2)[k + 1]).toEqual(
      expect.arrayContaining([
        [row.cost, '[$USD] #,##0'],
        [row.accept_probability, '[&gt;=0.995]&quot;&gt;99%&quot;;0%'],
      ]),
    );
  const points = tables.acceptance_curve.filter(({ market }) => market === offered[0].market);
  expect(
    sheet(3)
      .slice(1, points.length + 1)
      .map((row) => row[4][0]),
  ).toEqual(points.map((row) => row.accept_probability));
  expect([sheet(4).length, sheet(5).length]).toEqual([15, 15]);
  expect(strings).toContain('=1+1_x005F_x0041_');
  for (let k = 1; k <= 6; k++) expect(all(`worksheets/sheet${k}`, /<f[ >]/g)).toEqual([]);

  const file = join(folderWith(), 'offers.xlsx');
  qoffer('report', workspace, '--output', file);
  expect(readFileSync(file)).toEqual(readFileSync(join(workspace, result.workbook)));
});

test('the terminal names each role, gives the total, and puts what needs a decision first', () => {
  const { stdout, stderr } = qoffer('run', workspace);
  for (const row of offered)
    expect(stdout.split('\n').find((line) => line.startsWith(`${row.market} `))).toContain(odds(row));
  expect(stdout.split('\n')[0]).toBe(result.summary.comparison.verdict);
  expect(stdout).toContain(`the packages cost ${dollars(total)}`);
  expect(stdout).toMatch(/<b>market.*Have the odds held\? \d+% forecast/s);
  const ranks = stderr.match(/^(to decide|warning):/gm);
  expect(ranks).toEqual(ranks.toSorted());
  expect(stderr).toMatch(/^to decide: .*over the budget/m);
  expect(stdout + stderr).not.toMatch(/\p{Script=Greek}/u);
});

test('a lost or truncated report or workbook is written again, and a damaged previous run does not stop the next', () => {
  const undated = (path) => readFileSync(path, 'utf8').replace(/\d{4}-[-\d]+ \d\d:\d\d UTC/g, '');
  const page = undated(result.path);
  for (const lost of [result.path, join(workspace, result.workbook)]) {
    rmSync(lost);
    expect(run(workspace).unchanged).toBe(true);
    const { size } = statSync(lost);
    writeFileSync(lost, readFileSync(lost).subarray(0, size - 40));
    const output = join(folderWith(), lost.endsWith('.xlsx') ? 'copy.xlsx' : 'copy.html');
    expect(qoffer('report', workspace, '--output', output).stderr).toContain('is cut short');
    run(workspace);
    expect(statSync(lost).size).toBeGreaterThan(size - 20);
    expect(qoffer('report', workspace, '--output', output).stderr).toBe('');
  }
  expect(undated(result.path) === page).toBe(true);

  const small = folderWith({ 'inputs/markets/a.json': caseStudy() });
  const damaged = `results/recommendations/${run(small).run_id}.parquet`;
  writeFileSync(join(small, damaged), 'junk');
  put(small, { 'inputs/markets/a.json': caseStudy({ budget: 1000 }) });
  expect(undated(run(small).path)).toContain(`${damaged}: is damaged`);
});
