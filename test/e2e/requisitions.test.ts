import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { predict } from '../../cli/api/predict.ts';
import { validate } from '../../cli/api/validate.ts';
import { companyFiles, simulateCompany } from '../support/companies.ts';
import { fileWith, folderWith, put, qoffer } from '../support/files.ts';

const { company } = simulateCompany({ seed: 5, offers: 80, requisitions: 4 });
const FILES = companyFiles(company);
const drafts = (...rows) =>
  fileWith('drafts.csv', ['decision_id,job_family,job_level,location,salary', ...rows].join('\n'));

test("predict gives a run's own figures, before it, from its stored model, and when that is damaged", async () => {
  const folder = folderWith(FILES);
  const fixed = drafts('d1,family 1,L3,City 2,85000');
  const before = await predict(folder, fixed);
  expect(readdirSync(folder)).toEqual(['inputs']);
  const { recommendations, run_id } = qoffer('run', folder, '--json').json;
  const table = drafts(
    ...recommendations.map((row) =>
      [row.market, row.job_family, row.job_level, row.location, row.package.salary].join(),
    ),
  );
  const { offers } = qoffer('predict', folder, table, '--json').json;
  expect(offers).toHaveLength(4);
  for (const [k, { decision_id, yearly_cash, outside_band, ...fields }] of offers.entries()) {
    const shared = Object.fromEntries(Object.entries(fields).filter(([name]) => !/_id$|local_reference/.test(name)));
    expect(recommendations[k]).toMatchObject({ market: decision_id, cost: yearly_cash, ...shared });
    expect(outside_band).toBe(false);
  }
  expect((await predict(folder, fixed)).offers).toEqual(before.offers);

  const stored = join(folder, 'runs', run_id, 'acceptance.json');
  writeFileSync(stored, readFileSync(stored, 'utf8').replace('"currency":"USD"', '"currency":"CAD"'));
  expect((await predict(folder, fixed)).currency).toBe('CAD');
  writeFileSync(stored, '{"cur');
  expect(await predict(folder, fixed)).toEqual(before);
  put(folder, companyFiles({ ...company, offers: company.offers.slice(10) }));
  expect((await predict(folder, fixed)).past_offers).toBe(70);
});

test('predict needs only the offers, warns of a job that it cannot price, and refuses a bad row', async () => {
  const folder = folderWith({ 'inputs/offers/offers.csv': FILES['inputs/offers/offers.csv'] });
  const { family, level, location } = company.offers[0].job;
  const { offers, warnings, warning_codes } = await predict(
    folder,
    drafts(`a,${family},${level},${location},90000`, 'b,Chef,L3,Rome,90000'),
  );
  expect(offers.map(({ reference_source }) => reference_source)).toEqual(['past_offers', null]);
  expect(warnings[warning_codes.indexOf('job_has_no_reference_pay')]).toMatch(/"b".*"Chef, L3, Rome"/);
  await expect(predict(folder, drafts('a,Chef,L3,Rome,plenty'))).rejects.toThrow(/drafts.csv, line 2, column salary/);
});

test('a requisition fails alone, and validate says so beforehand', async () => {
  const open = 'inputs/requisitions/open.csv';
  const folder = folderWith({
    ...FILES,
    [open]: `${FILES[open]}\nODD,Famly 1,L3,City 1,1\nBAD,Family 1,L3,City 1,some`,
  });
  const { status, stdout, stderr } = qoffer('run', folder);
  expect(status).toBe(2);
  expect(stdout).toMatch(
    /Offers for 4 requisitions, in USD.*REQ-4 +Family \d, L\d, City \d .*\d+% \(\d+% to \d+%\).*partial/s,
  );
  expect(stderr).toMatch(/BAD has no recommendation\n.*line 7, column openings/);
  expect(stderr).toMatch(/ODD has no recommendation\n.*line 6.*Did you mean the family "Family 1"/);
  expect((await validate(folder)).problems.map(({ line }) => line).sort()).toEqual([6, 7]);
});

test.for([
  [{ bonus: { percent_of: 'salary', max: 15 } }, /pay.bonus.max.*Write 15% as 0.15/],
  [{ sign_on: { min: 5000, max: 1000 } }, /pay.sign_on.min.*above max/],
  [{ days_off: { cost: 400 } }, /pay.days_off.cost.*cash: false/],
])('a pay item that cannot mean what it says is refused: %o', async ([item, message]) => {
  const folder = folderWith(companyFiles(company, { pay: { salary: {}, ...item } }));
  expect((await validate(folder)).problems[0].message).toMatch(message);
});
