import { globSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { init } from '../../cli/api/init.ts';
import { validate } from '../../cli/api/validate.ts';
import { readBackView } from '../../cli/output/read-back.ts';
import { folderWith } from '../support/files.ts';

const offers = Array.from(
  { length: 8 },
  (_, k) => `O${k},Support,2025-0${k + 1}-15,${20 + k / 2},hour,${Number(k > 1)}`,
);
const FILES = {
  'inputs/settings.yaml': { currency: 'USD', exchange_rates: { GBP: 1.25 } },
  'inputs/offers/offers.csv': ['decision_id,job_family,decided_at,salary,paid_per,chosen', ...offers].join('\n'),
  'inputs/bands/bands.csv': 'job_family,min,max,currency,paid_per\nSupport,18,26,USD,hour\nSales,40000,60000,GBP,year',
  'inputs/requisitions/open.csv': 'requisition_id,job_family,openings\nR1,Support,3\nR2,Sales,1',
  'inputs/employees/staff.csv': ['job_family,salary', ...[1, 2, 3, 4, 5, 6].map((k) => `Sales,6${k}000`)].join('\n'),
};

test("validate reads back the counts, the dates, and each job's pay in its own currency and unit", async () => {
  const { understood } = await validate(folderWith(FILES), { workers: 1 });
  expect(understood).toEqual({
    offers: 8,
    accepted: 6,
    first_offer: '2025-01-15',
    last_offer: '2025-08-15',
    open_roles: 2,
    openings: 4,
    employees: 6,
    jobs: [
      { job: 'Support', currency: 'USD', paid_per: 'hour', offers: 21.8, survey: null, band_min: 18, band_max: 26 },
      {
        job: 'Sales',
        currency: 'GBP',
        paid_per: 'year',
        offers: null,
        survey: null,
        band_min: 40_000,
        band_max: 60_000,
      },
    ],
  });
  expect(readBackView(understood)).toContain('Sales, per year: band £40,000 to £60,000.');
});

test('init reads back what a run would read, or says what would stop it', async () => {
  const initOf = (name) =>
    init(join(folderWith({}), 'w'), { from: globSync(`test/fixtures/cases/misreads/${name}/*.csv`) });
  expect((await initOf('competitor-counts-as-accepted')).understood).toMatchObject({ offers: 60, accepted: 43 });
  const rounded = await initOf('ids-rounded-by-excel');
  expect(rounded.understood).toBeNull();
  expect(rounded.problems[0]).toMatchObject({ line: expect.any(Number), column: expect.any(String) });
});
