import { readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { caseStudyText, fileWith, folderWith, qoffer } from '../support/files.ts';
import { tablesOf } from '../support/tables.ts';

function expectRefusal({ status, stdout, stderr }, message) {
  expect(stderr).toMatch(message);
  expect(stderr).not.toMatch(/^\s+at /m);
  expect({ status, stdout }).toEqual({ status: 2, stdout: '' });
}

test.for([
  ['job_level:', 'job_levle:', /line 5, column 1: job_levle is not a key here. Did you mean "job_level"/],
  ['education: MSc', 'education: MSk', /line 35, column 16: .*"MSk" is not a level.*Did you mean "MSc"/],
  ['salary: 900', 'salary: 9000', /line 26, column 14: .*outside 500 to 2500. Correct it/],
  ['target: A', 'target: Z', /line 4, column 1: target is "Z".*Use one of: A, B, C/],
  ['id: c2', 'id: c1', /line 37, column 5: .*repeats "c1". Give each its own id/],
  ['type: binary', 'type: binry', /line 11, .*Did you mean "binary"/],
  ['rev: 1', 'rev: high', /line 51, .*is "high". Make it a plain number/],
  ['version: 1', 'version: 2', /line 3, .*needs a newer qoffer/],
  ['version: 1', 'budget: 10', /line 3, .*below 500, the cost of the cheapest package/],
  ['version: 1', 'limits: {salary: {min: 3000}}', /line 3, .*allows no value/],
  ['rationality: rational', 'rationality: calibrated', /line 23, .*the logs say nothing of employer "A"/],
  ['rationality: rational', 'rationality: {beta: -1}', /line 23, .*beta is -1. Make it at least 0/],
  ['max: 2500,', 'max: [2500,', /line \d+, column \d+: .*Check the indentation/],
])('a market with "%s" changed to "%s" is refused at its place', ([from, to, message]) => {
  const result = qoffer('optimize', fileWith('role.yaml', caseStudyText.replace(from, to)), '--json');
  expectRefusal(result, message);
  expect(result.stderr).toContain('role.yaml');
});

test.for([
  [
    'inputs/logs/a.csv',
    'decision_id,candidate_id,utility,chosen\n1,a,0.5,1\n1,b,high,0\n',
    /a\.csv, line 3, column utility: "high" is not a number/,
  ],
  ['inputs/logs/a.csv', 'decision_id,candidate_id,utility\n1,a,0.5\n', /a\.csv, line 1, column chosen: is missing/],
  [
    'inputs/logs/a.csv',
    'decision_id,candidate_id,utility,chosen\n1,a,80,1\n1,b,60,0\n',
    /a\.csv, line 2, column utility: .*utility_scale/,
  ],
  ['inputs/markets/a.yaml', 'employers: 3', /a\.yaml, line 1, column 1: employers is 3. Make it a list/],
  ['inputs/settings.yaml', 'sede: 3', /settings\.yaml, line 1, column 1: .*Did you mean "seed"/],
])('a run with a malformed %s writes nothing', ([path, content, message]) => {
  const folder = folderWith({ 'inputs/markets/a.yaml': caseStudyText, [path]: content });
  expectRefusal(qoffer('run', folder, '--workers', '2'), message);
  expect(readdirSync(folder)).toEqual(['inputs']);
});

test('one bad market fails alone', async () => {
  const folder = folderWith({ 'inputs/markets/good.yaml': caseStudyText, 'inputs/markets/bad.yaml': 'employers: 3' });
  const { status, json, stderr } = qoffer('run', folder, '--json');
  expect(status).toBe(2);
  expect(stderr).toContain('inputs/markets/bad.yaml, line 1');
  expect(json).toMatchObject({ status: 'partial', failed_markets: [{ market: 'bad', kind: 'input' }] });
  expect((await tablesOf(folder)).recommendations.map(({ market }) => market)).toEqual(['good']);
});

test('bad usage exits 2', () => {
  const market = fileWith('role.yaml', caseStudyText);
  expectRefusal(qoffer('optimize', 'nowhere.yaml'), /nowhere.yaml: does not exist/);
  expectRefusal(qoffer('run', folderWith()), /holds no log/);
  expectRefusal(qoffer('optimise', market), /Did you mean optimize/);
  expectRefusal(qoffer('optimize', market, '--particles', '0'), /whole number from 1/);
  expectRefusal(qoffer('simulate', market, '--offer', 'salry=1400'), /Did you mean "salary"/);
  expectRefusal(qoffer('simulate', market, '--offer', 'flexible_hours=1.5'), /whole number/);
  expectRefusal(qoffer('init', folderWith({ 'inputs/x': 'mine' })), /overwrites nothing/);
});
