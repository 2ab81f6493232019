import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { folderWith, put, qoffer } from '../support/files.ts';
import { requisitions } from '../support/small-team.ts';

const HEADER = 'decision_id,job_family,job_level,decided_at,salary,equity,chosen';
const offers = (count, day, equity) =>
  Array.from(
    { length: count },
    (_, k) => `${day} ${k},Sales,high,${day},${98_000 + 1000 * (k % 5)},${equity},${Number(k % 4 > 0)}`,
  );

const settings = (more) => ({
  currency: 'USD',
  pay: { salary: {}, equity: { years: 4, vary: 0.25, worth: 0.3, cost: 1.2 } },
  ...more,
});

test('the baseline of vary passes from run to run, and a menu goes with a cut', () => {
  const early = offers(20, '2025-03-31', 80_000);
  const folder = folderWith({
    'inputs/settings.yaml': settings(),
    'inputs/bands/bands.csv': 'job_family,job_level,min,max\nSales,high,70000,140000',
    'inputs/requisitions/open.csv': requisitions('R1,Sales,high,1'),
    'inputs/offers/offers.csv': [HEADER, ...early].join('\n'),
  });
  const run = () => {
    const { run_id, recommendations } = qoffer('run', folder, '--json').json;
    const { vary_baseline, tables } = JSON.parse(readFileSync(join(folder, 'runs', run_id, 'manifest.json'), 'utf8'));
    return { ...recommendations[0], run_id, day: vary_baseline, menuRows: tables.menu_items.rows };
  };
  const first = run();
  expect(first).toMatchObject({ day: '2025-03-31', package: { equity: 60_000 }, menuRows: 6 });
  const page = readFileSync(join(folder, 'runs', first.run_id, 'report.html'), 'utf8');
  for (const words of ['$10,000 of equity a year counts as', 'Alternative 2', 'assumed mix'])
    expect(page).toContain(words);
  expect(first.cost).toBe(first.package.salary + (1.2 * 60_000) / 4);

  put(folder, { 'inputs/offers/offers.csv': [HEADER, ...early, ...offers(60, '2025-06-30', 60_000)].join('\n') });
  expect(run()).toMatchObject({ day: '2025-03-31', package: { equity: 60_000 } });

  put(folder, { 'inputs/settings.yaml': settings({ vary_baseline: '2025-06-30' }) });
  const afresh = run();
  expect(afresh).toMatchObject({ day: '2025-06-30', package: { equity: 45_000 } });

  put(folder, { 'inputs/settings.yaml': settings({ total_budget: afresh.cost - 3000 }) });
  const cut = run();
  expect(cut).toMatchObject({ day: '2025-06-30', menuRows: 0 });
  expect(cut.warning_codes).toContain('menu_left_out');
});
