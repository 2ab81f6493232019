import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { mean } from '../../shared/model/numerics/statistics.ts';
import { folderWith, qoffer } from '../support/files.ts';
import { CASE, rowsOf, trueChances } from '../support/three-countries.ts';

/** The raw files tie each role to its band by a column that a run never reads. */
async function expectInsideLocalBands(quarter, { recommendations }, count) {
  const roles = await rowsOf(`${quarter}/Open_Job_Requisitions.xlsx`);
  const bands = await rowsOf(`${quarter}/Compensation_Grade_Profiles.xlsx`);
  expect(recommendations.map(({ market }) => market).sort()).toEqual(
    roles.map((role) => role['Job Requisition ID']).sort(),
  );
  expect(roles).toHaveLength(count);
  for (const { market, local_salary, pay_currency, paid_per } of recommendations) {
    const role = roles.find((one) => one['Job Requisition ID'] === market);
    const band = bands.find((one) => one['Compensation Grade Profile'] === role['Compensation Grade Profile']);
    expect([pay_currency, paid_per], market).toEqual([band.Currency, band.Frequency === 'Hourly' ? 'hour' : 'year']);
    expect(local_salary, market).toBeGreaterThanOrEqual(Number(band.Minimum));
    expect(local_salary, market).toBeLessThanOrEqual(Number(band.Maximum));
  }
}

async function expectTrueChances({ recommendations }) {
  const chancesOf = await trueChances();
  const [opening, firm] = ['opening', 'firm'].map((kind) => {
    const roles = recommendations.map((role) => ({ ...role, truth: chancesOf(role)[kind] }));
    const held = roles.map(
      (one) => one.accept_probability_low <= one.truth && one.truth <= one.accept_probability_high,
    );
    const errors = roles.map(({ accept_probability, truth }) => accept_probability - truth);
    return { miss: mean(errors.map(Math.abs)), bias: mean(errors), held: mean(held.map(Number)) };
  });
  console.table({ opening, firm });
  expect(opening.miss).toBeLessThan(0.07);
  expect(opening.held).toBeGreaterThanOrEqual(0.85);
}

test('a simulated company in three countries goes from raw exports to local offers, two quarters running', async () => {
  const workspace = join(folderWith(), 'hiring');
  const file = join(workspace, 'inputs/settings.yaml');
  const add = (quarter) => qoffer('init', workspace, '--from', join(CASE, quarter), '--json').json;
  const run = () => qoffer('run', workspace, '--json').json;

  const first = add('q3');
  const asked = first.settings.filter(({ basis }) => basis === 'unknown').map(({ path }) => path.join('.'));
  expect(asked.sort()).toEqual(['exchange_rates.EUR', 'exchange_rates.GBP']);
  expect(first.crosswalk.rows.filter(({ basis }) => basis === 'unknown')).toEqual([]);
  const rated = readFileSync(file, 'utf8').replace('EUR: FILL_IN', 'EUR: 1.08').replace('GBP: FILL_IN', 'GBP: 1.27');
  // Few resamples of the hiring logs keep the test quick, and no package rests on them.
  const settings = `${rated.replace(/^unconfirmed:\n( .*\n)+/m, '')}calibration: { bootstrap: 0 }\n`;
  writeFileSync(file, settings);
  const advised = run();
  await expectInsideLocalBands('q3', advised, 52);
  await expectTrueChances(advised);

  const second = add('q4');
  expect(
    second.files
      .filter(({ added }) => added)
      .map(({ kind }) => kind)
      .sort(),
  ).toEqual(['logs', 'offers', 'requisitions', 'scorecards']);
  expect([second.settings, second.crosswalk, second.problems]).toEqual([[], undefined, []]);
  expect(readFileSync(file, 'utf8')).toBe(settings);
  await expectInsideLocalBands('q4', run(), 23);
}, 240_000);
