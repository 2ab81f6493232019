import { expect, test } from 'vitest';
import { optimize } from '../../../cli/api/optimize.ts';
import { run } from '../../../cli/api/run.ts';
import { simulate } from '../../../cli/api/simulate.ts';
import { amount } from '../../../shared/text/format.ts';
import { fileWith, folderWith } from '../../support/files.ts';
import { tablesOf } from '../../support/tables.ts';

const employer = (id, fields = {}) => ({ id, weights: { skill: 1 }, rationality: 'rational', ...fields });
const rival = (id, salary, fields) => employer(id, { offer: { salary, remote: false }, ...fields });
const candidate = (id, skill, fields) => ({ id, profile: { skill }, weights: { salary: 1, remote: 0 }, ...fields });
const getAnn = (probability) => ({ type: 'cheapest', probability, candidates: ['ann'] });
const likesRemote = { weights: { salary: 0.5, remote: 0.5 } };

const market = (fields) => ({
  target: 'Us',
  items: {
    salary: { type: 'continuous', min: 80_000, max: 160_000, step: 500, cost: 1 },
    remote: { type: 'binary', cost: 40_000 },
  },
  competencies: { skill: { max: 1 } },
  employers: [employer('Us'), rival('R1', 100_000)],
  candidates: [candidate('ann', 0.9), candidate('bob', 0.5)],
  objective: { type: 'net_value', value: 400_000 },
  ...fields,
});
const solve = (fields, seed = 1, options = {}) =>
  optimize(fileWith('m.json', market(fields)), { workers: 1, seed, ...options });

/** At 100,500 both apply, and we pick ann with the logit's chance of 90.22%. Remote work makes her sure, for 120,000. */
const CLIFF = {
  employers: [employer('Us', { rationality: { beta: 0.18 } }), rival('R1', 100_000)],
  candidates: [candidate('ann', 0.9, likesRemote), candidate('bob', 0.5)],
  objective: getAnn(0.9),
};

test('the margin is to the rival that sets the price, not to the usual one', async () => {
  const result = await solve({
    employers: [employer('Us'), rival('R1', 100_000), rival('R2', 120_000, { rationality: { beta: 0.3 } })],
    candidates: [candidate('ann', 0.9), candidate('bob', 0.85), candidate('cy', 0.85), candidate('di', 0.1)],
    objective: getAnn(0.9),
  });
  expect(result).toMatchObject({
    cost: 120_500,
    key_hire: 'ann',
    rival: 'R2',
    margin: expect.closeTo(500 / 80_000, 9),
  });
  expect(result.explanation).toMatch(/join R1.*R2's offer.*worth 500 in salary/);
});

test('a reservation utility that sets the price is named', async () => {
  const result = await solve({ candidates: [candidate('ann', 0.9, { reservation_utility: 0.749 })] });
  expect(result.explanation).toMatch(/passes the least that ann accepts by 0.001 in utility, worth 80 in salary/);
});

test('the sentence is about the wanted candidate, and about the hire most narrowly won', async () => {
  const employers = [employer('Us'), rival('R1', [100_000, 140_000])];
  const seldom = await solve({ employers, objective: getAnn(0.305) });
  expect(seldom).toMatchObject({ likeliest_hire: 'bob', key_hire: 'ann' });
  expect(seldom.explanation).toMatch(/rests on chance/);
  const both = await solve({
    items: { ...market().items, remote: { type: 'binary', cost: 0 } },
    employers: [employer('Us', { openings: 2 }), rival('R1', 120_000, { openings: 2 })],
    candidates: [candidate('ann', 0.9, likesRemote), candidate('bob', 0.85)],
  });
  expect(both).toMatchObject({ cost: 120_500, expected_hires: 2, key_hire: 'bob' });
});

test.for([1, 2, 3])('where no hire pays, the cheapest package is shown with a warning (seed %i)', async (seed) => {
  const result = await solve(
    {
      employers: [employer('Us'), rival('R1', [90_000, 110_000])],
      candidates: [candidate('ann', 0.9, { reservation_utility: 0.6 })],
      objective: { type: 'net_value', value: 50_000 },
    },
    seed,
  );
  expect(result).toMatchObject({ cost: 80_000, objective: 0, warning_codes: ['hires_nobody'] });
});

test('openings that stay empty get a warning', async () => {
  const result = await solve({ employers: [employer('Us', { openings: 5 }), rival('R1', 100_000)] });
  expect(result).toMatchObject({ expected_hires: 2, openings: 5 });
  expect(result.warning_codes[0]).toBe('market_openings_unfilled');
});

/** A goal that the cheaper package meets by a hair, and too few scenarios to tell. */
const [HAIR, FEW] = [getAnn(0.9022), { scenarios: 20 }];

test('more scenarios settle a goal that a much cheaper package meets narrowly', async () => {
  expect(await solve(CLIFF)).toMatchObject({ cost: 100_500, goal_met: true });
});

test('a cheaper package that fails only by the margin is named', async () => {
  const result = await solve({ ...CLIFF, objective: HAIR }, 1, FEW);
  expect([result.cost, result.warning_codes[0]]).toEqual([120_000, 'cheaper_may_do']);
  expect(result.warnings[0]).toMatch(/100,500.*90\.\d%/);
  const cheaper = await simulate(fileWith('m.json', market(CLIFF)), { offer: { salary: 100_500 }, workers: 1 });
  expect(Math.abs(cheaper.goal_probability - 1 / (1 + Math.exp(-0.4 / 0.18)))).toBeLessThan(
    4 * cheaper.goal_probability_std_error,
  );
});

test('a goal within the error of the best is not called unreachable', async () => {
  const result = await solve({ ...CLIFF, budget: 101_000, objective: HAIR }, 1, FEW);
  expect([result.goal_met, result.warning_codes[0]]).toEqual([false, 'goal_too_close']);
});

test('a what-if that changes nothing costs nothing', async () => {
  const sensitivity = [{ name: 'roomy', budget: 999_999 }];
  const folder = folderWith({
    'inputs/markets/cliff.json': market({ ...CLIFF, objective: getAnn(0.896), sensitivity }),
    'inputs/markets/smooth.json': market({ candidate_rationality: { beta: 0.1 }, sensitivity }),
  });
  await run(folder, { workers: 1 });
  const rows = (await tablesOf(folder)).sensitivity.filter(({ scenario }) => scenario === 'roomy');
  expect(rows.map(({ cost_change }) => cost_change)).toEqual([0, 0]);
});

test('an amount keeps the digit that wins, and no rounding dust', () => {
  expect([0.1200001, 1.2000001e-5, 120_000.1 - 120_000, 0].map(amount)).toEqual([
    '0.1200001',
    '0.000012000001',
    '0.1',
    '0',
  ]);
});

test.for([Number.NaN, '100000', null])('an offer of %j is refused', async (salary) => {
  await expect(simulate(fileWith('m.json', market()), { offer: { salary }, workers: 1 })).rejects.toThrow(
    /Make it a number/,
  );
});
