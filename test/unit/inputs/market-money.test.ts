import { expect, test } from 'vitest';
import { worthInSalary } from '../../../shared/model/utility.ts';
import { chancesOf, logistic, loneRole } from '../../support/fitted-markets.ts';
import { marketOf } from '../../support/markets.ts';

const withCandidate = (own, fields = {}) =>
  loneRole({ candidates: [{ id: 'c1', profile: { q: 0.9 }, worth: { remote: 10_000 }, ...own }], ...fields });
const hire = (market, offer, scenarios = 10) => chancesOf(market, offer, { scenarios }).hire.value;

test('a reservation in money counts other items at their worth, and an offer that equals it is taken', async () => {
  for (const reservation of [120_000, { salary: 110_000, remote: true }]) {
    const market = await marketOf(withCandidate({ reservation }));
    const offers = [
      { salary: 119_999 },
      { salary: 120_000 },
      { salary: 109_999, remote: true },
      { salary: 110_000, remote: true },
    ];
    expect(offers.map((offer) => hire(market, offer))).toEqual([0, 1, 0, 1]);
  }
});

test('an outside option and a β in money give the logistic curve', async () => {
  const market = await marketOf(withCandidate({ rationality: { beta_money: 10_000 } }, { outside_option: 120_000 }));
  // Three standard errors of 4,000 scenarios are 0.02.
  expect(Math.abs(hire(market, { salary: 122_000, remote: true }, 4000) - logistic(1.2))).toBeLessThan(0.02);
});

test('a table of candidates may give worths, reservations and β in money', async () => {
  const table =
    'candidate_id,q,worth_remote,reservation,outside_option,beta_money\nc1,0.9,10000,120000,,\nc2,0.5,,,90000,5000\n';
  const listed = [
    { id: 'c1', profile: { q: 0.9 }, worth: { remote: 10_000 }, reservation: 120_000 },
    { id: 'c2', profile: { q: 0.5 }, outside_option: 90_000, rationality: { beta_money: 5000 } },
  ];
  const fields = { candidate_worth: { remote: 4000 } };
  const market = await marketOf(loneRole({ ...fields, candidates: 'c.csv' }), { 'c.csv': table });
  expect(market.candidates).toEqual((await marketOf(loneRole({ ...fields, candidates: listed }))).candidates);
  expect(market.candidates.map(({ weights }) => worthInSalary(market, weights))).toEqual([
    [1, 10_000],
    [1, 4000],
  ]);
});

const us = (own) => ({ employers: [{ id: 'Us', weights: { q: 1 }, rationality: 'rational', ...own }] });

test.for([
  [{ reservation_utility: 85 }, {}, /reservation_utility is 85, but a utility runs from 0 to 1/],
  [{}, us({ min_utility: 90_000 }), /min_utility is 90000, but a utility runs/],
  [{}, { objective: { type: 'cheapest', probability: 0.5, min_utility: 80 } }, /objective.min_utility is 80/],
  [{ reservation: 0.3 }, {}, /reservation is 0.3, which looks like a utility/],
  [{ reservation: 9e4, reservation_utility: 0.3 }, {}, /cannot stand beside reservation_utility/],
  [{ weights: { salary: 1 } }, {}, /worth cannot stand beside weights/],
  [{ worth: { salary: 2 } }, {}, /worth.salary is the unit/],
  [{ worth: { remot: 1 } }, {}, /remot is not a known item.*remote/],
  [{ outside_option: { pay: 1 } }, {}, /outside_option.pay is not a known item/],
  [{ worth: undefined, weights: { remote: 1 }, reservation: 9e4 }, {}, /gives no weight/],
  [{}, { items: { remote: { type: 'binary', cost: 1 } } }, /no item is the salary/],
])('%j with %j is refused', async ([own, fields, message]) => {
  await expect(marketOf(withCandidate(own, fields))).rejects.toThrow(message);
});

test.for([
  [{ reservation_utility: 4 }, {}, 'utility_above_one'],
  [{ rationality: { beta: 0.05 } }, {}, 'candidate_beta_not_in_money'],
  [{ rationality: { beta: 5000 } }, {}, 'candidate_beta_too_large'],
  [{}, { manager: 'Ada' }, 'market_manager_not_calibrated'],
])('%j with %j is warned of', async ([own, fields, code]) => {
  expect((await marketOf(withCandidate(own, fields))).warnings).toMatchObject([{ code }]);
});

test("a rival's competency weights default to ours", async () => {
  const file = withCandidate(
    { profile: { q: 0.9, r: 0.1 } },
    { rival: 100_000, competencies: { q: { max: 1 }, r: { max: 1 } } },
  );
  file.employers[0].weights = { q: 3, r: 1 };
  file.employers[1].weights = undefined;
  const { employers, warnings } = await marketOf(file);
  expect(employers[1].utilities[0]).toBeCloseTo(0.7, 12);
  expect(warnings).toMatchObject([{ code: 'rival_weights_assumed', values: { employers: ['Rival'] } }]);
});

test('whole numbers are cash if they are the salary or run as high as amounts do', async () => {
  const whole = (max, cash) => ({ type: 'integer', min: 0, max, cost: 1, cash });
  const items = { base: whole(200), equity: whole(50_000), leave: whole(30), miles: whole(9000, false) };
  const market = await marketOf(withCandidate({ worth: {} }, { items, salary_item: 'base' }));
  expect(market.items.map(({ cash }) => cash)).toEqual([true, true, false, false]);
});

test('uncertainty widens every exact guess, in the what-ifs too, and keeps the spreads that are stated', async () => {
  const sensitivity = [
    { name: 'raise', offers: { Rival: { salary: 120_000 } } },
    { name: 'range', offers: { Rival: { salary: [90_000, 91_000] } } },
  ];
  const file = withCandidate({}, { rival: 100_000, uncertainty: true, sensitivity });
  file.candidates.push({ ...file.candidates[0], id: 'c2', weight_spread: 0 });
  const { employers, candidates, whatIfs } = await marketOf(file);
  expect(employers[1].ranges).toEqual([
    { min: 95_000, max: 105_000 },
    { min: 0, max: 0 },
  ]);
  expect(whatIfs.map(({ changes }) => changes.employers[1].ranges[0])).toEqual([
    { min: 114_000, max: 126_000 },
    { min: 90_000, max: 91_000 },
  ]);
  expect(candidates.map(({ spread }) => spread)).toEqual([0.2, 0]);

  // A reservation of 120,000 gets the standard deviation of a range of 5% either way, which is 3,464.
  const market = await marketOf(
    withCandidate({ reservation: 120_000 }, { uncertainty: { amounts: 0.05, weights: 0 } }),
  );
  expect(Math.abs(hire(market, { salary: 123_464 }, 4000) - 0.8413)).toBeLessThan(0.02);
});
