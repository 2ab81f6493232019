import { inverse, Matrix } from 'ml-matrix';
import { expect, test } from 'vitest';
import { buildDesign } from '../../shared/model/acceptance/design.ts';
import { expectationPropagation } from '../../shared/model/acceptance/expectation-propagation.ts';
import { fitAcceptance } from '../../shared/model/acceptance/fit.ts';
import { forecastAsMade } from '../../shared/model/acceptance/forecast.ts';
import { blankMarginals, findMarginals, solveMixedModel } from '../../shared/model/acceptance/mixed-model.ts';
import { OrderedOffers } from '../../shared/model/acceptance/observations.ts';
import { acceptanceCurve } from '../../shared/model/acceptance/prediction.ts';
import { gaussHermite, gaussRules } from '../../shared/model/acceptance/quadrature.ts';
import { medianInPlace, orderStatistic } from '../../shared/model/numerics/order-statistic.ts';
import { logOfRatio, quickExp } from '../../shared/model/numerics/quick-exp.ts';
import { randomStream } from '../../shared/model/numerics/random.ts';
import { mean, median } from '../../shared/model/numerics/statistics.ts';
import { simulateCompany } from '../support/companies.ts';

const random = randomStream('acceptance numerics');
const pick = (options) => options[Math.floor(random() * options.length)];

const randomOffers = (count) =>
  Array.from({ length: count }, () => ({
    job: { family: pick(['A', 'B', 'C']), level: pick(['1', '2', null]), location: null },
    logRatio: pick([null, 0.2 * random(), -0.2 * random()]),
    time: pick([null, 50 + 3 * random(), 50 + 3 * random()]),
    items: [null, 0.2 * random()],
    score: pick([null, random()]),
    covariates: [pick([undefined, null, 0, 1])],
    accepted: random() < 0.7,
    weight: 1,
  }));

test('the quick exponential and logarithm agree with those of Math', () => {
  const errors = Array.from({ length: 20_000 }, () => {
    const [x, ratio] = [40 * random() - 20, 0.85 + 0.3 * random()];
    return Math.max(Math.abs(quickExp(x) / Math.exp(x) - 1), Math.abs(logOfRatio(ratio, 1) - Math.log(ratio)));
  });
  expect(Math.max(...errors)).toBeLessThan(1e-15);
  const edges = [-Infinity, -16, 0, 16, 800, Number.NaN];
  expect(edges.map((x) => quickExp(x))).toEqual(edges.map(Math.exp));
});

test('quickselect agrees with sorting, ties included', () => {
  for (let length = 1; length < 60; length++) {
    const values = Array.from({ length }, () => pick([0, 1, random()]));
    const at = Math.floor(random() * length);
    expect(orderStatistic(Float64Array.from(values), at)).toBe(values.toSorted((a, b) => a - b)[at]);
    expect(medianInPlace(Float64Array.from(values))).toBe(median(values));
  }
  expect(medianInPlace(new Float64Array(0))).toBeNaN();
});

const momentOf = ({ nodes, weights }, power) => [...nodes].reduce((sum, x, k) => sum + weights[k] * x ** power, 0);

test('a Gauss rule of n points has the first 2n − 1 moments of its distribution', () => {
  for (const size of [6, 20, 24])
    for (const [power, moment] of [1, 0, 1, 0, 3, 0, 15, 0, 105].entries())
      expect(momentOf(gaussHermite(size), power)).toBeCloseTo(moment, 9);
  const weights = new Float64Array(50).fill(1 / 50);
  for (const draw of [() => 3 * random() ** 2, () => pick([-1, 1]), () => pick([0, 1, 2]), () => 0]) {
    const nodes = weights.map(draw);
    const rule = gaussRules(weights, 4)(nodes);
    for (let power = 0; power < 8; power++)
      expect(momentOf(rule, power)).toBeCloseTo(momentOf({ nodes, weights }, power), 9);
  }
});

test("the mixed model's marginals are those of the dense regression with a term for each job", () => {
  const design = buildDesign(new OrderedOffers(randomOffers(600)));
  const { size, columns, blocks, weights } = design;
  const sites = { precisions: weights.map(() => 0.25 * random()), shifts: weights.map(() => random() - 0.4) };
  const priors = Array.from({ length: size }, () => ({ precision: 1 + random(), shift: random() }));
  const jobVariances = blocks.map(() => 0.1 + random());
  const logits = blankMarginals(weights.length);
  const jobs = findMarginals(design, solveMixedModel(design, sites, priors, jobVariances), logits);

  const x = Matrix.zeros(weights.length, size + blocks.length);
  for (const [j, { from, to, terms }] of blocks.entries())
    for (let i = from; i < to; i++) for (const term of [...terms, size + j]) x.set(i, term, columns[term]?.[i] ?? 1);
  const prior = Matrix.diag([...priors.map(({ precision }) => precision), ...jobVariances.map((one) => 1 / one)]);
  const covariance = inverse(
    x
      .transpose()
      .mulRowVector([...sites.precisions])
      .mmul(x)
      .add(prior),
  );
  const shifts = Matrix.columnVector([...priors.map(({ shift }) => shift), ...blocks.map(() => 0)]);
  const means = covariance.mmul(
    x
      .transpose()
      .mmul(Matrix.columnVector([...sites.shifts]))
      .add(shifts),
  );
  const expected = [
    [logits.means, x.mmul(means).to1DArray()],
    [logits.variances, x.mmul(covariance).mul(x).sum('row')],
    [jobs.means, means.to1DArray().slice(size)],
    [jobs.variances, covariance.diag().slice(size)],
  ];
  for (const [ours, dense] of expected)
    expect(Math.max(...dense.map((value, k) => Math.abs(value - ours[k])))).toBeLessThan(1e-10);
});

const PRIOR = {
  slope: 5,
  slopeFactor: 3,
  seen: 0.7,
  seenSd: 0.3,
  acceptance: 0.8,
  acceptanceSd: 1,
  items: [0, 0.3].map((sd) => ({ cash: true, mean: 0, sd })),
};

test("the backtest's forecasts are the means of each offer's own curve", () => {
  const posterior = fitAcceptance(randomOffers(40), PRIOR);
  const offers = randomOffers(100);
  for (const [k, chance] of forecastAsMade(posterior, offers).entries())
    expect(chance).toBeCloseTo(mean(acceptanceCurve(posterior, offers[k], { asMade: true })(offers[k].logRatio)), 12);
});

test.each([101, 103, 104])('the fit converges on simulated company %i, whose three locations differ', (seed) => {
  const { offers, benchmarks } = simulateCompany({ seed, offers: 3000 }).company;
  const medians = new Map(benchmarks.map(({ job, p50 }) => [job, p50]));
  const observations = offers.map(({ job, pay, accepted }) => {
    const logRatio = Math.log(pay.get('salary') / medians.get(job));
    return { job, logRatio, time: null, items: [], score: null, covariates: [], accepted, weight: 1 };
  });
  expect(expectationPropagation(buildDesign(new OrderedOffers(observations)), PRIOR).converged).toBe(true);
});
