import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { caseStudy, folderWith, put, qoffer } from '../support/files.ts';
import { requisitions, teamSettings } from '../support/small-team.ts';

const JOB = { job_family: 'sales', job_level: 'High' };

test('one budget covers requisitions and market files, and a market that departs from its job is flagged', () => {
  const folder = folderWith({
    'inputs/settings.yaml': teamSettings({ total_budget: 1e6 }),
    'inputs/bands/bands.csv': 'job_family,job_level,min,max\nSales,high,1400,1900',
    'inputs/requisitions/open.csv': requisitions('R1,Sales,high,2', 'R2,Chef,high,1'),
    'inputs/markets/same.json': caseStudy({ ...JOB, priority: 0.001 }),
    'inputs/markets/other.json': caseStudy({ ...JOB, job_family: 'Design', priority: 50 }),
  });
  const roomy = qoffer('run', folder, '--json').json;
  expect(roomy.budget).toMatchObject({ status: 'fits', roles: 3, roles_cut: 0 });
  expect(roomy.allocation.map((row) => row.package)).toEqual(roomy.recommendations.map((row) => row.package));
  expect(roomy.warning_codes[0]).toBe('budget_omits_failed_roles');
  expect(roomy.pay_checks.map(({ market, departs_from, flags }) => [market, departs_from, flags])).toEqual([
    ['other', null, []],
    ['same', 'R1', ['departs_from_job', 'below_band']],
    ['R1', null, []],
  ]);
  expect(roomy.recommendations[1].warning_codes[0]).toBe('package_departs_from_job');

  const kept = () => readdirSync(join(folder, 'cache'), { recursive: true }).sort();
  const before = kept();
  const total_budget = roomy.budget.recommended_cost - 200;
  put(folder, { 'inputs/settings.yaml': teamSettings({ total_budget }) });
  const tight = qoffer('run', folder, '--json').json;
  expect(kept()).toEqual(before);
  expect(tight.allocation.map(({ market, cut }) => [market, cut > 0])).toEqual([
    ['other', false],
    ['same', true],
    ['R1', false],
  ]);
  expect(tight.budget.planned_cost).toBeLessThanOrEqual(total_budget);
  expect(tight.allocation[1].hire_probability_loss + tight.allocation[1].expected_utility_loss).toBeGreaterThan(0);
  expect(tight.recommendations[1].warning_codes[0]).toBe('package_cut');
});
