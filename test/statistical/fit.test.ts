import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fitCurve, toCurve, toPoint } from '../../shared/model/calibration/fit.ts';
import { logLikelihood, toGaps } from '../../shared/model/calibration/likelihood.ts';
import { chanceOfHires } from '../oracles/plain-hiring.ts';
import { DATA, hasData, qoffer } from '../support/files.ts';
import { asDecisions, simulateDecisions } from '../support/logs.ts';

const TRUTH = { alpha: 0.5, beta: 0.08, delta: 0.1, epsilon: 0.05 };

function fitted(list) {
  const gaps = toGaps(asDecisions(list));
  const optimum = fitCurve(gaps);
  return { ...toCurve(optimum.x, gaps), value: optimum.value };
}

function plainLogLikelihood(list, { alpha, beta, delta, epsilon }) {
  return list.reduce((sum, { utilities, chosen, round }) => {
    const noise = { beta: beta + (alpha - beta) * Math.exp(-delta * (round - 1)), epsilon };
    return sum + Math.log(chanceOfHires(utilities, chosen, noise));
  }, 0);
}

test('the likelihood equals the plain formula, and its derivatives equal differences', () => {
  const between = (min, max) => fc.double({ min, max, noNaN: true });
  const curves = fc.record({
    alpha: between(0.05, 2),
    beta: between(0.05, 2),
    delta: between(0.01, 1),
    epsilon: between(0.01, 0.6),
  });
  const property = fc.property(curves, fc.integer({ min: 1, max: 3 }), fc.nat(), (curve, hires, seed) => {
    const list = simulateDecisions(TRUTH, { decisions: 20, hires, seed });
    const gaps = toGaps(asDecisions(list));
    const x = toPoint(curve, gaps);
    const here = logLikelihood(gaps, x);
    expect(here.value).toBeCloseTo(plainLogLikelihood(list, curve), 8);
    for (const i of x.keys()) {
      const [up, down] = [1e-6, -1e-6].map((h) => logLikelihood(gaps, x.with(i, x[i] + h)));
      const off = (exact, difference) => Math.abs(exact - difference / 2e-6) / (1 + Math.abs(exact));
      expect(off(here.gradient[i], up.value - down.value)).toBeLessThan(1e-5);
      for (const k of x.keys()) expect(off(here.hessian[i][k], up.gradient[k] - down.gradient[k])).toBeLessThan(1e-5);
    }
  });
  fc.assert(property, { seed: 1, numRuns: 60 });
});

test.for([
  ['learning', TRUTH, 1],
  ['growing sloppier', { alpha: 0.05, beta: 0.3, delta: 0.08, epsilon: 0.05 }, 1],
  ['two hires in each decision', TRUTH, 2],
])('a large log gives back its parameters: %s', ([, truth, hires]) => {
  const found = fitted(simulateDecisions(truth, { decisions: 40_000, managers: 800, hires }));
  for (const name of ['alpha', 'beta', 'delta'])
    expect(Math.abs(found[name] / truth[name] - 1), name).toBeLessThan(0.15);
  expect(Math.abs(found.epsilon - truth.epsilon)).toBeLessThan(0.02);
});

test('the fit is the same at any utility scale', () => {
  const at = (scale) => fitted(simulateDecisions(TRUTH, { decisions: 2000, managers: 40, scale }));
  const base = at(1);
  for (const scale of [1e-4, 100, 1e7]) {
    const found = at(scale);
    expect(found.value).toBeCloseTo(base.value, 6);
    expect(found.beta / scale / base.beta).toBeCloseTo(1, 4);
    expect(found.delta / base.delta).toBeCloseTo(1, 4);
  }
});

test('the fit is never less likely than the truth', () => {
  for (let seed = 0; seed < 40; seed++) {
    const truth = {
      alpha: [8, 0.5, 0.02][seed % 3],
      beta: [0.04, 0.2][seed % 2],
      delta: [0.015, 0.1, 0.6, 0][seed % 4],
      epsilon: 0.01,
    };
    const list = simulateDecisions(truth, { decisions: 185, seed });
    expect(fitted(list).value).toBeGreaterThanOrEqual(plainLogLikelihood(list, truth));
  }
});

test('scores from 0 to 100 with β 0.04 do not overflow', () => {
  const found = fitted(
    simulateDecisions({ alpha: 4e-4, beta: 4e-4, delta: 0, epsilon: 0.05 }, { decisions: 500, scale: 100 }),
  );
  expect(Object.values(found).every(Number.isFinite)).toBe(true);
  expect(found.epsilon).toBeCloseTo(0.05, 1.3);
});

test.skipIf(!hasData)("real choices reach SciPy's best of 100 starts", () => {
  const [found] = qoffer('fit', `${DATA}/train/choices-log.csv`, '--json').json.fits;
  expect(found.decisions).toBe(2929);
  expect(found.log_likelihood).toBeCloseTo(-1676.038, 3);
  for (const [name, value] of Object.entries({ alpha: 0.1458, beta: 1.3359, delta: 0.4832, epsilon: 0.0217 }))
    expect(found[name]).toBeCloseTo(value, 3);
});
