import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { parse } from 'yaml';
import { normal } from '../../shared/model/numerics/random.ts';
import {
  chancesOf,
  fitLogs,
  logistic,
  loneOffersCsv,
  loneRole,
  marketWith,
  pairedOffersCsv,
} from '../support/fitted-markets.ts';

/** The values of the warnings that have one of these codes. */
const valuesOf = ({ warnings }, ...codes) =>
  warnings.filter(({ code }) => codes.includes(code)).map(({ values }) => values);
const BORROWED = ['outside_option_borrowed', 'outside_option_mixed', 'preferences_of_all_levels'];

// What a market takes from the offer logs: the option of declining, and the error of the fit.

const CASES = 'test/fixtures/cases/markets';
const offersOf = (name) => readFileSync(`${CASES}/${name}/inputs/offers/log.csv`, 'utf8');
const roleOf = (name) => parse(readFileSync(`${CASES}/${name}/inputs/markets/role.yaml`, 'utf8'));
const hireChance = (market, offer) => chancesOf(market, offer, { scenarios: 8000 }).hire.value;

function expectWorthOfRemote({ findings }, job_level = null) {
  const row = findings.item_weights.find((one) => one.item === 'remote' && one.job_level === job_level && !one.segment);
  expect(Math.abs(row.willingness_to_pay - 10_000)).toBeLessThan(3 * row.willingness_to_pay_std_error);
  expect(row.willingness_to_pay_std_error).toBeLessThan(2500);
}

describe('the cases', () => {
  test('outside-option: a low offer is declined, as often as the log implies', async () => {
    const market = await marketWith(await fitLogs({ offers: offersOf('outside-option') }), roleOf('outside-option'));
    // The chances are those of a logistic regression on this log, fitted apart. The truths are 1.8%, 50% and 90%.
    for (const [salary, remote, fitted] of [
      [80_000, false, 0.0098],
      [120_000, false, 0.4288],
      [132_000, true, 0.8879],
    ]) {
      const { hire, captive } = chancesOf(market, { salary, remote });
      expect([hire.value, captive]).toEqual([expect.closeTo(fitted, 1.7), []]);
    }
  });

  test('level-pooled: each level has its own outside option, and an unknown level is warned of', async () => {
    const fitted = await fitLogs({ offers: offersOf('level-pooled') });
    for (const level of [null, 'junior', 'senior']) expectWorthOfRemote(fitted, level);
    const at = (job_level) => marketWith(fitted, { ...roleOf('level-pooled'), job_level });
    const offer = { salary: 125_000, remote: true };
    expect(hireChance(await at('Junior'), offer) - hireChance(await at('senior'), offer)).toBeGreaterThan(0.4);
    expect(valuesOf(await at('staff'), 'outside_option_borrowed')).toEqual([
      { part: 'level', wanted: 'staff', labels: ['junior', 'senior'] },
    ]);
    expect(valuesOf(await at(undefined), 'outside_option_mixed')).toMatchObject([{ field: 'job_level' }]);
    expect(valuesOf(await at('senior'), ...BORROWED)).toEqual([]);
  });

  test('confounded: a fit to lone offers without a control warns', async () => {
    const fitted = await fitLogs({ offers: offersOf('confounded') });
    const market = await marketWith(fitted, roleOf('confounded'));
    for (const some of [fitted, market]) expect(valuesOf(some, 'preferences_confounded')).toHaveLength(1);
  });

  test('learnt-tastes: the interval carries the error of weights learnt from 60 choices', async () => {
    const market = await marketWith(await fitLogs({ offers: offersOf('learnt-tastes') }), roleOf('learnt-tastes'));
    const { goal, parameters } = chancesOf(
      market,
      { salary: 106_500, remote: true },
      { intervals: true, scenarios: 200_000 },
    );
    // A separate fit gives the Wald interval 56.2% to 93.1%, so this is one of the few logs whose interval misses
    // the truth, 53.7%. At ten times the usual scenarios, the simulation and the 200 draws move each end by a point or two.
    expect(Math.abs(goal.low - 0.562)).toBeLessThan(0.04);
    expect(Math.abs(goal.high - 0.931)).toBeLessThan(0.04);
    expect(parameters).toEqual(['preferences']);
  });
});

describe('a log of several jobs at one level', () => {
  const OUTSIDE = { 'Eng,NYC': 160_000, 'Eng,Omaha': 120_000, 'Ops,NYC': 90_000 };
  const jobs = Object.keys(OUTSIDE);
  const offers = loneOffersCsv(1200, 2, (d) => {
    const [job_family, location] = jobs[d % 3].split(',');
    return { job_family, job_level: 'L4', location, outside: OUTSIDE[jobs[d % 3]] };
  });
  const fitted = fitLogs({ offers });
  const marketOf = async (fields) => marketWith(await fitted, loneRole({ job_level: 'L4', ...fields }));

  test.for(jobs)('%s has its own outside option, and pay matters as it does within a job', async (job) => {
    const [job_family, location] = job.toLowerCase().split(',');
    const market = await marketOf({ job_family, location });
    // The fit's standard error is about 0.025 here. One outside option for the level is 0.3 or more off.
    for (const lead of [-15_000, 15_000])
      expect(Math.abs(hireChance(market, { salary: OUTSIDE[job] + lead }) - logistic(lead / 10_000))).toBeLessThan(
        0.07,
      );
    expect(valuesOf(market, ...BORROWED)).toEqual([]);
  });

  test.for([
    [{}, 'outside_option_mixed', { field: 'job_family' }],
    [{ job_family: 'Eng' }, 'outside_option_mixed', { field: 'location' }],
    [{ job_family: 'Legal' }, 'outside_option_borrowed', { part: 'family', wanted: 'Legal' }],
    [{ job_family: 'Ops', location: 'Omaha' }, 'outside_option_borrowed', { part: 'location', wanted: 'Omaha' }],
  ])('a market for %j is told what stands in', async ([fields, code, values]) => {
    expect(valuesOf(await marketOf(fields), code)).toContainEqual(expect.objectContaining(values));
  });

  test('a location may also be a covariate', async () => {
    const controlled = await fitLogs({ offers }, { acceptance: { covariates: ['location'] } });
    const market = await marketWith(controlled, loneRole({ job_level: 'L4', job_family: 'Eng', location: 'Omaha' }));
    expect(Math.abs(hireChance(market, { salary: 135_000 }) - logistic(1.5))).toBeLessThan(0.07);
  });

  test('a market whose candidates state everything hears nothing of the log', async () => {
    const own = { worth: {}, rationality: { beta_money: 5000 }, outside_option: 100_000 };
    expect((await marketOf({ candidates: [{ id: 'c1', profile: { q: 1 }, ...own }] })).warnings).toEqual([]);
  });
});

describe('a market learns from past offers in yearly pay of one currency', () => {
  const [header, ...rows] = loneOffersCsv(300, 3).split('\n');
  const csvOf = (more, change) =>
    [header + more, ...rows.flatMap((row, d) => change(row.split(','), d).map(String))].join('\n');
  const chanceFrom = async (offers, settings) =>
    hireChance(await marketWith(await fitLogs({ offers }, settings), loneRole()), { salary: 105_000 });
  const plain = chanceFrom([header, ...rows].join('\n'));

  test.for([
    [
      'half of them in euros',
      csvOf(',currency', (row, d) => [d % 2 ? [...row.with(1, row[1] / 2), 'EUR'] : [...row, 'USD']]),
      { currency: 'USD', exchange_rates: { EUR: 2 } },
    ],
    [
      'in thousands',
      csvOf('', (row) => [row.with(1, row[1] / 1000)]),
      { offers: { items: ['salary', 'remote'], factors: { salary: 1000 } } },
    ],
    [
      'beside a few by the hour, which are set aside',
      csvOf('', (row, d) => (d % 40 ? [row] : [row, [`h${d}`, 60, 0, 1]])),
      { pay: { salary: {} } },
    ],
  ])('%s', async ([, offers, settings]) => {
    expect(await chanceFrom(offers, settings)).toBeCloseTo(await plain, 3);
  });

  test('a log in thousands with no factor is warned of', async () => {
    const market = await marketWith(
      await fitLogs({ offers: csvOf('', (row) => [row.with(1, row[1] / 1000)]) }),
      loneRole(),
    );
    expect(valuesOf(market, 'market_pay_unit_differs')).toMatchObject([
      { item: 'salary', usual: expect.toSatisfy((usual) => usual >= 100 && usual < 200), min: 60_000 },
    ]);
  });
});

describe('a market reproduces the acceptance rate of its log', () => {
  const OUTSIDE = { 'junior,eng': 95_000, 'junior,ops': 80_000, 'senior,eng': 160_000, 'senior,ops': 130_000 };
  const groups = Object.keys(OUTSIDE);
  const csv = loneOffersCsv(1200, 1, (d) => {
    const [job_level, segment] = groups[d % 4].split(',');
    return { job_level, segment, outside: OUTSIDE[groups[d % 4]], pay: OUTSIDE[groups[d % 4]] + 3000 };
  });
  const fitted = fitLogs({ offers: csv });

  test.for([
    ['junior,eng', undefined],
    ['senior,ops', undefined],
    ['senior,eng', 145_000],
  ])('for %s, with a rival that pays %s', async ([group, rival]) => {
    const [job_level, segment] = group.split(',');
    const candidates = [{ id: 'c1', profile: { q: 1 }, segment }];
    const market = await marketWith(await fitted, loneRole({ job_level, rival, candidates }));
    const rows = csv
      .split('\n')
      .filter((line) => line.includes(group))
      .map((line) => line.split(',').slice(3).map(Number));
    const mean = (of) => rows.reduce((sum, row, k) => sum + of(row, k), 0) / rows.length;
    const predicted = mean(
      ([salary, remote], seed) => chancesOf(market, { salary, remote }, { scenarios: 30, seed }).hire.value,
    );
    // 9,000 scenarios in all have a standard error of 0.005.
    expect(Math.abs(predicted - mean((row) => row[2]))).toBeLessThan(0.02);
  });

  test('a rival that beats the usual alternative lowers the chance to that against the rival', async () => {
    const candidates = [{ id: 'c1', profile: { q: 1 }, segment: 'ops' }];
    const market = await marketWith(await fitted, loneRole({ job_level: 'junior', rival: 130_000, candidates }));
    expect(hireChance(market, { salary: 130_000 })).toBeCloseTo(0.5, 1.4);
  });

  test('a candidate with weights or a worth of their own declines the mean offer as often', async () => {
    const chanceFor = async (own) => {
      const candidates = [{ id: 'c1', profile: { q: 1 }, segment: 'eng', ...own }];
      const market = await marketWith(await fitted, loneRole({ job_level: 'senior', candidates }));
      const [salary, remote] = market.candidates[0].outside.offer;
      return hireChance(market, { salary, remote });
    };
    const learnt = await chanceFor({});
    expect(await chanceFor({ weights: { salary: 1, remote: 1 } })).toBeCloseTo(learnt, 1.7);
    expect(await chanceFor({ worth: { remote: 30_000 } })).toBeCloseTo(learnt, 1.7);
  });

  test('a market that leans on no log, or says none, takes no outside option from it', async () => {
    const own = {
      candidates: [{ id: 'c1', profile: { q: 1 }, weights: { salary: 1 } }],
      candidate_rationality: 'rational',
    };
    for (const fields of [own, { outside_option: 'none' }]) {
      const { hire, captive } = chancesOf(
        await marketWith(await fitted, loneRole(fields)),
        { salary: 60_000 },
        { scenarios: 200 },
      );
      expect([hire.value, captive]).toEqual([1, [0]]);
    }
  });
});

test('a level with few offers has its own outside option, with the slopes of all', async () => {
  const csv = loneOffersCsv(400, 2, (d) =>
    d < 14 ? { job_level: 'staff', outside: 180_000 } : { job_level: 'junior', outside: 90_000 },
  );
  const fitted = await fitLogs({ offers: csv });
  expectWorthOfRemote(fitted);
  const market = await marketWith(fitted, loneRole({ job_level: 'staff' }));
  const { hire } = chancesOf(market, { salary: 180_000 }, { intervals: true, scenarios: 10_000 });
  expect([hire.low < 0.5, hire.high > 0.5, hire.high - hire.low > 0.3]).toEqual([true, true, true]);
  expect(valuesOf(market, 'preferences_of_all_levels')).toEqual([{ level: 'staff' }]);
});

test.for(['number', 'label'])('a covariate that is a %s takes the confounding out', async (kind) => {
  const csv = loneOffersCsv(1500, 3, (d, random) => {
    const z = kind === 'number' ? normal(random) : (d % 3) - 1;
    return { strength: kind === 'number' ? z : ['weak', 'fair', 'strong'][z + 1], outside: 120_000 + 20_000 * z };
  });
  const [naive, controlled] = [
    await fitLogs({ offers: csv }),
    await fitLogs({ offers: csv }, { acceptance: { covariates: ['strength'] } }),
  ];
  expect(naive.findings.item_weights[1].willingness_to_pay).toBeGreaterThan(20_000);
  expectWorthOfRemote(controlled);
  expect(valuesOf(controlled, 'preferences_confounded')).toEqual([]);
  // The market does not know its candidate's strength, so the chance is the mean over all strengths.
  const truth = kind === 'number' ? 0.775 : (logistic(0) + logistic(2) + logistic(4)) / 3;
  expect(Math.abs(hireChance(await marketWith(controlled, loneRole()), { salary: 140_000 }) - truth)).toBeLessThan(
    0.04,
  );
});

test('a survey gives no outside option, and no warning of confounding', async () => {
  const market = await marketWith(await fitLogs({ offers: pairedOffersCsv(200, 1) }), loneRole());
  expect([market.candidates[0].outside, market.warnings]).toEqual([undefined, []]);
});
