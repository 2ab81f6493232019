import { expect, test } from 'vitest';
import { toGaps } from '../../shared/model/calibration/likelihood.ts';
import { fitManagerEffects, managerRecords } from '../../shared/model/calibration/manager-effects.ts';
import { normal, randomStream } from '../../shared/model/numerics/random.ts';
import { chances } from '../oracles/plain-matching.ts';
import { calibrated } from '../support/calibration.ts';
import { asDecisions, simulateDecisions } from '../support/logs.ts';

const mean = (values) => values.reduce((sum, value) => sum + value) / values.length;

/** Simulated managers whose ln β is normal around a curve. `factors` holds each one's multiple of it. */
function team({ managers, each, spread, seed, curve = { alpha: 0.1, beta: 0.1, delta: 0 } }) {
  const random = randomStream('team', seed);
  const factors = Array.from({ length: managers }, () => Math.exp(spread * normal(random)));
  const decide = (decisions, label) =>
    factors.flatMap((factor, manager) =>
      simulateDecisions(
        { alpha: curve.alpha * factor, beta: curve.beta * factor, delta: curve.delta, epsilon: 0 },
        { decisions, seed: `${seed} ${label} ${manager}` },
      ).map((one) => ({ ...one, manager })),
    );
  return { factors, log: decide(each, 'log'), later: decide(each, 'later') };
}

const logChance = ({ utilities, chosen }, noise) => Math.log(chances(utilities, noise)[chosen[0]]);

test('with uneven managers, their own β is nearer the truth than the pooled one, and predicts later picks better', () => {
  const [inside, spreads] = [[], []];
  for (let seed = 1; seed <= 6; seed++) {
    const { factors, log, later } = team({ managers: 20, each: 40, spread: 0.7, seed });
    const { fit, manager_calibrations: rows } = calibrated(asDecisions(log), { bootstrap: 0, fixed: { delta: 0 } });
    const error = (betaOf) => mean(factors.map((factor, m) => Math.log(betaOf(m) / (0.1 * factor)) ** 2));
    expect(fit.managers_differ).toBe(true);
    expect(error((m) => rows[m].beta)).toBeLessThan(0.6 * error(() => fit.model_beta));
    const pooled = { beta: fit.model_beta, epsilon: fit.model_epsilon };
    expect(mean(later.map((one) => logChance(one, rows[one.manager]) - logChance(one, pooled)))).toBeGreaterThan(0.01);
    inside.push(
      ...factors.map((factor, m) => Number(rows[m].beta_low < 0.1 * factor && 0.1 * factor < rows[m].beta_high)),
    );
    spreads.push(fit.manager_spread);
  }
  // 120 intervals at 95% have a standard error of 2 points, and the mean of six spreads one of 0.06.
  expect(mean(inside)).toBeGreaterThan(0.89);
  expect(Math.abs(mean(spreads) - 0.7)).toBeLessThan(0.15);
});

test('equal managers are seldom said to differ, and then all have the pooled value', () => {
  const fits = Array.from({ length: 20 }, (_, seed) =>
    calibrated(asDecisions(team({ managers: 10, each: 20, spread: 0, seed }).log), {
      bootstrap: 0,
      fixed: { delta: 0 },
    }),
  );
  const equal = fits.filter(({ fit }) => !fit.managers_differ);
  // At the 5% level, more than three false alarms in twenty have a chance of 1.6%.
  expect(equal.length).toBeGreaterThanOrEqual(17);
  for (const { fit, manager_calibrations: rows } of equal) {
    expect(fit.manager_spread).toBe(0);
    expect(fit.manager_spread_high).toBeGreaterThan(0.1);
    expect(rows.map(({ beta, pooled }) => [beta, pooled])).toEqual(rows.map(() => [fit.model_beta, true]));
  }
});

test('the differences lie on top of the learning curve', () => {
  const curve = { alpha: 0.4, beta: 0.06, delta: 0.15 };
  const { factors, log } = team({ managers: 16, each: 50, spread: 0.6, seed: 1, curve });
  const { fit, manager_calibrations: rows } = calibrated(asDecisions(log), { bootstrap: 60 });
  expect(fit).toMatchObject({ model: 'learning', managers_differ: true });
  const held = factors.filter((factor, m) => rows[m].beta_low < 0.06 * factor && 0.06 * factor < rows[m].beta_high);
  expect(held.length).toBeGreaterThanOrEqual(14);
});

test('the posterior agrees with plain summation over a grid', () => {
  const { log } = team({ managers: 8, each: 40, spread: 0.8, seed: 3 });
  const gaps = toGaps(asDecisions(log));
  const level = Math.log(0.1 / gaps.unit);
  const names = [...'abcdefgh'];
  const found = fitManagerEffects(names, gaps, [level, level, -Infinity, 0], { fixed: { epsilon: 0 } });

  const grid = Array.from({ length: 81 }, (_, k) => (k - 40) * 0.1);
  const likelihoods = names.map((_, m) => {
    const own = log.filter(({ manager }) => manager === m);
    return grid.map((u) =>
      Math.exp(40 * mean(own.map((one) => logChance(one, { beta: 0.1 * Math.exp(u), epsilon: 0 })))),
    );
  });
  const totals = { weight: 0, spread: 0, effects: names.map(() => 0) };
  for (let spread = 0.1; spread < 2.5; spread += 0.1) {
    for (const centre of grid) {
      const prior = grid.map((u) => Math.exp(-0.5 * ((u - centre) / spread) ** 2) / spread);
      const joint = likelihoods.map((one) => one.map((value, k) => value * prior[k]));
      const weight = joint.reduce((product, one) => product * mean(one), Math.exp(-0.5 * spread ** 2));
      if (weight === 0) continue;
      totals.weight += weight;
      totals.spread += weight * spread;
      for (const [m, one] of joint.entries())
        totals.effects[m] += (weight * mean(one.map((value, k) => value * grid[k]))) / mean(one);
    }
  }
  // A mean of 39 quantiles misses the far tails, and the centre is integrated by Laplace's approximation.
  expect(Math.abs(mean(found.spread) - totals.spread / totals.weight)).toBeLessThan(0.03);
  for (const [m, name] of names.entries())
    expect(Math.abs(mean(found.effects.get(name)) - totals.effects[m] / totals.weight)).toBeLessThan(0.03);
});

test("a manager is active if they decided in the log's last year", () => {
  const decisions = asDecisions(
    simulateDecisions({ alpha: 1, beta: 1, delta: 0, epsilon: 0 }, { decisions: 3, managers: 3 }),
  );
  decisions.time = Float64Array.from(['2024-05-01', '2024-07-01', '2025-06-01'], (day) => Date.parse(day));
  expect(managerRecords({ decisions, managers: ['a', 'b', 'c'] }).map(({ active }) => active)).toEqual([
    false,
    true,
    true,
  ]);
});

test('a short log whose maximum lies at β = 0 uses the fit without slips, unless the slips are clear', () => {
  const fitOf = (truth, decisions, seed) =>
    calibrated(asDecisions(simulateDecisions({ ...truth, alpha: truth.beta, delta: 0 }, { decisions, seed })), {
      bootstrap: 0,
      fixed: { delta: 0 },
    }).fit;
  const short = Array.from({ length: 200 }, (_, seed) => fitOf({ beta: 0.07, epsilon: 0 }, 25, seed));
  const onRidge = short.filter(({ alpha, epsilon }) => alpha < 0.01 && epsilon > 0.05);
  expect(onRidge.length).toBeGreaterThan(1);
  expect(onRidge.filter((fit) => fit.model_beta > 0.02 && fit.model_epsilon === 0).length).toBeGreaterThan(
    onRidge.length / 2,
  );
  expect(fitOf({ beta: 0.001, epsilon: 0.3 }, 500, 1).model_beta).toBeLessThan(0.01);
});
