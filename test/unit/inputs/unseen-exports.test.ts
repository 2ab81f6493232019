import { expect, test } from 'vitest';
import { lines, readExports } from '../../support/exports.ts';

const codesFor = async (files, settings) =>
  (await readExports(files, { possible_salary: {}, ...settings })).warnings.map(({ code }) => code);
const paying = (pay) => ({ offers: lines('salary,chosen', `${pay},1`, `${pay},0`) });

test.for([
  ['44 000 kr', {}, true],
  ['14000', { currency: 'AED' }, true],
  ['44 000 kr', { offers: { factors: { salary: 12 } } }, false],
  ['44 000 kr', { possible_salary: { min: 20_000 } }, false],
  ['44000', { currency: 'EUR' }, false],
  ['$44000', {}, false],
])('%s with %j looks monthly: %s', async ([pay, settings, doubted]) => {
  expect((await codesFor(paying(pay), settings)).includes('pay_looks_monthly')).toBe(doubted);
});

test('pay that is impossible in dollars is doubted under a bare $, until the currency is named', async () => {
  expect(await codesFor(paying('$49100000'))).toContain('pay_high_for_dollars');
  expect(await codesFor(paying('$49100000'), { currency: 'COP' })).not.toContain('pay_high_for_dollars');
  expect(await codesFor(paying('$491000'))).not.toContain('pay_high_for_dollars');
});

async function answersUnder(header, statuses) {
  const offers = lines(`salary,${header}`, '90000,Y', '91000,N', '92000,N');
  const { company } = await readExports({ offers }, { offers: { columns: { chosen: header }, statuses } });
  return company.offers.map(({ accepted }) => accepted);
}

test.for(['Offer Declined?', 'is_rejected', 'offerDeclined', 'Not accepted', 'Abgelehnt', 'Declined (Y/N)'])(
  'a yes under "%s" is not taken for an acceptance',
  async (header) => {
    await expect(answersUnder(header)).rejects.toThrow(/offers.statuses/);
    expect(await answersUnder(header, { hired: ['N'], rejected: ['Y'] })).toEqual([false, true, true]);
  },
);

test.for([
  'Accepted?',
  'Accepted / Declined',
  'accepted_or_rejected',
  'Outcome',
  'Accepted (Y/N)',
  'Accepted (yes/no)',
])('a yes under "%s" is an acceptance', async (header) => {
  expect(await answersUnder(header)).toEqual([true, false, false]);
});

test.for([
  ['employees', 'salary', '90000'],
  ['bands', 'min,max', '80000,99000'],
  ['benchmarks', 'p50', '90000'],
  ['requisitions', 'requisition_id', 'R1'],
  ['offers', 'salary,chosen', '90000,1'],
])('%s are refused if a job is mapped to the values of a protected attribute', async ([name, header, cells]) => {
  const read = (...values) =>
    readExports(
      {
        [name]: lines(
          `Group,${header}`,
          values.map((value) => `${value},${cells.replace('R1', `R${value}`)}`),
        ),
      },
      { [name]: { columns: { job_level: 'Group' } } },
    );
  await expect(read('Male', 'Female')).rejects.toThrow(/Group.*protected attribute/);
  await expect(read('M', 'F', 'X')).rejects.toThrow(/Group.*protected attribute/);
  expect((await read('F', 'G', 'H')).rejected).toEqual([]);
});
