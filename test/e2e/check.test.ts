import { appendFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { check } from '../../cli/api/check.ts';
import { predict } from '../../cli/api/predict.ts';
import { coarsePay } from '../../shared/desk/thresholds.ts';
import { yearlyIn } from '../../shared/model/requisition/pay-unit.ts';
import { money } from '../../shared/text/money.ts';
import { fileWith, folderWith, qoffer } from '../support/files.ts';

// A simulated company: engineers in Austin, paid in dollars, and agents in London, paid in pounds by the hour.

const lines = (...rows) => rows.flat().join('\n');
const times = (count, row) => Array.from({ length: count }, (_, k) => row(k));
const FILES = {
  'inputs/settings.yaml': lines(
    'currency: USD',
    'exchange_rates: { GBP: 1.25 }',
    'locations: { London: { currency: GBP, hours_per_week: 37.5 } }',
    'pay: { salary: { step: 1000 }, bonus: { percent_of: salary } }',
    'acceptance: { covariates: [competing_offer] }',
    'desk: { headroom: 0.1 }',
    'total_budget: 270000',
  ),
  'inputs/bands/bands.csv': lines(
    'job_family,job_level,location,min,max,currency,paid_per',
    'Engineer,L3,Austin,80000,120000,USD,year',
    'Engineer,L4,Austin,100000,150000,USD,year',
    'Agent,L1,London,12,18,GBP,hour',
  ),
  'inputs/requisitions/roles.csv': lines(
    'requisition_id,job_family,job_level,location,recruiter,openings',
    'R1,Engineer,L3,Austin,ana,1',
    'R2,Engineer,L3,Austin,bo,1',
    'R3,Agent,L1,London,bo,1',
  ),
  'inputs/employees/people.csv': lines(
    'job_family,job_level,location,salary',
    times(5, (k) => `Engineer,L3,Austin,${106_123 + k}`),
    times(5, (k) => `Engineer,L4,Austin,${117_987 + k}`),
  ),
  'inputs/offers/offers.csv': lines(
    'decision_id,job_family,job_level,location,salary,bonus,currency,paid_per,competing_offer,chosen',
    times(120, (k) => {
      const [job, pay, unit] = [
        ['Engineer,L3,Austin', 97_000 + 1000 * (k % 7), 'USD,year'],
        ['Engineer,L4,Austin', 122_000 + 1000 * (k % 7), 'USD,year'],
        ['Agent,L1,London', 14 + (k % 7) / 4, 'GBP,hour'],
      ][k % 3];
      const isRivalled = k % 4 === 0;
      return `o${k},${job},${pay},10%,${unit},${isRivalled ? 'yes' : 'no'},${k % 7 > (isRivalled ? 4 : 0) ? 'accepted' : 'declined'}`;
    }),
  ),
};

let folder;
let run;
const one = async (draft) => (await check(folder, draft)).offers[0];
const table = (...rows) => fileWith('drafts.csv', lines(rows));

beforeAll(() => {
  folder = folderWith(FILES);
  run = qoffer('run', folder, '--json').json;
});

test('each role has a ceiling by the headroom, and the totals add up', () => {
  const [first] = run.recommendations;
  expect(first.recruiter).toBe('ana');
  expect(first.ceiling_salary).toBe(Math.floor((first.package.salary * 1.1) / 1000 + 1e-9) * 1000);
  expect(first.ceiling_cost).toBeCloseTo(first.ceiling_salary * 1.1, 4);
  const total = run.allocation.reduce((sum, row) => sum + row.ceiling_cost * row.openings, 0);
  for (const found of [run.summary, run.budget, run.advice_comparison])
    expect(found.ceiling_cost).toBeCloseTo(total, 4);
});

test('a verdict turns at the ceiling and at the ends of the band, in local pay', async () => {
  for (const [k, step, min, max] of [
    [0, 1, 80_000, 120_000],
    [2, 0.01, 12, 18],
  ]) {
    const { market, local_ceiling_salary: ceiling, accept_probability } = run.allocation[k];
    const at = (salary) => one({ requisition_id: market, salary: salary.toFixed(2) });
    const drafts = await Promise.all([min - step, min, ceiling, ceiling + step, max, max + step].map(at));
    expect(drafts.map(({ verdict }) => verdict)).toEqual([
      'outside',
      'within',
      'within',
      'approval',
      'approval',
      'outside',
    ]);
    expect((await at(run.pay_checks[k].local_salary)).accept_probability).toBeCloseTo(accept_probability, 6);
  }
});

test('a low salary with a dear bonus needs approval', async () => {
  const draft = await one({ requisition_id: 'R1', salary: 95_000, bonus: '40%' });
  expect(draft).toMatchObject({
    verdict: 'approval',
    cost: 133_000,
    reason_codes: ['above_ceiling_cost', 'over_budget'],
  });
});

test('amounts are read as people type them, and a competing offer lowers the chance', async () => {
  for (const salary of ['104k', '$104,000', '104,000', '104.000', '104 000', '£83,200'])
    expect((await one({ requisition_id: 'R1', salary })).local_salary, salary).toBe(104_000);
  for (const salary of ['15.50', '15,50', '£15.50/hr', '£30,225'])
    expect((await one({ requisition_id: 'R3', salary })).local_salary, salary).toBe(15.5);
  const flags = ['check', folder, '--requisition', 'R1', '--salary', '104k', '--json', '--set'];
  const [rivalled, alone] = ['yes', 'no'].map((word) => qoffer(...flags, `competing_offer=${word}`).json.offers[0]);
  expect(rivalled.accept_probability).toBeLessThan(alone.accept_probability - 0.1);
  expect(qoffer(...flags, 'competing=yes').status).toBe(2);
  await expect(one({ requisition_id: 'R1', salary: '+12k' })).rejects.toThrow(/whole salary/);
  await expect(one({ requisition_id: 'R1', salary: '99k', bonus: '+5%' })).rejects.toThrow(/whole bonus/);
});

test("a draft's cost is printed in the currency of the costs that it is held to", async () => {
  const { cost } = await one({ requisition_id: 'R3', salary: '17.90' });
  const { stdout } = qoffer('check', folder, '--requisition', 'R3', '--salary', '17.90');
  expect(stdout.match(/(?<=costs )\S+/gi)).toEqual(Array(2).fill(money(Math.round(cost), 'USD')));
});

test('people in post are a reason, and no figure of theirs is given closer than a coarse step', async () => {
  const draft = await one({ requisition_id: 'R1', salary: 119_000 });
  expect(draft.reason_codes).toEqual(expect.arrayContaining(['above_employees', 'above_next_level']));
  expect(JSON.stringify(draft)).not.toMatch(/106,?12\d|117,?98\d/);
  for (let pay = 9.37; pay < 1e8; pay *= 1.37) {
    const threshold = coarsePay(pay, yearlyIn(null));
    expect(threshold / pay).toSatisfy((ratio) => ratio > 0.95 && ratio <= 1);
    expect(Number(threshold.toPrecision(3))).toBe(threshold);
  }
});

test('rows keep their ids, name a requisition or any job, and are held to each other and the budget', async () => {
  const drafts = table(
    'Offer ID,candidate_id,requisition_id,job_family,job_level,location,salary',
    'a,007,R1,,,,119000',
    'b,007,R1,,,,99000',
    'c,008,R2,,,,101000',
    'd,009,,engineer,l4,austin,125000',
    'e,010,R3,,,,15',
    'f,011,,Chef,L1,Rome,50000',
  );
  const { offers, warning_codes } = await check(folder, drafts);
  expect(offers[0]).toMatchObject({ decision_id: 'a', candidate_id: '007', requisition_id: 'R1', job_level: 'L3' });
  const having = (code) => offers.flatMap((offer) => (offer.reason_codes.includes(code) ? offer.decision_id : []));
  expect(having('above_other_offers')).toEqual(['a', 'c']);
  expect(having('over_budget')).toEqual(expect.arrayContaining(['a', 'd', 'f']));
  expect(having('no_ceiling')).toEqual(['f']);
  expect(offers[3]).toMatchObject({ verdict: 'within', opening_salary: null, job_family: 'Engineer' });
  expect(offers[4]).toMatchObject({ pay_currency: 'GBP', paid_per: 'hour', local_salary: 15 });
  expect(offers[4].local_cost).toBeCloseTo(15 * 37.5 * 52 * 1.1, 2);
  expect(warning_codes).toContain('drafts_read_as_local');
});

test('a row with no known target, or with two, is refused by its line', async () => {
  const refused = check(
    folder,
    table('requisition_id,job_level,salary', 'R1,L3,99000', 'R9,,99000', 'R1,L4,99000', ',,99000'),
  );
  expect((await refused.catch((error) => error)).problems.map(({ line }) => line)).toEqual([3, 4, 5]);
});

test('predict keeps the ids, and flags a salary outside the band', async () => {
  const head = 'candidate_id,job_family,job_level,location,salary';
  const result = await predict(folder, table(head, '007,Engineer,L3,Austin,120000', '008,Engineer,L3,Austin,120001'));
  expect(result.offers).toMatchObject([
    { candidate_id: '007', outside_band: false },
    { candidate_id: '008', outside_band: true },
  ]);
  expect(result.warning_codes).toContain('drafts_outside_band');
});

test('it says when the inputs have changed since the run, and needs a run', async () => {
  const isStale = async () =>
    (await check(folder, { requisition_id: 'R1', salary: 99_000 })).warning_codes.includes('inputs_changed_since_run');
  writeFileSync(join(folder, 'inputs/bands/bands.csv'), FILES['inputs/bands/bands.csv']);
  expect(await isStale()).toBe(false);
  appendFileSync(join(folder, 'inputs/settings.yaml'), '\n# A comment.');
  expect(await isStale()).toBe(true);
  expect(qoffer('run', folder, '--json').json.run_id).toBe(run.run_id);
  expect(await isStale()).toBe(false);
  await expect(check(folderWith(FILES), { salary: 1 })).rejects.toThrow(/no finished run/);
});

test('whole amounts are written as Intl writes them', () => {
  for (const currency of ['USD', 'EUR', 'GBP', 'CAD'])
    for (const value of [0, 7, 999, 1000, 123_456.999, 1_234_567_890, -4500])
      expect(money(value, currency)).toBe(
        value.toLocaleString('en-US', { style: 'currency', currency, maximumFractionDigits: 0 }),
      );
});
