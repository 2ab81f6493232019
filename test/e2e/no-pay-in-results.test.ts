import { globSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { folderWith, put, qoffer } from '../support/files.ts';
import { storedText } from '../support/stored-text.ts';
import { SURVEY, simulateHiring } from '../support/warehouse-company.ts';
import { filesOf, LAYOUTS } from '../support/warehouses.ts';

/** The amounts that some stored file holds, as digits or as the bytes of a number. */
async function found(folder, amounts) {
  const text = Object.values(await storedText(folder)).join();
  const bytes = Buffer.concat(globSync(`${folder}/runs/*/*.arrow`).map((file) => readFileSync(file)));
  return amounts.filter(
    (amount) =>
      new RegExp(`(?<![\\w.])(${amount}|${amount.toLocaleString('en')})(?!\\d)`).test(text) ||
      bytes.includes(Buffer.from(Float64Array.of(amount).buffer)),
  );
}

// A run keeps the median of each job, so no planted amount may be that.
const usual = Array.from(
  { length: 12 },
  (_, k) => `u${k},R0,Analyst,${98000 + 2000 * (k % 3)},5000,${k % 2},2025-01-1${k % 9}`,
);
const offers = (...rows) =>
  ['decision_id,requisition_id,job_family,salary,bonus,chosen,decided_at', ...usual, ...rows].join('\n');
const open = (id) => `requisition_id,job_family\n${id},Analyst`;

test('no stored byte holds an offered or mistyped amount, and followed works from run to run', async () => {
  const settings = { max_rejected_share: 1, pay: { salary: { step: 1000 }, bonus: {} } };
  const folder = folderWith({
    'inputs/settings.yaml': { ...settings, hide_offered_salary: true },
    'inputs/benchmarks/survey.csv': 'job_family,p50\nAnalyst,100000',
    'inputs/offers/offers.csv': offers(),
    'inputs/requisitions/open.csv': open('R1'),
  });
  const near = qoffer('run', folder, '--json').json.recommendations[0].package.salary + 137;
  const planted = [near, 88713, 91357, 92468, 7351, 93579, 987653, 94681];
  put(folder, {
    'inputs/offers/offers.csv': offers(
      'o1,R1,Analyst,88713,0,0,',
      `o2,R1,Analyst,${near},0,1,`,
      'b1,R0,Analyst,91357 or so,0,1,',
      'b2,R0,Analyst,-92468,0,1,',
      'b3,R0,Analyst,99000,-7351,1,',
      'b4,R0,Analyst,99000,0,93579,',
      'b5,R0,Analyst,987653,0,1,',
      'b6,R0,Analyst,99000,0,1,94681 USD',
    ),
  });
  const ask = (sql) => qoffer('query', folder, sql, '--json').json;
  for (const id of ['R2', 'R3']) {
    put(folder, { 'inputs/requisitions/open.csv': open(id) });
    expect(qoffer('run', folder, '--json').json.warning_codes).not.toContain('offered_salary_in_results');
    expect(ask("SELECT offered_salary, followed FROM latest_advice_outcomes WHERE requisition_id = 'R1'")).toEqual([
      { offered_salary: null, followed: false },
      { offered_salary: null, followed: true },
    ]);
  }
  expect(ask('FROM latest_rejected_rows')).toHaveLength(6);
  expect(await found(folder, planted)).toEqual([]);

  put(folder, { 'inputs/settings.yaml': settings });
  expect(qoffer('run', folder, '--json').json.warning_codes).toContain('offered_salary_in_results');
  expect(await found(folder, planted)).toEqual([near, 88713]);
});

test("a warehouse's bad pay cells are not quoted", async () => {
  const hiring = simulateHiring(12);
  const answered = hiring.versions.filter(({ last }) => last);
  [answered[0].salary, answered[1].salary] = ['91357 or so', -92468];
  const folder = folderWith({
    ...filesOf(LAYOUTS.Lever.write(hiring), 'inputs/warehouse/'),
    'inputs/benchmarks/survey.csv': SURVEY,
    'inputs/settings.yaml': { max_rejected_share: 1, calibration: { bootstrap: 0 } },
  });
  expect(qoffer('run', folder).status).toBe(0);
  expect(qoffer('query', folder, 'FROM latest_rejected_rows', '--json').json).toHaveLength(2);
  expect(await found(folder, [91357, 92468])).toEqual([]);
});

test('init turns the setting on', () => {
  const folder = folderWith({ 'offers.csv': offers() });
  for (const from of [[], ['--from', join(folder, 'offers.csv')]]) {
    const workspace = join(folder, `w${from.length}`);
    qoffer('init', workspace, ...from);
    expect(readFileSync(join(workspace, 'inputs/settings.yaml'), 'utf8')).toMatch(/^hide_offered_salary: true$/m);
  }
});
