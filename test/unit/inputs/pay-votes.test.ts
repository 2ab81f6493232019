import { expect, test } from 'vitest';
import { isPossibleSalary, possibleSalaries } from '../../../shared/inputs/company/pay-units.ts';
import { lines, readExports } from '../../support/exports.ts';
import { valuesOf } from '../../support/warning-values.ts';

const ANY_SHARE = { max_rejected_share: 1 };
const PAY = { L1: 60_000, L2: 80_000, L3: 100_000 };

/** Four tables that agree, except that `bad` has the pay of L2 multiplied by a factor. */
function tables(bad, factor, only = ['benchmarks', 'bands', 'offers', 'employees']) {
  const rows = (name, cells) =>
    Object.entries(PAY).flatMap(([level, pay]) =>
      cells(name === bad && level === 'L2' ? pay * factor : pay).map((cell) => `${level},${cell}`),
    );
  const people = (pay) => [0.94, 0.97, 1, 1.03, 1.06].map((share) => share * pay);
  const all = {
    benchmarks: ['p50', (pay) => [pay]],
    bands: ['min,max', (pay) => [`${0.8 * pay},${1.2 * pay}`]],
    offers: ['salary,chosen', (pay) => people(pay).map((one) => `${one},1`)],
    employees: ['salary', people],
  };
  return Object.fromEntries(only.map((name) => [name, lines(`job_level,${all[name][0]}`, rows(name, all[name][1]))]));
}

const rejectedOf = ({ rejected }) => rejected.map(({ file, line }) => `${file.split('/')[1]} ${line}`);
const linesOfL2 = (name) => (/offers|employees/.test(name) ? [7, 8, 9, 10, 11] : [3]).map((line) => `${name} ${line}`);

test.for(['benchmarks', 'bands', 'offers', 'employees'])('%s that the others outvote are the bad rows', async (bad) => {
  for (const factor of [1 / 2080, 1 / 12, 10, 1000])
    expect(rejectedOf(await readExports(tables(bad, factor), ANY_SHARE))).toEqual(linesOfL2(bad));
});

test.for(['benchmarks', 'offers'])(
  'in a tie of two sources, %s lose if they are unlike their like jobs',
  async (bad) => {
    expect(rejectedOf(await readExports(tables(bad, 1 / 12, ['benchmarks', 'offers']), ANY_SHARE))).toEqual(
      linesOfL2(bad),
    );
  },
);

test('a tie that nothing breaks stops the run and names both rows', async () => {
  const files = { benchmarks: lines('p50', '96000'), offers: lines('salary,chosen', '8123,1') };
  await expect(readExports(files, ANY_SHARE)).rejects.toThrow(/offers.export.csv, line 2.*line 2 of inputs.benchmarks/);
  const pair = { offers: lines('salary,chosen', '8123,1', '96000,1') };
  await expect(readExports(pair, ANY_SHARE)).rejects.toThrow(/line 2.*line 3/);
});

test.for([
  ['min', '64,96000'],
  ['max', '64000,960000'],
])('a band with an absurd %s is a bad row', async ([column, ends]) => {
  const files = tables();
  const read = await readExports({ ...files, bands: files.bands.replace('64000,96000', ends) }, ANY_SHARE);
  expect(read.rejected).toMatchObject([{ line: 3, column }]);
});

test.for(['offers', 'employees'])('no message about %s quotes the pay', async (name) => {
  for (const pay of [7654, 276543, 8765432]) {
    const files = tables();
    files[name] = files[name].replace('L2,80000', `L2,${pay}`);
    const { rejected, warnings } = await readExports(files, ANY_SHARE);
    expect([...rejected, ...valuesOf(warnings, 'pay_outlier')]).toMatchObject([{ line: 9, column: 'salary' }]);
    expect(JSON.stringify([rejected, warnings])).not.toMatch(/654|276|765/);
  }
});

test('pay that is widely spread keeps its tails', async () => {
  const offers = lines(
    'salary,chosen',
    [30, 40, 55, 70, 90, 120, 160, 210].map((pay) => `${pay}000,1`),
  );
  const { company } = await readExports({ offers });
  expect(company.offers.filter(({ pay }) => pay.get('salary') > 0)).toHaveLength(8);
});

test.for([
  [49_100_000, 'USD', false],
  [49_100_000, 'KRW', true],
  [49_100_000, null, true],
  [15_080, 'USD', true],
  [3_000, 'JPY', false],
  [22, null, false],
])('%d a year in %s is possible: %s', ([salary, currency, possible]) => {
  expect(isPossibleSalary(salary, possibleSalaries(currency))).toBe(possible);
});

test.for(['benchmarks', 'bands', 'offers', 'employees'])(
  'impossible %s stop the run until vouched for',
  async (name) => {
    const files = tables(name, 1000, [name]);
    await expect(readExports(files, { currency: 'USD', possible_salary: {} })).rejects.toThrow(/possible_salary.max/);
    expect((await readExports(files, { currency: 'USD', possible_salary: { max: 1e9 } })).rejected).toEqual([]);
  },
);
