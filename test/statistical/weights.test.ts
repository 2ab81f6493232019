import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { fuzzyAhp } from '../../shared/model/weights/ahp.ts';
import { caseStudy, DATA, exampleWorkspace, fileWith, folderWith, hasData, put, qoffer } from '../support/files.ts';
import { offerCsv } from '../support/logs.ts';
import { tablesOf } from '../support/tables.ts';

const learn = (table, attributes, ...flags) =>
  qoffer('weights', 'learn', table, '--attributes', attributes, '--json', ...flags);
const near = (estimate, std_error) => ({
  estimate: expect.closeTo(estimate, 5),
  ...(std_error && { std_error: expect.closeTo(std_error, 5) }),
});

test.skipIf(!hasData)("weights learn gives mlogit's published Train figures", () => {
  expect(
    learn(`${DATA}/train/train_long.csv`, 'price,time,change,comfort', '--column', 'decision_id=chid').json,
  ).toMatchObject({
    log_likelihood: expect.closeTo(-1724.15, 3),
    coefficients: {
      price: near(-0.067358, 0.003393),
      time: near(-1.720551, 0.160352),
      change: near(-0.326341, 0.059489),
      comfort: near(-0.945726, 0.064946),
    },
  });
});

test.skipIf(!hasData)("weights learn gives Greene's published TravelMode figures", () => {
  const rows = readFileSync(`${DATA}/travelmode/modechoice.csv`, 'utf8')
    .trim()
    .split(/\r?\n/)
    .map((row, k) => {
      const cells = row.split(';');
      const modes = [1, 2, 3].map((mode) => Number(Number(cells[1]) === mode));
      return [row, ...(k ? [...modes, modes[0] * cells[7]] : ['air', 'train', 'bus', 'income_air'])].join(';');
    });
  const flags = ['--column', 'decision_id=individual', '--column', 'chosen=choice'];
  expect(
    learn(fileWith('modes.csv', rows.join('\n')), 'air,train,bus,gc,ttme,income_air', ...flags).json,
  ).toMatchObject({
    log_likelihood: expect.closeTo(-199.1284, 4),
    coefficients: { gc: near(-0.015501), ttme: near(-0.096125) },
  });
});

test('a logit of one binary attribute is the log odds, whatever the size of the pools', () => {
  // The marked option wins 6 of 9 pairs and 5 of 10 triples, so it is twice as likely as any one other in both.
  const pool = (id, size, wins) =>
    Array.from({ length: size }, (_, k) => `${id},${Number(k === 0)},${Number(k === (wins ? 0 : 1))}`);
  const rows = Array.from({ length: 19 }, (_, d) => (d < 9 ? pool(d, 2, d < 6) : pool(d, 3, d < 14))).flat();
  expect(
    learn(fileWith('t.csv', `decision_id,mark,chosen\n${rows.join('\n')}`), 'mark').json.coefficients.mark,
  ).toMatchObject(near(Math.log(2), 4.5 ** -0.5));
});

test.for([
  ['a,oracle', /"oracle" separates the chosen/],
  ['a,b,twice_a', /"a", "twice_a" are collinear/],
  ['a,same', /"same" never differs/],
  ['a,b,masked', /: "a", "masked" separate/],
  ['a,nothing', /column nothing: is missing/],
])('the attributes %s get a message that names the one at fault', ([attributes, message]) => {
  const rows = Array.from({ length: 60 }, (_, k) => {
    const [a, b, chosen] = [(k * k * 7) % 11, (k * k * 5) % 13, Number(k % 3 === 0)];
    return [Math.floor(k / 3), chosen, a, b, 2 * a, chosen, 5, a + chosen];
  });
  const { status, stderr } = learn(
    fileWith('t.csv', `decision_id,chosen,a,b,twice_a,oracle,same,masked\n${rows.join('\n')}`),
    attributes,
  );
  expect([status, stderr]).toEqual([2, expect.stringMatching(message)]);
});

const TASTES = { salary: 0.004, bonus: 0.003, flexible_hours: 0.3, remote: 0.6 };

test('offer logs give the weights, β, willingness to pay and outside option that made them, and feed a market', async () => {
  const market = caseStudy({ candidate_rationality: undefined, outside_option: 'none' });
  market.candidates = market.candidates.map(({ id, profile }, j) => ({
    id,
    profile,
    segment: j === 0 ? 'carer' : 'other',
  }));
  const folder = folderWith({
    'inputs/offers/a.csv': offerCsv(TASTES, 6000, { outside: 8, segment: 'other' }),
    'inputs/offers/b.csv': offerCsv({ ...TASTES, remote: 4 }, 3000, { outside: 8, segment: 'carer' }),
    'inputs/markets/a.json': market,
  });
  const { status, json } = qoffer('run', folder, '--json');
  expect([status, json.account.rows_used]).toEqual([0, json.account.rows_read]);
  const { item_weights, rationalities } = await tablesOf(folder);
  const rows = item_weights.filter(({ segment }) => segment === 'other');
  for (const row of rows) {
    expect(Math.abs(row.estimate - TASTES[row.item])).toBeLessThan(3 * row.std_error);
    expect(Math.abs(row.willingness_to_pay - TASTES[row.item] / 0.004)).toBeLessThanOrEqual(
      3 * row.willingness_to_pay_std_error,
    );
  }
  expect(rows[0]).toMatchObject({
    weight: expect.closeTo(8 / 11.3, 1.5),
    beta: expect.closeTo(1 / 11.3, 2),
    outside_option: expect.closeTo(8, 0),
  });
  expect(item_weights.find(({ segment, item }) => segment === 'carer' && item === 'remote').estimate).toBeCloseTo(4, 0);
  expect(rationalities.at(-1)).toMatchObject({ employer: null, source: 'calibrated' });

  // Writing the learnt figures into the market by hand gives the same odds, but for the small error of the fit.
  const written = market.candidates.map(({ segment, ...candidate }) => {
    const own = item_weights.filter((row) => row.segment === segment);
    const pulls = own.map(({ item, estimate }) => [
      item,
      estimate * ((market.items[item].max ?? 1) - (market.items[item].min ?? 0)),
    ]);
    return {
      ...candidate,
      weights: Object.fromEntries(pulls),
      rationality: { beta: 1 / pulls.reduce((sum, [, pull]) => sum + pull, 0) },
    };
  });
  const odds = (path) => qoffer('simulate', path, '--offer', 'salary=1400,remote=true', '--json').json.matches;
  const learnt = odds(`${folder}/inputs/markets/a.json`);
  for (const { employer, candidate_id, probability } of odds(fileWith('b.json', { ...market, candidates: written }))) {
    const same = learnt.find((match) => match.employer === employer && match.candidate_id === candidate_id);
    expect(Math.abs((same?.probability ?? 0) - probability)).toBeLessThan(0.015);
  }
});

test("the pipeline learns an employer's weights, and a market that gives none uses them", async () => {
  const folder = exampleWorkspace();
  const read = (path) => parse(readFileSync(`${folder}/inputs/${path}`, 'utf8'));
  const role = read('markets/data-engineer.yaml');
  role.employers[0].weights = undefined;
  put(folder, {
    'inputs/settings.yaml': {
      scales: read('settings.yaml').scales,
      learn_weights: true,
      calibration: { bootstrap: 0 },
    },
    'inputs/markets/data-engineer.yaml': role,
  });
  expect(qoffer('run', folder, '--json').json.recommendations[1].warning_codes).toContain('employer_weights_learnt');
  const senior = (await tablesOf(folder)).competency_weights.filter(({ job_level }) => job_level === 'senior');
  for (const [k, truth] of [0.5, 0.2, 0.3].entries()) {
    const { weight, estimate, std_error } = senior[k];
    expect(Math.abs(weight - truth)).toBeLessThan((3 * std_error * weight) / estimate);
  }
});

test('a consistent AHP matrix returns the weights that made it', () => {
  const sizes = fc.array(fc.integer({ min: 1, max: 9 }), { minLength: 2, maxLength: 9 });
  fc.assert(
    fc.property(sizes, (made) => {
      const { weights, consistencyRatio } = fuzzyAhp([made.map((a) => made.map((b) => [a / b, a / b, a / b]))]);
      expect(weights).toEqual(made.map((size) => expect.closeTo(size / made.reduce((sum, one) => sum + one), 9)));
      expect(consistencyRatio).toBe(0);
    }),
    { seed: 1 },
  );
});

const ahp = (...judgements) =>
  qoffer(
    'weights',
    'ahp',
    fileWith('p.json', { criteria: ['a', 'b', 'c'], experts: judgements.map((one) => ({ judgements: one })) }),
    '--json',
  );

test('AHP joins experts by geometric means, and flags a circular one', () => {
  expect(ahp({ a: { b: 8, c: 8 }, b: { c: 1 } }, { b: { a: 2, c: 'equal' }, c: { a: '2/1' } }).json.weights).toEqual({
    a: expect.closeTo(0.5, 9),
    b: expect.closeTo(0.25, 9),
    c: expect.closeTo(0.25, 9),
  });
  // A circle of threes has the largest eigenvalue 1 + 3 + 1/3.
  const { json, stderr } = ahp({ a: { b: 3 }, b: { c: 3 }, c: { a: 3 } });
  expect(json.consistency_ratio).toBeCloseTo(4 / 3 / 2 / 0.58, 9);
  expect(stderr).toMatch(/consistency ratio of 1.15/);
  expect(ahp({ a: { b: 'extreme', c: 'extreme' }, b: { c: 'extreme' } }).json.weights.c).toBeGreaterThan(0);
  expect(ahp({ a: { b: 'strnog' } }).stderr).toMatch(
    /line \d+.*Did you mean "strong"[\s\S]*does not compare "a" with "c"/,
  );
});

test("the examples' outputs paste into the settings, and Delphi drops what the panel rates low", () => {
  for (const method of ['ahp', 'delphi']) {
    const line = qoffer('weights', method, `examples/weights/${method}.yaml`).stdout.trim().split('\n').at(-1);
    const folder = exampleWorkspace();
    put(folder, {
      'inputs/settings.yaml': readFileSync(`${folder}/inputs/settings.yaml`, 'utf8').replace(/^weights:.*$/m, line),
    });
    expect(qoffer('validate', folder).status).toBe(0);
  }
  const { criteria } = qoffer('weights', 'delphi', 'examples/weights/delphi.yaml', '--json').json;
  expect(criteria.at(-1)).toMatchObject({
    name: 'degree',
    score: expect.closeTo((0.25 + 0.75 + 1.5) / 9, 9),
    kept: false,
  });
});

test('one expert cannot overrule a Delphi panel', () => {
  const experts = Array.from({ length: 20 }, (_, k) => ({
    ratings: k ? { a: 'high', b: 0.45 } : { a: 'low', b: 'very_high' },
  }));
  expect(qoffer('weights', 'delphi', fileWith('p.json', { experts }), '--json').json.weights).toEqual({ a: 1 });
});

test("repeating each candidate's choice four times does not shrink the standard errors", () => {
  const [header, ...rows] = offerCsv(TASTES, 600).trim().split('\n');
  const errors = [1, 4].map((times) => {
    const copies = Array.from({ length: times }, (_, k) => rows.map((row) => `p${row.split(',')[0]},${k}-${row}`));
    const log = fileWith('o.csv', [`candidate_id,${header}`, ...copies.flat()].join('\n'));
    return qoffer('weights', 'offers', log, '--items', Object.keys(TASTES).join(), '--json').json.item_weights[3]
      .std_error;
  });
  expect(errors[1] / errors[0]).toBeCloseTo(1, 0.7);
});
