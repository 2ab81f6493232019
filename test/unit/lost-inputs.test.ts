import { expect, test } from 'vitest';
import { describeAges, newestDates } from '../../shared/results/inputs-changed.ts';
import { lostInputs } from '../../shared/services/lost-inputs.ts';

const files = ['inputs/offers/a.csv', 'inputs/warehouse/jobs.csv'];
const rows = { offers: 100, 'warehouse/scorecards': 10, 'warehouse/requisitions': 10 };

test.for([
  ['half of the rows', { rows: { ...rows, offers: 50 } }, []],
  ['less than half', { rows: { ...rows, offers: 49 } }, ['inputs_shrank']],
  ['a renamed file', { files: ['inputs/offers/b.csv', files[1]] }, []],
  ['a folder that is gone, before any row is read', { files: [files[1]], rows: undefined }, ['inputs_vanished']],
  ['a warehouse table that is gone', { rows: { offers: 100, 'warehouse/requisitions': 10 } }, ['inputs_vanished']],
  ['no open role', { rows: { ...rows, 'warehouse/requisitions': 0 } }, []],
])('against the latest run: %s', ([, change, codes]) => {
  expect(lostInputs({ run_id: 'a', files, rows }, { files, rows, ...change }).map(({ code }) => code)).toEqual(codes);
});

test('the age is that of the newest dated offer, and an undated survey has none', () => {
  const offers = [Date.UTC(2024, 1, 28, 23), null, Date.UTC(2023, 0, 1)].map((time) => ({ time }));
  const dates = newestDates({ offers, benchmarks: [{ asOf: null }] });
  expect(describeAges(dates, '2024-03-01T06:00:00.000Z')).toEqual(['newest offer 2024-02-28, 2 days earlier']);
});
