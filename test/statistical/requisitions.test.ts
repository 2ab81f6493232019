import { describe, expect, test } from 'vitest';
import { fitAcceptanceModel } from '../../shared/services/acceptance/fit-model.ts';
import { predictOffers } from '../../shared/services/acceptance/predict.ts';
import { adviseCompany, companySettings, simulateCompany } from '../support/companies.ts';

const { company } = simulateCompany({ seed: 2, offers: 150, requisitions: 3 });
const [requisition] = company.requisitions;
const adviceOf = (changes, fields, levels) =>
  adviseCompany({ ...company, ...changes }, companySettings(fields), levels).map(({ advice }) => advice);
const rowOf = (...given) => {
  const [{ recommendations, package_items }] = adviceOf(
    { requisitions: [requisition], ...given[0] },
    given[1],
    given[2],
  );
  return { ...recommendations[0], salary: package_items[0].value };
};

const curve = (alpha, beta, delta) => ({ alpha, beta, delta, epsilon: 0 });
const calibrated = (noise) => [
  {
    employer: null,
    jobLevel: null,
    rationality: { source: 'calibrated', beta: noise.curve.beta, epsilon: 0 },
    noise: { curves: [], nextRound: 1, managers: [], ...noise },
    warnings: [],
  },
];
const NOISY = calibrated({ model: 'constant', curve: curve(0.2, 0.2, 0) });

describe.for([{ goal: undefined }, { goal: { hire_value: 3 } }])('under the goal $goal', (fields) => {
  const base = adviceOf({}, fields, NOISY);

  test('the order of the rows changes nothing', () => {
    const lists = ['offers', 'benchmarks', 'bands', 'pastPools'].map((name) => [name, company[name].toReversed()]);
    expect(adviceOf(Object.fromEntries(lists), fields, NOISY)).toEqual(base);
  });

  test("the currency's unit changes no chance, and scales every amount", () => {
    const { company: inCents } = simulateCompany({ seed: 2, offers: 150, requisitions: 3, unit: 100 });
    for (const [k, { recommendations }] of adviceOf(inCents, fields, NOISY).entries()) {
      const [[row], [before]] = [recommendations, base[k].recommendations];
      for (const name of ['cost', 'salary_low', 'salary_high', 'noise_cost'])
        expect(row[name]).toBe(100 * before[name]);
      for (const name of ['accept_probability', 'accept_probability_low', 'expected_utility'])
        expect(row[name]).toBeCloseTo(before[name], 9);
    }
  });

  test('one job gets one package, whoever its finalists and its manager are, and however many its openings', () => {
    const variants = [
      { finalists: [] },
      { finalists: [{ candidateId: 'star', utility: 1 }] },
      { openings: 3, manager: 'M' },
    ];
    for (const variant of variants) {
      const [advice] = adviceOf({ requisitions: [{ ...requisition, ...variant }] }, fields, NOISY);
      expect(advice.package_items).toEqual(base[0].package_items);
      expect(advice.acceptance_curve).toEqual(base[0].acceptance_curve);
    }
  });
});

describe('a package of several items', () => {
  const pay = {
    salary: { step: 2000 },
    bonus: { percent_of: 'salary' },
    equity: { years: 4 },
    sign_on: { years: 2, min: 0, max: 9000, step: 3000 },
    remote: { type: 'binary', cost: 2500 },
  };
  const offers = company.offers.map((offer, k) => {
    const salary = offer.pay.get('salary');
    const items = {
      salary,
      bonus: salary / 10,
      equity: 40_000,
      sign_on: 0,
      remote: Number(offer.accepted && k % 2 === 0),
    };
    return { ...offer, pay: new Map(Object.entries(items)) };
  });
  const job = offers.map((offer) => offer.job).find((one) => offers.filter((offer) => offer.job === one).length > 3);
  const rich = { ...company, offers, requisitions: [{ ...requisition, job }] };
  const model = fitAcceptanceModel(rich, companySettings({ pay }));
  const { min, max } = company.bands.find((band) => band.job === job);
  const drafts = [];
  for (let salary = 2000 * Math.ceil(min / 2000); salary <= max; salary += 2000)
    for (const sign_on of [0, 3000, 6000, 9000])
      for (const remote of [0, 1]) drafts.push({ salary, bonus: salary / 10, equity: 40_000, sign_on, remote });
  const asOffer = (items) => ({
    ...offers[0],
    job,
    time: null,
    score: null,
    covariates: new Map(),
    pay: new Map(Object.entries(items)),
  });
  const chances = predictOffers(model, drafts.map(asOffer)).map(({ accept }) => accept.mean);
  const costOf = ({ salary, bonus, equity, sign_on, remote }) =>
    salary + bonus + equity / 4 + sign_on / 2 + 2500 * remote;

  test.for([0.6, 0.85, 0.93])('is the cheapest of all that predict puts at %d or more', (acceptance) => {
    const [{ advice }] = adviseCompany(rich, companySettings({ pay, goal: { acceptance } }), [], model);
    const [row] = advice.recommendations;
    const items = Object.fromEntries(advice.package_items.map(({ item, value }) => [item, value]));
    expect(row.cost).toBe(Math.min(...drafts.filter((_, k) => chances[k] >= acceptance).map(costOf)));
    expect(row).toMatchObject({ cost: costOf(items), goal_met: true, accept_goal: acceptance });
    expect(row.accept_probability).toBe(predictOffers(model, [asOffer(items)])[0].accept.mean);
  });

  test('under hire_value has the most net value of all, for a lone finalist', () => {
    const lone = { ...rich, pastPools: [{ job, utilities: [0.8] }] };
    const [{ advice }] = adviseCompany(lone, companySettings({ pay, goal: { hire_value: 2.5 } }), [], model);
    const [{ cost, reference_pay }] = advice.recommendations;
    const values = drafts.map((items, k) => chances[k] * (2.5 * reference_pay * 0.8 - costOf(items)));
    expect(cost).toBe(costOf(drafts[values.indexOf(Math.max(...values))]));
  });

  test('is predicted with the usual bonus and equity where a table gives only the salary', () => {
    const whole = { salary: 120_000, bonus: 12_000, equity: 40_000, sign_on: 0 };
    const [full, bare] = predictOffers(model, [whole, { salary: 120_000 }].map(asOffer));
    expect(bare.cash).toBe(142_000);
    expect(bare.accept).toEqual(full.accept);
  });
});

test("the goal past is the team's past rate, and a goal out of reach is said to be", () => {
  expect(rowOf({}, { goal: { acceptance: 'past' } }).accept_goal).toBe(
    company.offers.filter(({ accepted }) => accepted).length / 150,
  );
  const row = rowOf({}, { goal: { acceptance: 0.999 } });
  expect(row).toMatchObject({ goal_met: false, extrapolated: true, salary_high: row.salary });
  expect(row.band_max - row.salary).toBeLessThan(1000);
  expect(row.warning_codes).toEqual(expect.arrayContaining(['acceptance_goal_out_of_reach', 'pay_extrapolated']));
});

test("the manager's noise has a price, at the manager's own round", () => {
  const finalists = [0.9, 0.5].map((utility, j) => ({ candidateId: `c${j}`, utility }));
  const learning = calibrated({
    model: 'learning',
    curve: curve(0.4, 0.05, 0.5),
    managers: [{ name: 'Ada', decisions: 40, nextRound: 41 }],
  });
  const [veteran, novice] = ['ADA', 'Bo'].map((manager) =>
    rowOf({ requisitions: [{ ...requisition, finalists, manager }] }, {}, learning),
  );
  expect(veteran.noise_utility_loss).toBeLessThan(0.001);
  expect(novice.warning_codes).toContain('manager_is_new');
  // With β = 0.4 the weaker is asked first with a chance of 1 / (1 + e), which matters only if both would join.
  const joins = 0.93 * novice.accept_probability;
  expect(novice.noise_utility_loss).toBeCloseTo((0.4 * joins ** 2) / (1 + Math.E), 2);
  expect(novice.noise_cost).toBeGreaterThan(veteran.noise_cost);
  expect(rowOf({ requisitions: [{ ...requisition, finalists }] })).toMatchObject({
    noise_cost: null,
    warning_codes: expect.arrayContaining(['manager_noise_assumed']),
  });
});

test("the noise's price has an interval, which widens with the doubt about the noise", () => {
  const finalists = [0.9, 0.85, 0.8].map((utility, j) => ({ candidateId: `c${j}`, utility }));
  const widthWith = (betas) => {
    const [level] = NOISY;
    const draws = betas.map((beta) => ({ beta, epsilon: 0 }));
    const levels = [{ ...level, rationality: { ...level.rationality, beta: 0.02, draws } }];
    const row = rowOf({ requisitions: [{ ...requisition, finalists }] }, {}, levels);
    expect(row.noise_cost_low).toBeLessThan(row.noise_cost);
    expect(row.noise_cost_high).toBeGreaterThan(row.noise_cost);
    return row.noise_cost_high - row.noise_cost_low;
  };
  expect(widthWith([0.002, 0.01, 0.02, 0.03, 0.06, 0.2])).toBeGreaterThan(widthWith([0.02]));
});

describe('with less to go on', () => {
  test('a survey alone gives reference pay, at the prior, with a wide interval and the reason', () => {
    const row = rowOf({ offers: [], bands: [], pastPools: [], requisitions: [{ ...requisition, finalists: [] }] });
    expect(row).toMatchObject({ salary: row.reference_pay, band_source: 'benchmark', compa_ratio: null, finalists: 0 });
    expect(row.accept_probability).toBeCloseTo(0.7, 2);
    expect(row.accept_probability_high - row.accept_probability_low).toBeGreaterThan(0.5);
    // Its one finalist is hired unless they decline, or withdraw as 7% do.
    expect(row.hire_probability_low).toBeCloseTo(0.93 * row.accept_probability_low, 9);
    expect(row.band_max / row.reference_pay).toBeCloseTo(1.12 ** 1.9, 3);
    expect(row.warning_codes).toEqual(expect.arrayContaining(['no_past_offers', 'no_finalists']));
  });

  test('no benchmark leaves the band, and no band the past offers', () => {
    expect(rowOf({ benchmarks: [] })).toMatchObject({ reference_source: 'band', market_ratio: null });
    const row = rowOf({ benchmarks: [], bands: [], requisitions: [{ ...requisition, job: company.offers[0].job }] });
    expect(row).toMatchObject({
      reference_source: 'past_offers',
      band_source: 'assumed',
      warning_codes: expect.arrayContaining(['band_assumed']),
    });
  });

  test('a few offers, all accepted, do not set a goal of certainty', () => {
    const row = rowOf(
      { offers: company.offers.filter(({ accepted }) => accepted).slice(0, 8) },
      { goal: { acceptance: 'past' } },
    );
    expect(row.accept_goal).toBeLessThan(0.92);
    expect(row).toMatchObject({
      goal_met: true,
      warning_codes: expect.arrayContaining(['all_offers_accepted', 'pay_effect_mostly_prior']),
    });
  });

  test('unrated finalists are like past ones, and every hire is somebody', () => {
    const finalists = [0.7, null, null].map((utility, j) => ({ candidateId: `c${j}`, utility }));
    const [{ matches, recommendations }] = adviceOf(
      { requisitions: [{ ...requisition, finalists, openings: 2 }] },
      {},
      NOISY,
    );
    expect(matches.reduce((sum, { probability }) => sum + probability, 0)).toBeCloseTo(
      recommendations[0].expected_hires,
      9,
    );
    expect(recommendations[0].warning_codes).toContain('finalists_not_yet_rated');
  });
});
