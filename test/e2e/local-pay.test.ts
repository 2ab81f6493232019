import { join } from 'node:path';
import { expect, test } from 'vitest';
import { predict, run } from '../../cli/library.ts';
import { requisitionsView, totalView } from '../../cli/output/run-views.ts';
import { cellsIn, hasBrowser, opened } from '../support/browser.ts';
import { lines } from '../support/exports.ts';
import { fileWith, folderWith } from '../support/files.ts';

const offers = (job, pay) => Array.from({ length: 12 }, (_, k) => `${job},${pay},${k % 4 > 0}`);

const workspace = folderWith({
  'inputs/settings.yaml': {
    currency: 'USD',
    // Each job keeps its usual package, so every figure can be worked by hand.
    goal: { spend: 0, max_raise: 0, max_cut: 0 },
    exchange_rates: { GBP: 1.27, EUR: 1.08 },
    locations: { Leeds: { hours_per_week: 37.5 } },
    pay: { salary: { step: 1000 }, sign_on: { years: 2 } },
  },
  'inputs/bands/bands.csv': lines(
    'job_family,location,min,max,currency,paid_per',
    'Depot,Leeds,13,16.5,GBP,hour',
    'Data,Berlin,70000,95000,EUR,year',
    'Data,Austin,110000,150000,USD,year',
  ),
  'inputs/offers/offers.csv': lines(
    'job_family,location,salary,sign_on,currency,paid_per,chosen',
    offers('Depot,Leeds', '14.25,0,GBP,hour'),
    offers('Data,Berlin', '83000,5000,EUR,year'),
    offers('Data,Austin', '130000,10000,USD,year'),
  ),
  'inputs/requisitions/open.csv': lines(
    'requisition_id,job_family,location',
    'A,Data,Austin',
    'B,Data,Berlin',
    'L,Depot,Leeds',
  ),
});
const result = await run(workspace);

test('the tables hold each package in local pay, beside the yearly amounts in the currency of the totals', () => {
  // £14.25 × 1,950 hours × 1.27 is $35,290.125, and (€83,000 + €5,000 / 2) × 1.08 is $92,340.
  expect(result.recommendations.map((row) => [row.local_salary, row.pay_currency, row.paid_per, row.cost])).toEqual([
    [130_000, 'USD', 'year', 135_000],
    [83_000, 'EUR', 'year', 92_340],
    [14.25, 'GBP', 'hour', 35_290.125],
  ]);
  expect(result.summary.roles[1].local_package).toEqual({ salary: 83_000, sign_on: 5000 });
  // Five percent more is €87,150 and £14.96.
  expect(result.pay_checks.map((row) => row.local_advertise_high)).toEqual([136_000, 87_000, 14.75]);
});

test('the terminal shows local pay, and states the rates', () => {
  expect(requisitionsView(result)).toMatch(/€83,000 +€5,000.*£14\.25 an hour/s);
  expect(totalView(result.summary)).toMatch(/\$262,630\. .*1 EUR = 1\.08 USD.*1,950 hours/s);
});

test('predict answers in the unit of each row', async () => {
  const table = lines('job_family,location,salary,sign_on,currency,paid_per', 'Depot,Leeds,15,0,GBP,hour');
  const [offer] = (await predict(workspace, fileWith('drafts.csv', table))).offers;
  expect(offer).toMatchObject({
    local_salary: 15,
    paid_per: 'hour',
    local_reference_pay: 14.75,
    yearly_cash: 37_147.5,
  });
});

test.skipIf(!hasBrowser)('the report shows local pay, and a what-if counts in it', async () => {
  const page = await opened(join(workspace, result.report));
  expect((await cellsIn(page.locator('#list')))[2][1]).toBe('salary £14.25 an hour');
  for (const role of ['#role-2', '#role-3']) await page.locator(role).evaluate((one) => one.setAttribute('open', ''));
  await page.locator('#role-3 input[type=range]').fill('15');
  await page.locator('#role-2').getByLabel('sign-on').fill('€7k');
  const [, berlin, leeds] = await cellsIn(page.locator('#list'));
  expect([berlin[1], berlin[3]]).toEqual(['salary €83,000 sign-on €7,000', '$93,420']);
  expect([leeds[1], leeds[3]]).toEqual(['salary £15.00 an hour', '$37,147.50']);
});
