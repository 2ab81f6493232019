import { expect, test } from 'vitest';
import { readRunForReport } from '../../shared/pipeline/published.ts';
import { changesSection } from '../../shared/report/changes.ts';
import { followedPart } from '../../shared/report/followed.ts';
import { html } from '../../shared/report/markup.ts';
import { jobMoves } from '../../shared/results/job-moves.ts';
import { FolderStore } from '../../shared/store/folder.ts';
import { folderWith, put, qoffer } from '../support/files.ts';

const OPEN = 'inputs/requisitions/open.csv';
const open = (...ids) => ['requisition_id,job_family', ...ids.map((id) => `${id},Analyst`)].join('\n');
const survey = (median) => ({ 'inputs/benchmarks/survey.csv': `job_family,p50\nAnalyst,${median}` });
const band = (max) => ({ 'inputs/bands/bands.csv': `job_family,min,max\nAnalyst,80000,${max}` });

function runWith(folder, files) {
  put(folder, files);
  return readRunForReport(new FolderStore(folder), qoffer('run', folder, '--json').json.run_id);
}

test('a new role is compared with its job, and each move has its cause', async () => {
  const folder = folderWith({ ...survey(100_000), ...band(130_000) });
  const first = await runWith(folder, { [OPEN]: open('R1') });
  const risen = await runWith(folder, { [OPEN]: open('R2'), ...survey(110_000) });
  const held = await runWith(folder, band(105_000));
  const aimed = await runWith(folder, { 'inputs/settings.yaml': { goal: { acceptance: 0.3 } } });
  const [market] = jobMoves(first, risen).moves;
  expect(market).toMatchObject({ before: { salary: 100_000 }, now: { salary: 110_000 } });
  expect(market.causes[0]).toEqual({ type: 'market', from: 100_000, to: 110_000 });
  expect(jobMoves(risen, held).moves[0].causes[0]).toEqual({ type: 'band_max', from: 130_000, to: 105_000 });
  expect(jobMoves(held, aimed).moves[0].causes).toEqual([{ type: 'settings', names: ['goal'] }]);
  expect(html`${changesSection({ run: first }, risen)}`.source).not.toContain('not in the run');

  const older = { ...held, manifest: { ...held.manifest, product_version: '0.1.0', package_settings: undefined } };
  expect(html`${changesSection({ run: older }, aimed)}`.source).toMatch(/cannot be told.*another release, 0\.1\.0/s);
});

test('an offer follows the plan if it opens within 1% of it, and no salary reaches the page', async () => {
  const folder = folderWith({ ...survey(100_000), ...band(130_000), 'inputs/settings.yaml': { total_budget: 96_000 } });
  await runWith(folder, { [OPEN]: open('R1') });
  const today = new Date().toISOString().slice(0, 10);
  const offers = [
    'decision_id,requisition_id,job_family,decided_at,salary,chosen',
    'o1,R1,Analyst,2020-01-01,96000,0',
    `o2,R1,Analyst,${today},100000,0`,
    `o3,R1,Analyst,${today},96789,1`,
  ].join('\n');
  const { tables } = await runWith(folder, { [OPEN]: open('R2'), 'inputs/offers/offers.csv': offers });
  expect(tables.advice_outcomes).toMatchObject(
    [null, false, true].map((followed) => ({ advised_salary: 100_000, planned_salary: 96_000, followed })),
  );
  const page = html`${followedPart(Array(5).fill(tables.advice_outcomes).flat())}`.source;
  // Wilson's interval for 5 of 5 starts at 5 / (5 + 1.96²).
  expect(page).toContain('5, or 100% (57% to 100%)');
  expect(page).not.toMatch(/96,?789|100,?000/);
});

test('a job that was not open is compared with its review', async () => {
  const jobs = (median) => ({
    'inputs/benchmarks/survey.csv': `job_family,p50\nAnalyst,100000\nChemist,${median}`,
    'inputs/bands/bands.csv': 'job_family,min,max\nAnalyst,80000,130000\nChemist,70000,120000',
  });
  const folder = folderWith(jobs(90_000));
  const first = await runWith(folder, { [OPEN]: open('R1') });
  const second = await runWith(folder, { ...jobs(95_000), [OPEN]: 'requisition_id,job_family\nR2,Chemist' });
  const { moves, gone } = jobMoves(first, second);
  expect([moves[0].before.salary, gone]).toEqual([90_000, 1]);
  expect(moves[0].causes[0]).toEqual({ type: 'market', from: 90_000, to: 95_000 });
});
