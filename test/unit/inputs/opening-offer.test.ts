import { expect, test } from 'vitest';
import { daysAfterDeclines, negotiatedRaise } from '../../../shared/pay/negotiation.ts';
import { declineDelayRows, negotiationRows } from '../../../shared/results/negotiation-rows.ts';
import { accounted, lines, readExports } from '../../support/exports.ts';
import { valuesOf } from '../../support/warning-values.ts';

const HEADER = 'application_id,version,sent_at,salary,chosen';
const storiesOf = ({ company }) =>
  company.offers.map(({ pay, revised, accepted }) => [pay.get('salary'), revised?.get('salary'), accepted]);
const mayBeFinal = ({ warnings }) => valuesOf(warnings, 'offers_may_hold_final_pay').length;

/** An application's rows as "version, day of January, salary, status", and its opening, final pay and answer. */
const HISTORIES = [
  ['a raise after a decline', ['1,06,100,Declined', '2,08,110,Accepted'], [100, 110, true]],
  ['a decline and a raise on one day', ['1,06,100,Declined', '2,06,110,Accepted'], [100, 110, true]],
  ['a version that was replaced', ['1,06,100,Deprecated', '2,08,110,Declined'], [100, 110, false]],
  ['an edit on the same day', ['1,06,10,Deprecated', '2,06,100,Sent', '3,09,110,Accepted'], [100, 110, true]],
  ['a version that was never sent', ['1,,90,Deprecated', '2,08,100,Accepted'], [100, undefined, true]],
  ['a draft after the answer', ['1,06,100,Declined', '2,,110,Draft'], [100, undefined, false]],
  ['a change of something else', ['1,06,100,Accepted', '2,09,100,Accepted'], [100, undefined, true]],
  ['versions without numbers', [',06,100,Sent', ',08,110,Accepted'], [100, 110, true]],
  ['a raise that awaits its answer', ['1,06,100,Declined', '2,08,110,Sent'], undefined],
];
const rowsOf = (versions) => versions.map((row) => `A,${row.replace(/,(\d\d),/, ',2025-01-$1,')}`);

test.each(HISTORIES)('%s reads the same in any order, and in one file or several', async (_, versions, story) => {
  const rows = rowsOf(versions);
  // Each file has an offer that was sent, so that an empty date means something.
  const file = (own) => lines(HEADER, own, 'B,1,2025-01-02,100,Sent');
  const layouts = [
    { offers: file(rows) },
    { offers: file(rows.toReversed()) },
    Object.fromEntries(rows.map((row, k) => [`offers/q${k}.csv`, file(row)])),
    Object.fromEntries(rows.map((_, k) => [`offers/q${k}.csv`, file(rows.slice(0, k + 1))])),
  ];
  for (const files of layouts) {
    const read = await readExports(files);
    expect(storiesOf(read)).toEqual(story ? [story] : []);
    expect([read.account.rows_used, accounted(read.account)]).toEqual([story ? 1 : 0, read.account.rows_read]);
  }
});

test("the date, the job and the covariates are the opening's, and a status shows a draft", async () => {
  const offers = lines(
    'application_id,version,decided_at,job_level,rival,salary,chosen',
    'A,1,2025-01-02,L2,no,90,Draft',
    'A,2,2025-01-06,L3,no,100,Declined',
    'A,3,2025-01-09,L4,yes,120,Accepted',
  );
  const { company, account } = await readExports({ offers }, { acceptance: { covariates: ['rival'] } });
  expect(company.offers).toMatchObject([{ time: Date.UTC(2025, 0, 6), job: { level: 'L3' }, place: { line: 3 } }]);
  expect([company.offers[0].covariates.get('rival'), account.rows_unused]).toEqual([0, { repeated: 2 }]);
});

test('a later file corrects the same version', async () => {
  const [first, second] = ['1,06,100,Accepted', '1,06,105,Accepted'].map((row) => lines(HEADER, rowsOf([row])));
  const read = await readExports({ 'offers/q1.csv': first, 'offers/q2.csv': second });
  expect(storiesOf(read)).toEqual([[105, undefined, true]]);
  expect(valuesOf(read.warnings, 'files_disagree')).toHaveLength(1);
});

test.each(['', 'about 100', '0'])('an opening with the salary "%s" is passed over with a warning', async (cell) => {
  const read = await readExports({ offers: lines(HEADER, rowsOf([`1,06,${cell},Deprecated`, '2,08,110,Accepted'])) });
  expect(storiesOf(read)).toEqual([[110, undefined, true]]);
  expect(valuesOf(read.warnings, 'opening_pay_unknown')).toMatchObject([{ count: 1, first: { line: 2 } }]);
});

test("a column of opening salaries is in the salary's unit, and a bonus in percent follows it", async () => {
  const offers = lines('opening_salary,salary,bonus,chosen', '100,110,10%,1', ',120,10%,1', '90,,10%,0');
  const pay = { salary: {}, bonus: { percent_of: 'salary' } };
  const read = await readExports({ offers }, { pay, offers: { factors: { salary: 1000 } } });
  expect(read.company.offers.map((offer) => [...offer.pay.values(), ...(offer.revised?.values() ?? [])])).toEqual([
    [100_000, 10_000, 110_000, 11_000],
    [120_000, 12_000],
    [90_000, 9000],
  ]);
  expect(mayBeFinal(read)).toBe(0);
});

test('exports with one row for each offer are warned of once', async () => {
  const files = { 'offers/a.csv': lines('salary,chosen', '100,1'), 'offers/b.csv': lines('salary,chosen', '90,0') };
  expect(mayBeFinal(await readExports(files))).toBe(1);
  expect(mayBeFinal(await readExports({ offers: lines(HEADER, rowsOf(['2,06,100,Accepted'])) }))).toBe(1);
  expect(mayBeFinal(await readExports({ offers: lines(HEADER, rowsOf(['1,06,100,Accepted'])) }))).toBe(0);
});

const payOf = (salary, signOn) => new Map(Object.entries({ base: salary, sign_on: signOn }));
const raised = (count) =>
  Array.from({ length: count }, (_, k) => ({ pay: payOf(200, 0), revised: payOf(202 + 2 * k, 50), accepted: k > 1 }));
const UNREVISED = Array(10).fill({ pay: payOf(200, 0), accepted: true });

test('raises of 1% to 10% have the quartiles 3%, 5.5% and 8%', () => {
  const cut = { pay: payOf(200, 0), revised: payOf(100, 0), accepted: true };
  expect(negotiatedRaise([...UNREVISED, ...raised(10), cut])).toBeCloseTo(0.08, 12);
  expect([negotiatedRaise([...raised(9), cut]), negotiatedRaise([])]).toEqual([null, null]);
  expect(negotiationRows([...UNREVISED, ...raised(10)])).toMatchObject([
    { item: null, offers: 20, revised: 10, revised_share: 0.5, accepted_share: 0.8, change_p50: null },
    { item: 'base', change_p50: 11, change_share_p25: 0.03, change_share_p50: 0.055, change_share_p75: 0.08 },
    { item: 'sign_on', change_p50: 50, change_share_p50: null },
  ]);
});

test('four revisions show no amount, and none give no table', () => {
  const [, salary] = negotiationRows([...UNREVISED, ...raised(4)]);
  const shown = Object.keys(salary).filter((name) => salary[name] !== null);
  expect(shown).toEqual(['item', 'offers', 'revised', 'revised_share']);
  expect(negotiationRows(UNREVISED)).toEqual([]);
});

test('a decline waits for the next offer of its requisition on a later day', () => {
  const offer = (requisitionId, day, accepted) => ({ requisitionId, time: Date.UTC(2025, 0, day), accepted });
  const offers = [
    ...[offer('A', 20, true), offer('A', 1, false), offer('A', 8, false)],
    ...[offer('B', 1, false), offer('B', 1, false), offer('B', 1, true), offer('B', 4, true)],
    ...[offer(null, 1, false), offer(null, 2, true), offer('C', 1, false), offer('C', 31, true)],
  ];
  expect(daysAfterDeclines(offers)).toEqual([7, 12, 3, 30]);
  expect(declineDelayRows(offers)).toMatchObject([{ declines: 6, followed: 4, days_p50: null }]);
  expect(declineDelayRows([...offers, offer('B', 11, true)])).toMatchObject([{ followed: 5, days_p50: 10 }]);
});
