import { describe, expect, test } from 'vitest';
import { optimize } from '../../cli/api/optimize.ts';
import { run } from '../../cli/api/run.ts';
import { simulate } from '../../cli/api/simulate.ts';
import { randomStream } from '../../shared/model/numerics/random.ts';
import { exactOdds } from '../oracles/enumeration.ts';
import { bestNetValue, costOf, exactNetValue } from '../oracles/optimum.ts';
import { plainMarket } from '../oracles/plain-market.ts';
import { caseStudy, fileWith, folderWith } from '../support/files.ts';
import { marketOf, randomMarket, simulatedOdds, worstError } from '../support/markets.ts';
import { tablesOf } from '../support/tables.ts';

const solve = (file, options = {}) => optimize(fileWith('m.json', file), { workers: 1, ...options });
const pack = (salary, bonus, flexible_hours = 0, remote = false) => ({ salary, bonus, flexible_hours, remote });
const noise = (beta) => ({ beta, epsilon: 0.004 });
const netValue = (value) => ({ type: 'net_value', value });
const getC4 = { type: 'cheapest', probability: 0.97, candidates: ['c4'] };
const chanceOfC4 = (file, offer) => exactOdds(plainMarket(file, offer))[0][3];

describe.for(['pso', 'ga', 'sa'])("the case study's optima, by %s", (method) => {
  test.for([
    ['rational', 4000, 2045.5],
    [noise(0.2), 4000, 1811.5],
    [noise(0.2), 1000, -112.3],
  ])('net_value with managers %j and value %i', async ([rationality, value, best]) => {
    const file = caseStudy({ rationality, objective: netValue(value) });
    const result = await solve(file, { method });
    const exact = exactNetValue(file, result.package);
    expect(Math.abs(exact / best - 1)).toBeLessThan(0.005);
    expect(Math.abs(result.objective - exact)).toBeLessThan(4 * result.objective_std_error + 1e-6);
  });

  test('cheapest at β 0.12', async () => {
    const file = caseStudy({ rationality: noise(0.12), objective: getC4 });
    const result = await solve(file, { method });
    expect(result).toMatchObject({ cost: 1579, goal_met: true, rival: 'C' });
    // Several packages cost 1579. Ours must be at least as likely to win as the reference one.
    const reference = chanceOfC4(file, pack(1414, 330));
    expect(reference).toBeCloseTo(0.9803, 4);
    expect(chanceOfC4(file, result.package)).toBeGreaterThanOrEqual(reference);
  });

  test('the goal at β 0.2 is unreachable, and the best is shown', async () => {
    const file = caseStudy({ rationality: noise(0.2), objective: getC4 });
    const result = await solve(file, { method });
    expect([result.goal_met, result.warning_codes[0]]).toEqual([false, 'market_goal_unreachable']);
    expect(result.goal_probability).toBeCloseTo(0.91, 1);
    expect(chanceOfC4(file, result.package)).toBeGreaterThan(0.995 * 0.9078);
  });
});

test('the sweep of two_stage finds the optimum that one blind particle cannot', async () => {
  const result = await solve(caseStudy({ rationality: noise(0.12) }), { particles: 1, iterations: 1 });
  expect(result).toMatchObject({ package: pack(1301, 499), certified: true });
});

function constrained(seed) {
  const random = randomStream('limits', seed);
  const { file } = randomMarket(seed, { n: 4, m: 3, noisyEmployers: true, noisyCandidates: seed % 4 === 0 });
  file.employers[0].openings ||= 1;
  file.items = {
    pay: { type: 'continuous', min: 0, max: 1, step: 0.03, cost: 10 },
    perks: { type: 'continuous', min: 0, max: 1, step: 0.125, cost: 7 * random() },
  };
  return {
    ...file,
    limits: { pay: { min: 0.3 * random(), max: 0.5 + 0.5 * random() }, perks: { max: random() } },
    budget: 3.5 + 6 * random(),
  };
}

test('no package of any table breaks a limit, a step or the budget', async () => {
  const objectives = [
    netValue(40),
    { type: 'cheapest', probability: 0.6, min_utility: 0.5 },
    { type: 'two_stage', rev: 3 },
  ];
  const files = Array.from({ length: 12 }, (_, seed) => ({ ...constrained(seed), objective: objectives[seed % 3] }));
  const folder = folderWith({
    'inputs/settings.yaml': { search: { particles: 8, iterations: 5, scenarios: 60, verify_scenarios: 200 } },
    ...Object.fromEntries(files.map((file, k) => [`inputs/markets/${k}.json`, file])),
  });
  await run(folder, { workers: 1 });
  const tables = await tablesOf(folder);
  expect(tables.recommendations).toHaveLength(12);
  for (const { market, item, value } of [
    ...tables.package_items,
    ...tables.frontier_items,
    ...tables.sensitivity_items,
  ]) {
    const { limits, items } = files[market];
    expect(value >= (limits[item].min ?? 0) && value <= limits[item].max).toBe(true);
    expect(value / items[item].step).toBeCloseTo(Math.round(value / items[item].step), 9);
  }
  for (const { market, cost } of [...tables.recommendations, ...tables.frontier, ...tables.sensitivity])
    expect(cost).toBeLessThanOrEqual(files[market].budget);
});

test('on random markets, net_value is near the exact optimum and cheapest keeps its promise', async () => {
  const verdicts = new Set();
  for (let seed = 1; seed < 16; seed++) {
    const file = { ...constrained(seed), objective: netValue(40) };
    if (seed % 4 > 0)
      expect(exactNetValue(file, (await solve(file)).package)).toBeGreaterThanOrEqual(bestNetValue(file) - 0.1);
    const result = await solve({ ...file, objective: { type: 'cheapest', probability: 0.5, candidates: ['c1'] } });
    const exact = exactOdds(plainMarket(file, result.package))[0][1];
    expect(Math.abs(result.goal_probability - exact)).toBeLessThan(4 * result.goal_probability_std_error + 2e-4);
    if (result.goal_met) expect(exact).toBeGreaterThan(0.5 - 2 * result.goal_probability_std_error - 1e-9);
    verdicts.add(result.goal_met);
  }
  expect(verdicts.size).toBe(2);
});

test("a run gives the paper's scenarios, the user's own and the price of noise", async () => {
  const own = [
    { name: 'C pays more', offers: { C: { salary: 1000 } } },
    { name: 'sure of c4', objective: getC4, rationality: 'rational' },
  ];
  const noisy = caseStudy({ rationality: noise(0.2), objective: netValue(4000), sensitivity: own });
  noisy.employers[0].rationality = { alpha: 0.4, beta: 0.02, delta: 0.05, epsilon: 0.004, round: 16 };
  const folder = folderWith({ 'inputs/markets/paper.json': caseStudy(), 'inputs/markets/noisy.json': noisy });
  await run(folder, { workers: 1 });
  const tables = await tablesOf(folder);
  const packageIn = (rows) => Object.fromEntries(rows.map(({ item, value }) => [item, value]));
  const scenario = (market, name) => ({
    ...tables.sensitivity.find((row) => row.market === market && row.scenario === name),
    values: packageIn(tables.sensitivity_items.filter((row) => row.market === market && row.scenario === name)),
  });
  expect(scenario('paper', 'half_importance')).toMatchObject({ values: pack(500, 0, 0, 0), cost_change: -1050.5 });
  expect(scenario('paper', 'cheap_non_cash')).toMatchObject({ values: pack(967, 500, 0, 1), cost: 1417 });
  expect(scenario('paper', 'salary_only')).toMatchObject({ values: pack(1634, 0, 0, 0), cost_change: 83.5 });
  expect(scenario('noisy', 'rational_managers').objective).toBeCloseTo(2045.5, 6);
  expect(scenario('noisy', 'C pays more').cost).toBeGreaterThan(scenario('noisy', 'base').cost);
  expect(scenario('noisy', 'sure of c4')).toMatchObject({ goal_met: true, objective_change: null });
  const gains = ['base', '10_more_rounds', '50_more_rounds'].map((name) => scenario('noisy', name).objective_change);
  expect(gains[0] === 0 && gains[1] > 0 && gains[2] > gains[1]).toBe(true);

  const frontier = tables.frontier.filter(({ market }) => market === 'noisy');
  expect(frontier.length).toBeGreaterThan(3);
  const plain = {
    ...noisy,
    employers: noisy.employers.with(0, { ...noisy.employers[0], rationality: noise(0.02 + 0.38 * Math.exp(-0.75)) }),
  };
  for (const point of frontier) {
    const matches = (other) =>
      other.cost <= point.cost &&
      other.expected_utility >= point.expected_utility &&
      other.hire_probability >= point.hire_probability;
    expect(frontier.filter(matches)).toEqual([point]);
    const values = packageIn(
      tables.frontier_items.filter((row) => row.market === 'noisy' && row.point === point.point),
    );
    expect(point.cost).toBe(costOf(noisy, values));
    const exact = (exactNetValue(plain, values) + point.cost) / 4000;
    expect(Math.abs(point.expected_utility - exact)).toBeLessThan(4 * point.expected_utility_std_error);
  }
});

describe('uncertainty', () => {
  const base = caseStudy({ rationality: noise(0.1) });
  const withC = (offer, fields) => ({
    ...base,
    employers: base.employers.with(2, { ...base.employers[2], offer: { ...base.employers[2].offer, ...offer } }),
    ...fields,
  });
  const offer = pack(1400, 500);
  const mixture = (files) =>
    files
      .map((file) => exactOdds(plainMarket(file, offer)))
      .reduce(
        (sum, odds) => sum.map((row, e) => row.map((p, j) => p + odds[e][j] / files.length)),
        base.employers.map(() => base.candidates.map(() => 0)),
      );
  const errorOf = (market, files) => worstError(simulatedOdds(market, offer, 60_000), mixture(files), 60_000);

  test('a range of zero width and a spread of 0 equal the fixed values', async () => {
    const [fixed, ranged] = await Promise.all(
      [base, withC({ salary: { min: 800, max: 800 }, bonus: [500, 500] }, { candidate_weight_spread: 0 })].map((file) =>
        solve(file),
      ),
    );
    expect(ranged).toEqual(fixed);
  });

  test('ranges give the mean of the exact odds over their values', async () => {
    const files = Array.from({ length: 400 }, (_, k) =>
      withC({ salary: 600 + 4 * (k >> 1) + 2, flexible_hours: k % 2 }),
    );
    expect(
      errorOf(await marketOf(withC({ salary: { min: 600, max: 1400 }, flexible_hours: [0, 1] })), files),
    ).toBeLessThan(4.5);
  });

  test('a spread gives the chance that a log-normal ratio of weights passes its threshold', async () => {
    const item = { type: 'continuous', min: 0, max: 1, cost: 1 };
    const file = {
      target: 'us',
      items: { a: item, b: item },
      competencies: { skill: { max: 1 } },
      employers: [
        { id: 'us', weights: { skill: 1 } },
        { id: 'them', weights: { skill: 1 }, offer: { a: 0, b: 1 } },
      ],
      candidates: [
        { id: 'c', profile: { skill: 1 }, weights: { a: Math.exp(0.3 * Math.SQRT2), b: 1 }, weight_spread: 0.3 },
      ],
    };
    expect(
      (await simulate(fileWith('m.json', file), { offer: { a: 1, b: 0 }, workers: 1 })).hire_probability,
    ).toBeCloseTo(0.8413, 1.8);
  });

  test('β drawn from a bootstrap gives the mean of the exact odds over the draws', async () => {
    const draws = [noise(0.02), noise(0.5), { beta: 0, epsilon: 0.2 }];
    const market = await marketOf(base);
    market.employers[0].rationality.draws = draws;
    expect(
      errorOf(
        market,
        draws.map((rationality) => ({
          ...base,
          employers: base.employers.with(0, { ...base.employers[0], rationality }),
        })),
      ),
    ).toBeLessThan(4.5);
  });

  test('against an uncertain rival, a surer hire costs more', async () => {
    const costs = [];
    for (const probability of [0.5, 0.9])
      costs.push((await solve(withC({ salary: [700, 1100] }, { objective: { ...getC4, probability } }))).cost);
    expect(costs[1] - costs[0]).toBeGreaterThan(100);
  });
});

test.for([
  [{ objective: { type: 'cheapest', probability: 0.9 } }, /Add min_utility/],
  [{ objective: { ...getC4, candidates: ['c44'] } }, /Did you mean "c4"/],
  [{ sensitivity: [{ name: 'base', budget: 900 }] }, /taken/],
  [{ sensitivity: [{ name: 'x', offers: { C: { salary: [900, 800] } } }] }, /min above its max/],
  [{ sensitivity: [{ name: 'x', costs: { salry: 2 } }] }, /Did you mean "salary"/],
  [{ sensitivity: [{ name: 'x', budget: 1 }] }, /cost of the cheapest package/],
])('%j is refused', async ([fields, message]) => {
  await expect(marketOf(caseStudy(fields))).rejects.toThrow(message);
});
