import { expect, test } from 'vitest';
import { BOUNDS, boxOf } from '../../../shared/model/calibration/fit.ts';
import { likelihoodOf } from '../../../shared/model/calibration/kernel.ts';
import { subsetOfGaps, toGaps } from '../../../shared/model/calibration/likelihood.ts';
import { curveStarts } from '../../../shared/model/calibration/starts.ts';
import { maximize } from '../../../shared/model/numerics/newton.ts';
import { randomStream } from '../../../shared/model/numerics/random.ts';
import { chanceOfHires } from '../../oracles/plain-hiring.ts';
import { asDecisions, simulateDecisions } from '../../support/logs.ts';

const TRUTH = { alpha: 0.5, beta: 0.08, delta: 0.1, epsilon: 0.05 };
const X = [0.3, -1, -2, 0.05];

/** Pools of three to seven, with one to three hires, and scores coarse enough to tie. */
const mixedLog = (decisions, seed = 1) =>
  [1, 2, 3]
    .flatMap((hires) => simulateDecisions(TRUTH, { decisions: Math.ceil(decisions / hires ** 3), hires, seed }))
    .map((one) => ({ ...one, utilities: one.utilities.map((utility) => Math.round(8 * utility) / 8) }));

test("each decision's probability equals the plain formula, from rational choice to random", () => {
  const log = mixedLog(501);
  const gaps = toGaps(asDecisions(log));
  const each = new Float64Array(log.length);
  for (const level of [-12, -5, -2, 0, 3, 12]) {
    for (const epsilon of [0, 0.2]) {
      const x = [level, level, -Infinity, epsilon];
      const { value } = likelihoodOf(gaps).at(x, each);
      const noise = { beta: Math.exp(level) * gaps.unit, epsilon };
      const plain = log.map(({ utilities, chosen }) => Math.max(1e-140, chanceOfHires(utilities, chosen, noise)));
      expect(Math.max(...plain.map((chance, d) => Math.abs(each[d] - Math.log(chance))))).toBeLessThan(1e-12);
      expect(likelihoodOf(gaps).at(x).value / value).toBeCloseTo(1, 13);
    }
  }
});

test.for([2, 4])('a decision of whole weight below %i counts as that many copies of it', (limit) => {
  const gaps = toGaps(asDecisions(mixedLog(60)));
  const random = randomStream('weights');
  const weights = Float64Array.from(gaps.hires, () => Math.floor(limit * random()));
  const copies = [...weights].flatMap((weight, d) => Array(weight).fill(d));
  const [weighted, copied] = [likelihoodOf(gaps, weights), likelihoodOf(subsetOfGaps(gaps, copies))].map((one) =>
    Object.values(one.at(X)).flat(2),
  );
  expect(weighted).toHaveLength(21);
  for (const [k, number] of weighted.entries()) expect(number).toBeCloseTo(copied[k], 9);
});

test('a likelihood keeps its log while others are in use, and while a larger one takes new memory', () => {
  const likelihoods = [30, 31, 30_000, 32].map((decisions) =>
    likelihoodOf(toGaps(asDecisions(simulateDecisions(TRUTH, { decisions, managers: 9 })))),
  );
  const first = likelihoods.map((one) => one.at(X));
  expect(new Set(first.map(({ value }) => value)).size).toBe(4);
  expect(likelihoods.map((one) => one.at(X))).toEqual(first);
});

test("the kernel's search ends where the general Newton method does", () => {
  for (let seed = 0; seed < 12; seed++) {
    const gaps = toGaps(asDecisions(mixedLog([12, 40, 200][seed % 3], seed)));
    const box = boxOf(gaps, [{}, {}, { epsilon: 0 }, { delta: 0.1, alpha: 0.4 }][seed % 4]);
    const likelihood = likelihoodOf(gaps);
    for (const start of curveStarts([-1, -1, 0, 0.05], Math.max(...gaps.round))) {
      const [fast, plain] = [likelihood.maximize(start, box, 1e-8), maximize(likelihood.at, start, box, 1e-8)];
      expect(fast.value).toBeCloseTo(plain.value, 6);
      expect(fast.converged).toBe(plain.converged);
      expect(likelihood.at(fast.x)).toEqual({ value: fast.value, gradient: fast.gradient, hessian: fast.hessian });
    }
  }
});

test('a search stops short of the maximum once its value is enough', () => {
  const likelihood = likelihoodOf(toGaps(asDecisions(mixedLog(200))));
  const start = [3, 2, -4, 0.3];
  const { value } = likelihood.maximize(start, BOUNDS, 1e-8);
  const early = likelihood.maximize(start, BOUNDS, 1e-8, value - 5);
  expect(early.value).toBeGreaterThanOrEqual(value - 5);
  expect(early.value).toBeLessThan(value - 1e-3);
  expect(early.converged).toBe(false);
});
