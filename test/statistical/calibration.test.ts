import { expect, test } from 'vitest';
import { expectedUtilities } from '../../shared/model/calibration/imputation.ts';
import { betaAt, choose } from '../../shared/model/choice.ts';
import { decay } from '../../shared/model/numerics/decay.ts';
import { randomStream } from '../../shared/model/numerics/random.ts';
import { calibrated } from '../support/calibration.ts';
import { caseStudy, fileWith, folderWith, qoffer } from '../support/files.ts';
import { asCsv, asDecisions, simulateDecisions, unevenManagers } from '../support/logs.ts';
import { tablesOf } from '../support/tables.ts';

const LEARNING = { alpha: 0.4, beta: 0.06, delta: 0.1, epsilon: 0.05 };
const CONSTANT = { alpha: 0.12, beta: 0.12, delta: 0, epsilon: 0.03 };
const fitOf = (list, settings = { bootstrap: 0 }) => calibrated(asDecisions(list), settings).fit;
const choosing = (list, pick) =>
  list.map((one) => ({ ...one, chosen: [one.utilities.indexOf(pick(...one.utilities))] }));
const mean = (values) => values.reduce((sum, value) => sum + value) / values.length;

test('standard errors match the spread of estimates over many logs', () => {
  const fits = Array.from({ length: 40 }, (_, seed) =>
    fitOf(simulateDecisions(LEARNING, { decisions: 3000, managers: 40, seed })),
  );
  for (const name of ['alpha', 'beta', 'delta', 'epsilon']) {
    const spread = Math.sqrt(mean(fits.map((fit) => (fit[name] - LEARNING[name]) ** 2)));
    const ratio = mean(fits.map((fit) => fit[`${name}_std_error`])) / spread;
    expect(Math.abs(Math.log(ratio)), name).toBeLessThan(0.35);
  }
});

test('the bootstrap agrees with the standard errors, by manager where there are enough', () => {
  // With δ held, the estimates are near enough to normal for the two to be compared.
  const fit = fitOf(simulateDecisions(LEARNING, { decisions: 1600, managers: 40 }), {
    bootstrap: 100,
    fixed: { delta: 0.1 },
  });
  expect(fit).toMatchObject({ resampled: 'managers', model: 'learning', learning_p_value: 1 / 101 });
  const ratios = ['alpha', 'beta', 'epsilon'].map(
    (name) => (fit[`${name}_high`] - fit[`${name}_low`]) / (2 * 1.96 * fit[`${name}_std_error`]),
  );
  // The interval is widened by about a tenth for having 40 clusters, and this mean varies by 0.08 between logs.
  expect(Math.abs(mean(ratios) - 1.1)).toBeLessThan(0.25);
  expect(Math.abs((fit.alpha_low + fit.alpha_high) / 2 - fit.alpha)).toBeLessThan(fit.alpha_std_error);
  expect(fitOf(simulateDecisions(LEARNING, { decisions: 90, managers: 3 }), { bootstrap: 20 }).resampled).toBe(
    'decisions',
  );
});

test('markets get the simplest model that the log supports', () => {
  const modelOf = (truth) => fitOf(simulateDecisions(truth, { decisions: 500, managers: 8 }), { bootstrap: 60 });
  expect(modelOf(LEARNING).model).toBe('learning');
  expect(modelOf(CONSTANT)).toMatchObject({ model: 'constant', model_beta: expect.closeTo(0.12, 1.3) });
  expect(modelOf({ ...CONSTANT, epsilon: 1 })).toMatchObject({ model: 'random', model_epsilon: 1 });
});

test('where a short log hides real learning, the interval of the constant still holds the true β', () => {
  const slow = { alpha: 0.3, beta: 0.08, delta: 0.1, epsilon: 0.03 };
  const hidden = Array.from({ length: 24 }, (_, k) =>
    fitOf(simulateDecisions(slow, { decisions: 120, managers: 3, seed: `hidden ${k}` }), { bootstrap: 40 }),
  ).filter(({ model }) => model === 'constant');
  const missed = hidden.filter((fit) => fit.model_beta_low > betaAt(slow, fit.next_round));
  expect(hidden.length).toBeGreaterThan(6);
  expect(missed.length).toBeLessThanOrEqual(2);
});

test('the descriptive figures and the random model agree with a count by hand', () => {
  const list = [[0], [0], [1], [2, 0]].map((chosen, d) => ({
    manager: 0,
    round: d + 1,
    utilities: [0.9, 0.6, 0.3, 0],
    chosen,
  }));
  const { fit, chosen_ranks, choice_periods, calibration_models } = calibrated(asDecisions(list), { bootstrap: 0 });
  expect(fit.rational_share).toBe(0.5);
  expect(chosen_ranks.map(({ decisions }) => decisions)).toEqual([2, 2]);
  expect(choice_periods).toMatchObject([
    { chosen_utility: expect.closeTo(0.75, 9), best_utility: expect.closeTo(0.9, 9) },
  ]);
  expect(calibration_models[0].log_likelihood).toBeCloseTo(-Math.log(4 ** 3 * 6), 9);
  const [, { bic, aic, log_likelihood }] = calibration_models;
  expect([aic, bic]).toEqual([4 - 2 * log_likelihood, 2 * Math.log(4) - 2 * log_likelihood]);
});

const twenty = simulateDecisions(CONSTANT, { decisions: 20 });
test.for([
  ['always the top scorer', choosing(twenty, Math.max), 'perfect_separation'],
  ['equal scores', twenty.map((one) => ({ ...one, utilities: one.utilities.map(() => 0.5) })), 'equal_scores'],
  ['one round', twenty.map((one) => ({ ...one, round: 1 })), 'unused_curve_poorly_known'],
  ['worse than chance', choosing(twenty, Math.min), 'worse_than_chance'],
  ['one decision', twenty.slice(0, 1), 'few_decisions'],
])('a log with %s gets a warning, and no NaN', ([, list, code]) => {
  const rows = calibrated(asDecisions(list), { bootstrap: 20 });
  expect(rows.fit.warning_codes).toContain(code);
  expect(rows.fit.beta_std_error).toBeNull();
  const numbers = Object.values(rows)
    .flat()
    .flatMap(Object.values)
    .filter((value) => typeof value === 'number');
  expect(numbers.filter((value) => !Number.isFinite(value))).toEqual([]);
});

test('on any small log, a parameter without a standard error has a warning, and nothing is NaN', () => {
  for (let seed = 0; seed < 60; seed++) {
    const fit = fitOf(simulateDecisions(LEARNING, { decisions: 5 + seed, managers: 2, seed, hires: 1 + (seed % 2) }));
    expect(Object.values(fit).filter((value) => typeof value === 'number' && !Number.isFinite(value))).toEqual([]);
    for (const [name, sign] of Object.entries({ alpha: 'α', beta: 'β∞', delta: 'δ', epsilon: 'ε' }))
      if (fit[`${name}_std_error`] === null)
        expect(fit.warnings.join(), `${seed}`).toMatch(new RegExp(`${sign}|top scorer|chance|constant β|on a bound`));
  }
});

test('a held parameter stays, and the others are fitted around it', () => {
  const list = simulateDecisions(LEARNING, { decisions: 600, managers: 8 });
  const free = fitOf(list);
  for (const name of ['alpha', 'beta', 'delta', 'epsilon']) {
    const atBest = fitOf(list, { bootstrap: 0, fixed: { [name]: free[name] } });
    expect(atBest.log_likelihood).toBeCloseTo(free.log_likelihood, 4);
    const held = fitOf(list, { bootstrap: 39, fixed: { [name]: 0.3 } });
    expect(held).toMatchObject({ [name]: 0.3, [`${name}_std_error`]: null, [`${name}_low`]: expect.closeTo(0.3, 9) });
    expect(held.log_likelihood).toBeLessThan(free.log_likelihood);
  }
});

test('the robust fit moves less than the plain one on a contaminated log', () => {
  const moves = [false, true].map((robust) =>
    [1, 2, 3, 4, 5].map((seed) => {
      const clean = simulateDecisions({ ...LEARNING, alpha: 0.2, epsilon: 0 }, { decisions: 1000, managers: 10, seed });
      const dirty = clean.map((one, d) => (d % 11 ? one : choosing([one], Math.min)[0]));
      const [before, after] = [clean, dirty].map((list) => fitOf(list, { bootstrap: 0, robust }));
      return [Math.abs(Math.log(after.next_beta / before.next_beta)), Math.abs(after.epsilon - before.epsilon)];
    }),
  );
  const [plain, robust] = moves.map((runs) => [0, 1].map((k) => mean(runs.map((run) => run[k]))));
  expect(robust[0]).toBeLessThan(plain[0]);
  expect(robust[1]).toBeLessThan(plain[1] / 4);
});

test('leaving out the one careless manager moves the fit most', () => {
  const careless = simulateDecisions({ ...CONSTANT, alpha: 0.6, beta: 0.6 }, { decisions: 900, managers: 3 });
  const list = simulateDecisions(CONSTANT, { decisions: 900, managers: 3 }).map((one, d) =>
    one.manager === 2 ? careless[d] : one,
  );
  const settings = { bootstrap: 0, fixed: { epsilon: 0 } };
  const { manager_influence } = calibrated(asDecisions(list), settings);
  const without = manager_influence.find(({ manager }) => manager === 'm2');
  expect(without.next_beta_change).toBe(Math.min(...manager_influence.map(({ next_beta_change }) => next_beta_change)));
  expect(without.next_beta).toBeCloseTo(
    fitOf(
      list.filter(({ manager }) => manager !== 2),
      settings,
    ).next_beta,
    1.7,
  );
});

test('imputation recovers the parameters with a fifth of the ratings missing, where filling in means does not', () => {
  const random = randomStream('ratings');
  const weights = [0.5, 0.3, 0.2];
  const truth = { alpha: 0.2, beta: 0.04, delta: 0.1, epsilon: 0.02 };
  const pools = Array.from({ length: 5000 }, (_, d) => {
    const round = 1 + Math.floor(d / 80);
    const ratings = [0, 1, 2, 3].map(() => weights.map(random));
    const utilities = Float64Array.from(ratings, (row) => row.reduce((sum, value, f) => sum + value * weights[f], 0));
    const beta = truth.beta + (truth.alpha - truth.beta) * Math.exp(-truth.delta * (round - 1));
    ratings.unshift(...ratings.splice(choose(utilities, 4, beta, truth.epsilon, random(), new Float64Array(4)), 1));
    return { manager: 0, round, utilities: [0, 0, 0, 0], chosen: [0], ratings };
  });
  const seen = Float64Array.from(
    pools.flatMap(({ ratings }) => ratings.flat()),
    (value) => (random() < 0.2 ? Number.NaN : value),
  );
  const decisions = { ...asDecisions(pools), ...expectedUtilities(seen, weights) };
  const { fit } = calibrated(decisions, { bootstrap: 0 });
  for (const name of ['alpha', 'beta', 'delta'])
    expect(Math.abs(Math.log(fit[name] / truth[name])), name).toBeLessThan(0.25);
  expect(fit.epsilon).toBeLessThan(0.06);
  expect(calibrated({ ...decisions, spread: undefined }, { bootstrap: 0 }).fit.beta).toBeGreaterThan(1.4 * truth.beta);
});

test('fit imputes an empty rating, unless told not to', () => {
  const rows = Array.from(
    { length: 120 },
    (_, k) => `${k >> 1},c${k},${k % 2},${k % 10 ? (k * 7) % 5 : ''},${(k * 3) % 4}`,
  );
  const log = fileWith('log.csv', `decision_id,candidate_id,chosen,a,b\n${rows.join('\n')}`);
  const settings = (imputations) =>
    fileWith('s.json', {
      scales: { a: { max: 4 }, b: { max: 4 } },
      weights: { a: 1, b: 1 },
      calibration: { imputations, bootstrap: 20 },
    });
  expect(qoffer('fit', log, '--settings', settings(3), '--json').json.fits).toMatchObject([
    { decisions: 60, imputed_finalists: 12 },
  ]);
  expect(qoffer('fit', log, '--settings', settings(0)).stderr).toMatch(/line 2, column a: The cell is empty/);
  expect(qoffer('fit', log, '--fix', 'gamma=1')).toMatchObject({ status: 2, stderr: expect.stringMatching(/gamma/) });
});

test('a small group falls back on its pool, and the market says so', async () => {
  const log = (level, decisions) =>
    asCsv(simulateDecisions(CONSTANT, { decisions, seed: level }))
      .trim()
      .split('\n')
      .map((row, k) => (k ? `A,${level},${row}` : `employer,job_level,${row}`))
      .join('\n');
  const folder = folderWith({
    'inputs/settings.yaml': 'calibration: {bootstrap: 20}',
    'inputs/logs/a.csv': log('high', 8),
    'inputs/logs/b.csv': log('low', 300),
    'inputs/markets/a.json': caseStudy({
      employers: caseStudy().employers.map((one, e) => (e ? one : { ...one, rationality: 'calibrated' })),
    }),
  });
  const { calibrations, recommendations } = qoffer('run', folder, '--json').json;
  expect(calibrations).toMatchObject([{ decisions: 8, model_from: 'employer' }, { model_from: 'own' }]);
  expect(calibrations[0].model_beta).toBeCloseTo(calibrations[1].model_beta, 1.7);
  expect(recommendations[0].warning_codes).toContain('decisions_pooled');
  expect((await tablesOf(folder)).rationalities[0].beta).toBe(calibrations[0].model_beta);
});

test('careful, busy managers beside careless, idle ones are not taken for learning', () => {
  const pValues = [1, 2, 3, 4, 5].map((seed) => fitOf(unevenManagers(300, seed), { bootstrap: 39 }).learning_p_value);
  expect(mean(pValues)).toBeGreaterThan(0.2);
});

test('holding α does not make up learning, and rounds that are years get a warning', () => {
  const list = simulateDecisions(CONSTANT, { decisions: 300, managers: 3 });
  expect(fitOf(list, { bootstrap: 39, fixed: { alpha: 0.6 } }).model).toBe('constant');
  expect(fitOf(list.map((one) => ({ ...one, round: 2000 + one.round }))).warning_codes[0]).toBe('late_first_round');
});

test('the quick exponential agrees with Math.exp', () => {
  for (let x = 0; x < 60; x += 0.0037) expect(Math.abs(decay(x) / Math.exp(-x) - 1)).toBeLessThan(2e-15);
});
