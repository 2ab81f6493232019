import { describe, expect, test } from 'vitest';
import { fitAcceptance } from '../../shared/model/acceptance/fit.ts';
import { INTERCEPT, MISFIT_SD, SLOPE } from '../../shared/model/acceptance/posterior.ts';
import { acceptanceCurve } from '../../shared/model/acceptance/prediction.ts';
import { summarizeDraws } from '../../shared/model/numerics/credible-interval.ts';
import { normal, randomStream } from '../../shared/model/numerics/random.ts';
import { mean } from '../../shared/model/numerics/statistics.ts';
import { posteriorWarnings } from '../../shared/results/acceptance-warnings.ts';
import { fitAcceptanceModel } from '../../shared/services/acceptance/fit-model.ts';
import { predictOffers } from '../../shared/services/acceptance/predict.ts';
import { sampleAcceptance } from '../oracles/acceptance-sampler.ts';
import { companySettings, PLACE, simulateCompany } from '../support/companies.ts';

const PRIOR = { slope: 3, slopeFactor: 3, seen: 0.65, seenSd: 0.35, acceptance: 0.7, acceptanceSd: 0.8 };
const RANDOMIZED = { ...PRIOR, seen: 1, seenSd: 0 };
const logistic = (x) => 1 / (1 + Math.exp(-x));
const jobOf = (family) => ({ family: `F${family}`, level: null, location: null });
const terms = (fields) => ({ job: jobOf(0), time: null, items: [], score: null, covariates: [], ...fields });
const quantile = (values, share) => values.toSorted((a, b) => a - b)[Math.floor(share * values.length)];

test('the tails of some draws are their quantiles', () => {
  const draws = Array.from({ length: 200 }, (_, k) => (k * 77) % 200);
  expect(summarizeDraws(draws)).toEqual({ mean: 99.5, low: 4.5, high: 194.5 });
});

describe('the posterior agrees with a Metropolis sampler', () => {
  test.for([
    { offers: 1, intercepts: [2.5, 2.5, 2.5, 2.5], prior: PRIOR },
    { offers: 15, intercepts: [0.2, 0.8, 1.2, 1.8], prior: PRIOR },
    { offers: 15, intercepts: [0.2, 0.8, 1.2, 1.8], prior: RANDOMIZED },
  ])(
    'with $offers offers in each of 24 cells, of whose effect $prior.seen is seen',
    ({ offers, intercepts, prior }) => {
      const random = randomStream('cells', offers);
      const cells = intercepts.flatMap((intercept, family) =>
        [-0.1, 0, 0.1].flatMap((gap) =>
          [-0.5, 0.5].map((flag) => {
            const answers = Array.from({ length: offers }, () => random() < logistic(intercept + 6 * gap - flag));
            return { family, gap, flag, offers, accepted: answers.filter(Boolean).length };
          }),
        ),
      );
      const observations = cells.flatMap(({ family, gap, flag, accepted }) =>
        Array.from({ length: offers }, (_, k) =>
          terms({ job: jobOf(family), logRatio: gap, covariates: [flag + 0.5], accepted: k < accepted, weight: 1 }),
        ),
      );
      const posterior = fitAcceptance(observations, prior);
      const sampled = sampleAcceptance(cells, 4, mean(fitAcceptance([], PRIOR).terms[INTERCEPT]), prior, 24_000);

      // The sampler's own error is about 2% of the slope's mean, and 5% in its tails.
      const [slope, slopes] = [summarizeDraws(posterior.effects), sampled.map((draw) => draw.slope)];
      expect(slope.mean / mean(slopes)).toBeCloseTo(1, 1);
      expect(Math.abs(slope.low / quantile(slopes, 0.025) - 1)).toBeLessThan(0.15);
      expect(Math.abs(slope.high / quantile(slopes, 0.975) - 1)).toBeLessThan(0.15);
      const open = Math.hypot(MISFIT_SD, posterior.spreads.drift / 2);
      for (const family of intercepts.keys()) {
        const ours = summarizeDraws(acceptanceCurve(posterior, terms({ job: jobOf(family), covariates: [1] }))(0));
        const theirs = sampled.map(({ logits, flag }) => logistic(logits[family] + flag / 2 + open * normal(random)));
        // In points: fixing the spreads moves a mean by about 1, and an end of the interval by about 2.
        expect(Math.abs(ours.mean - mean(theirs))).toBeLessThan(0.015);
        expect(Math.abs(ours.low - quantile(theirs, 0.025))).toBeLessThan(0.035);
        expect(Math.abs(ours.high - quantile(theirs, 0.975))).toBeLessThan(0.035);
      }
    },
  );
});

test('with no offers the posterior is the prior that the settings state', () => {
  for (const prior of [PRIOR, { ...PRIOR, slope: 6, slopeFactor: 2, acceptance: 0.85, acceptanceSd: 0.4 }]) {
    const posterior = fitAcceptance([], prior);
    const slopes = posterior.effects;
    expect(quantile(slopes, 0.5) / prior.slope).toBeCloseTo(1, 1);
    expect(quantile(slopes, 0.95) / prior.slope / prior.slopeFactor).toBeCloseTo(1, 1);
    expect(mean(acceptanceCurve(posterior, terms({}))(0))).toBeCloseTo(prior.acceptance, 2);
    expect(posterior.priorShare).toBe(1);
  }
});

const logisticOffers = (count, chanceOf) => {
  const random = randomStream('offers', count);
  return Array.from({ length: count }, (_, k) => {
    const [logRatio, time] = [0.08 * normal(random), (3 * k) / count];
    return terms({ logRatio, time, accepted: random() < chanceOf(logRatio, time), weight: 1 });
  });
};

test("the prior's share of the slope falls as offers grow, whatever slope they show", () => {
  const shareOf = (count, slope) =>
    fitAcceptance(
      logisticOffers(count, (x) => logistic(1 + slope * x)),
      PRIOR,
    ).priorShare;
  expect(shareOf(10, 7)).toBeGreaterThan(0.7);
  expect(shareOf(2000, 7)).toBeLessThan(0.1);
  expect(shareOf(2000, 0)).toBeLessThan(0.1);
});

test('offers that show no gain from pay are said to, and few offers are said to be silent', () => {
  const codesOf = (count, slope) =>
    posteriorWarnings(
      fitAcceptance(
        logisticOffers(count, (x) => logistic(1 + slope * x)),
        PRIOR,
      ),
    ).map(({ code }) => code);
  expect(codesOf(4000, 0)).toEqual(['offers_show_no_gain_from_pay']);
  expect(codesOf(2000, -7)).toEqual(['higher_pay_declined_more']);
  expect(codesOf(30, 0)).toEqual(['pay_effect_mostly_prior']);
  expect(codesOf(2000, 5)).toEqual([]);
});

test('advice takes pay to do more than the offers show, unless it was set at random, and a forecast does not', () => {
  const offers = logisticOffers(6000, (x) => logistic(3 * x));
  const slopeOf = (prior, options) => {
    const curve = acceptanceCurve(fitAcceptance(offers, prior), terms({}), options);
    return (mean(curve(0.01)) - mean(curve(-0.01))) / 0.02 / 0.25;
  };
  const observed = slopeOf(PRIOR, { asMade: true });
  expect(Math.abs(observed - 3)).toBeLessThan(0.7);
  // The doubts about a job's own effect are lognormal, and so raise its mean by a few percent.
  expect(Math.abs(slopeOf(RANDOMIZED) / observed - 1)).toBeLessThan(0.1);
  expect(slopeOf(PRIOR) / observed).toBeGreaterThan(1.3);
});

test('a swing in acceptance is followed, and an offer of weight 0 counts for nothing', () => {
  const offers = logisticOffers(1200, (_, time) => (time < 2 ? 0.9 : 0.6));
  expect(mean(acceptanceCurve(fitAcceptance(offers, PRIOR), terms({}))(0))).toBeLessThan(0.66);
  const recent = offers.slice(1100);
  const weighted = offers.map((offer) => ({ ...offer, weight: Number(recent.includes(offer)) }));
  expect(fitAcceptance(weighted, PRIOR)).toEqual(fitAcceptance(recent, PRIOR));
});

test('a covariate takes its confounding out of the slope', () => {
  const random = randomStream('confounded');
  const offers = Array.from({ length: 2000 }, () => {
    const competing = Number(random() < 0.4);
    const logRatio = 0.05 * normal(random) + 0.08 * competing;
    return terms({
      logRatio,
      covariates: [competing],
      accepted: random() < logistic(1.5 + 7 * logRatio - 1.5 * competing),
      weight: 1,
    });
  });
  const slopeOf = (rows) => mean(fitAcceptance(rows, PRIOR).terms[SLOPE]);
  expect(slopeOf(offers.map((offer) => ({ ...offer, covariates: [] })))).toBeLessThan(2);
  // Its standard error is about 1.
  expect(Math.abs(slopeOf(offers) - 7)).toBeLessThan(2);
});

test('a few dozen rival offers that happen to slope upward do not make a larger one raise acceptance', () => {
  const offers = logisticOffers(200, () => 0.75).map((offer, k) => {
    const amount = k % 4 === 0 ? 0.02 * ((k % 28) / 4 - 3) + (offer.accepted ? 0.03 : 0) : null;
    return { ...offer, covariates: [amount] };
  });
  const riseWith = (prior) => {
    const posterior = fitAcceptance(offers, prior);
    const [low, high] = [-0.05, 0.05].map((amount) =>
      mean(acceptanceCurve(posterior, terms({ covariates: [amount] }))(0)),
    );
    return high - low;
  };
  expect(riseWith(PRIOR)).toBeGreaterThan(0);
  expect(riseWith({ ...PRIOR, rivalOffers: [0] })).toBeLessThan(0);
});

describe('reference pay', () => {
  const { company } = simulateCompany({ seed: 1, offers: 40 });
  const [offer] = company.offers;
  const referenceOf = (changes, draft = {}, settings = {}) =>
    predictOffers(fitAcceptanceModel({ ...company, ...changes }, companySettings(settings)), [
      { ...offer, ...draft },
    ])[0].reference;
  const ofLevel = { ...offer.job, location: null };

  test("is the offer's own, else the benchmark's median, else the band's middle, else the median of past offers", () => {
    const benchmarks = [{ ...company.benchmarks[0], job: ofLevel, p50: 90_000 }];
    const bands = [{ job: offer.job, min: 70_000, max: 100_000, place: PLACE }];
    const offers = [60_000, 64_000, 99_000].map((salary) => ({ ...offer, pay: new Map([['salary', salary]]) }));
    expect(referenceOf({ benchmarks, bands }, { referencePay: 77_000 })).toEqual({ pay: 77_000, source: 'given' });
    expect(referenceOf({ benchmarks, bands })).toEqual({ pay: 90_000, source: 'benchmark' });
    expect(referenceOf({ benchmarks: [], bands })).toEqual({ pay: 85_000, source: 'band' });
    expect(referenceOf({ benchmarks: [], bands: [], offers })).toEqual({ pay: 64_000, source: 'past_offers' });
    expect(referenceOf({ benchmarks: [], bands: [], offers: [] })).toBeNull();
  });

  test('ages from the as_of of its benchmark', () => {
    const benchmarks = [{ ...company.benchmarks[0], job: ofLevel, p50: 100_000, asOf: Date.UTC(2020, 0, 1) }];
    const { pay } = referenceOf({ benchmarks }, { time: Date.UTC(2024, 0, 1) }, { wage_growth: 0.03 });
    expect(pay).toBeCloseTo(100_000 * 1.03 ** 4, 4);
  });
});
