import { expect, test } from 'vitest';
import { randomStream } from '../../shared/model/numerics/random.ts';
import { valueAt } from '../../shared/model/requisition/pay.ts';
import { toLocal } from '../../shared/model/requisition/pay-unit.ts';
import { fitAcceptanceModel } from '../../shared/services/acceptance/fit-model.ts';
import { readCompany } from '../../shared/services/read-company.ts';
import { adviseRequisitions } from '../../shared/services/requisitions/advise.ts';
import { poseJob } from '../../shared/services/requisitions/job-pay.ts';
import { teamOf } from '../../shared/services/requisitions/team.ts';
import { FolderStore } from '../../shared/store/folder.ts';
import { lines } from '../support/exports.ts';
import { folderWith } from '../support/files.ts';

async function teamWith(tables, given = {}) {
  const files = Object.entries(tables).map(([kind, rows]) => [`inputs/${kind}/table.csv`, lines(...rows)]);
  const folder = folderWith({ 'inputs/settings.yaml': given, ...Object.fromEntries(files) });
  const { company, settings } = await readCompany(new FolderStore(folder));
  const team = teamOf(company, fitAcceptanceModel(company, settings), [], settings);
  const posed = company.requisitions.map(({ job, place }) => poseJob(team, job, place));
  return { company, posed, advice: adviseRequisitions(team, company.requisitions).map(({ advice }) => advice) };
}

const LEEDS = { locations: { leeds: { hours_per_week: 37.5 } } };

test("hours are the row's, else the location's, and an hourly rate is not divided by the share worked", async () => {
  const { company } = await teamWith(
    {
      offers: [
        'requisition_id,location,salary,paid_per,paid_fte,full_time_hours,chosen',
        ['X,Leeds,20,hour,0.5,,yes', 'X,Leeds,20,hour,,35,no', 'X,Reno,20,hour,,,yes', 'X,Leeds,20000,year,0.5,,no'],
        'R,,20,hour,,,no',
      ],
      requisitions: ['requisition_id,location', 'R,Leeds'],
    },
    LEEDS,
  );
  expect(company.offers.map(({ pay }) => pay.get('salary'))).toEqual([39_000, 36_400, 41_600, 40_000, 39_000]);
});

test('an hourly band for every location takes the hours of each', async () => {
  const { posed } = await teamWith(
    {
      bands: ['job_family,min,max,paid_per', 'Depot,10,20,hour'],
      requisitions: ['requisition_id,job_family,location', 'A,Depot,Leeds', 'B,Depot,Reno'],
    },
    LEEDS,
  );
  expect(posed.map(({ range, unit }) => [range.min, range.max, unit.periods])).toEqual([
    [19_500, 39_000, 1950],
    [20_800, 41_600, 2080],
  ]);
});

test("a location's currency outranks the band's, and a band that names none is queried", async () => {
  const { advice } = await teamWith(
    {
      bands: ['job_family,min,max,currency', 'Ops,100000,150000,USD', 'Law,100000,150000,'],
      requisitions: ['requisition_id,job_family,location', 'A,Ops,Bath', 'B,Law,Bath'],
    },
    { currency: 'USD', exchange_rates: { GBP: 1.25 }, locations: { Bath: { currency: 'GBP' } } },
  );
  const rows = advice.map(({ recommendations: [row] }) => row);
  expect(rows[0]).toMatchObject({ pay_currency: 'GBP', local_salary: 100_000, cost: 125_000 });
  expect(rows.map((row) => row.warning_codes.includes('pay_currency_unmarked'))).toEqual([false, true]);
});

test('a bare $ beside C$ stops the run until the settings name a currency', async () => {
  const bands = ['job_family,min,max', 'Ops,$90000,$120000', 'Law,C$90000,C$120000'];
  await expect(teamWith({ bands })).rejects.toThrow(/table\.csv.*exchange_rates\.CAD/);
  const { company } = await teamWith({ bands }, { currency: 'USD', exchange_rates: { CAD: 0.75 } });
  expect(company.bands.map(({ min }) => min)).toEqual([90_000, 67_500]);
});

test("a band replaces an item's range for its jobs, in its own currency", async () => {
  const { posed } = await teamWith(
    {
      bands: [
        'job_family,min,max,currency,RSU from,equity_max,bonus_min,bonus_max',
        ['Data,70000,90000,EUR,20000,30000,10%,15%', 'Law,70000,90000,USD,,,,', 'Ops,70000,90000,USD,0,0,,'],
      ],
      requisitions: ['requisition_id,job_family', 'A,Data', 'B,Law', 'C,Ops'],
    },
    {
      currency: 'USD',
      exchange_rates: { EUR: 1.08 },
      bands: { columns: { equity_min: 'RSU from' } },
      pay: { salary: {}, equity: { max: 10_000, step: 5000 }, bonus: { percent_of: 'salary', max: 0.05, step: 0.05 } },
    },
  );
  const tried = (item) =>
    posed.map(({ problem }) =>
      [...new Set(problem.space.mixes.map(({ values }) => values[item]))].sort((a, b) => a - b),
    );
  expect(tried(1)).toEqual([[21_600, 27_000, 32_400], [0, 5000, 10_000], [0]]);
  expect(tried(2)).toEqual([
    [0.1, 0.15],
    [0, 0.05],
    [0, 0.05],
  ]);
});

test.each([undefined, 500, 1000])(
  'every local salary is on a round step inside its local band, with a step of %s',
  async (step) => {
    const next = randomStream('local pay', step ?? 0);
    const rates = { GBP: 1.2731, EUR: 1.08, INR: 0.011_98, JPY: 0.006_713, CHF: 1.131_57 };
    const periods = { hour: 2080, day: 260, week: 52, month: 12, year: 1 };
    const jobs = Array.from({ length: 100 }, (_, k) => {
      const [currency, per] = [Object.keys(rates)[k % 5], Object.keys(periods)[Math.floor(k / 5) % 5]];
      const cents = Math.round((100 * (30_000 + 60_000 * next())) / rates[currency] / periods[per]);
      // A tenth of the bands are a single rate, and another tenth are narrower than a step.
      const width = [0, 0.001][Math.floor(10 * next())] ?? 0.5 * next();
      return { name: `J${k}`, currency, per, min: cents / 100, max: Math.round(cents * (1 + width)) / 100 };
    });
    const { posed, advice } = await teamWith(
      {
        bands: [
          'job_family,location,min,max,currency,paid_per',
          jobs.map((job) => [job.name, 'Leeds', job.min, job.max, job.currency, job.per].join()),
        ],
        requisitions: ['requisition_id,job_family,location', jobs.map(({ name }) => `${name},${name},Leeds`)],
      },
      {
        ...LEEDS,
        currency: 'USD',
        exchange_rates: rates,
        pay: { salary: { step }, sign_on: { min: 2000, max: 9000 } },
      },
    );
    expect(posed).toHaveLength(jobs.length);
    for (const [k, { job, unit, problem }] of posed.entries()) {
      const { currency, per, min, max } = jobs.find(({ name }) => name === job.family);
      const { salaries } = problem.space;
      const {
        recommendations: [row],
        package_items: [salary, signOn],
      } = advice[k];
      const cents = Math.round(100 * toLocal(salaries.step, unit));
      expect(`${cents}`).toMatch(/^(1|25|5)0*$/);
      expect([row.pay_currency, row.paid_per]).toEqual([currency, per]);
      expect(salary.value / (row.local_salary * rates[currency] * (per === 'hour' ? 1950 : periods[per]))).toBeCloseTo(
        1,
        9,
      );
      expect(signOn.local_value % 50).toBe(0);
      for (const local of [
        row.local_salary,
        ...[0, salaries.count - 1].map((at) => toLocal(valueAt(salaries, at), unit)),
      ]) {
        expect([local >= min, local <= max, Number(local.toFixed(2)), Math.round(100 * local) % cents]).toEqual([
          true,
          true,
          local,
          0,
        ]);
      }
    }
  },
);
