import { describe, expect, it } from 'vitest';
import { ORDINARY, simulateRespondents } from '../../../bench/survey/respondents.ts';
import { randomStream } from '../../../shared/model/numerics/random.ts';
import { fitSurvey, fitWorths } from '../../../shared/model/worth/fit-survey.ts';
import { dError, designSurvey, priorDraws, randomDesign } from '../../../shared/model/worth/survey-design.ts';
import { surveyLevels } from '../../../shared/model/worth/survey-levels.ts';

const item = (name, more = {}) => ({
  name,
  type: 'continuous',
  cash: true,
  shareOf: null,
  years: 1,
  unitCost: null,
  min: null,
  max: null,
  step: null,
  ...more,
});
const plan = {
  salary: 0,
  items: [item('salary'), item('equity', { years: 4 }), item('remote', { type: 'binary', cash: false })],
};
const prior = {
  means: [0, Math.log(0.6), 0.08],
  covariance: [
    [0, 0, 0],
    [0, 0.16, 0],
    [0, 0, 0.006],
  ],
};
const problem = { plan, prior, levels: surveyLevels(plan, [100_000, 80_000, 0]) };
const { blocks } = designSurvey(problem);
const answers = (count, more = {}, seed = 1) =>
  simulateRespondents(
    plan,
    blocks,
    { ...ORDINARY, straightLiners: 0, worths: [1, 0.5, 0.06], ...more },
    count,
    randomStream(seed),
  );

describe('the design of a survey', () => {
  it('has the D-error that a hand calculation gives', () => {
    // At scale 10 and a worth of 0.1, the two tasks have utilities that differ by 0 and by 1, and gradients that differ by
    // (0, -10) and (0.1, -10). The determinant is 0.25 × 0.196612 × (0.1 × 10)² = 0.049153, whose inverse root is 4.5105.
    const pairs = [0.1, 0.2].map((more) => [
      [100 * Math.exp(more), 0],
      [100, 1],
    ]);
    expect(dError({ salary: 0, items: [plan.items[0], plan.items[2]] }, pairs, [[10, 0.1]])).toBeCloseTo(4.5105, 4);
  });

  it('has blocks of distinct trade-offs on round levels about the usual package', () => {
    expect(problem.levels[0]).toEqual([88, 92, 96, 100, 104, 108, 112].map((amount) => 1000 * amount));
    expect(problem.levels[1]).toEqual([40_000, 60_000, 80_000, 100_000, 120_000]);
    for (const block of blocks) {
      expect(new Set(block.map((pair) => pair.map(String).sort().join())).size).toBe(10);
      for (const [a, b] of block) expect(a.some((one, k) => one > b[k]) && a.some((one, k) => one < b[k])).toBe(true);
    }
  });

  it('beats every one of 20 random designs, on draws that it was not made with', () => {
    const draws = priorDraws(problem, 30, 'test');
    const random = Array.from({ length: 20 }, (_, n) =>
      dError(plan, randomDesign(problem, randomStream(n)).flat(), draws),
    );
    expect(dError(plan, blocks.flat(), draws)).toBeLessThan(Math.min(...random));
  });
});

describe('the fit of a survey', () => {
  const logLikelihood = (tasks, [scale, equity, remote]) =>
    tasks.reduce((total, { options, chosen }) => {
      const odds = options.map(([s, e, r]) => ((s + (equity * e) / 4) / 1e5) ** scale * Math.exp(scale * remote * r));
      return total + Math.log(odds[chosen] / (odds[0] + odds[1]));
    }, 0);

  it('finds the maximum that a search without derivatives finds', () => {
    const people = answers(100);
    let best = [10, 1, 0];
    for (let step = 0.5; step > 1e-5; ) {
      const near = [10, 1, 0.1].flatMap((size, k) => [1, -1].map((sign) => best.with(k, best[k] + sign * size * step)));
      const here = logLikelihood(people.flat(), best);
      const better = near.find((at) => logLikelihood(people.flat(), at) > here);
      if (better) best = better;
      else step /= 2;
    }
    for (const [k, value] of fitWorths(plan, people).coefficients.entries()) expect(value / best[k]).toBeCloseTo(1, 2);
  });

  it('has the standard errors of a jackknife over respondents', () => {
    const people = answers(60, { cashSpread: 0.8 });
    const { coefficients, covariance } = fitWorths(plan, people);
    const without = people.map((_, n) => fitWorths(plan, people.toSpliced(n, 1)).coefficients);
    for (const k of [1, 2]) {
      const jackknife = Math.sqrt(without.reduce((total, one) => total + (one[k] - coefficients[k]) ** 2, 0));
      expect(Math.abs(Math.sqrt(covariance[k][k]) / jackknife - 1)).toBeLessThan(0.1);
    }
  });

  it('says that a worthless item is worth little, in finite numbers', () => {
    const { estimates, covariance } = fitSurvey(plan, answers(300, { worths: [1, 0, 0.06] }));
    expect(estimates[0]).toBeGreaterThan(-10);
    expect(Math.exp(estimates[0] + 2 * Math.sqrt(covariance[0][0]))).toBeLessThan(0.25);
  });

  it('gives finite evidence or none from a handful of answers', () => {
    const fits = Array.from({ length: 60 }, (_, seed) => fitSurvey(plan, answers(1 + (seed % 6), {}, seed))).filter(
      Boolean,
    );
    expect(fits.length).toBeGreaterThan(10);
    for (const { estimates, covariance, spreads } of fits) {
      expect([...estimates, ...covariance.flat()].every(Number.isFinite)).toBe(true);
      expect(covariance[0][0]).toBeGreaterThan(0.01);
      expect(spreads).toEqual([null, null]);
    }
  });

  it('gives no evidence from answers at random', () => {
    expect(fitSurvey(plan, answers(200, { lapses: 1 }))).toBeUndefined();
  });

  it('finds a spread between people only where there is one', () => {
    expect(fitSurvey(plan, answers(1500, { cashSpread: 0 })).spreads[0]).toBeNull();
    const [equity] = fitSurvey(plan, answers(1500, { cashSpread: 0.7 })).spreads;
    expect(equity).toBeGreaterThan(0.4);
    expect(equity).toBeLessThan(0.9);
  });
});
