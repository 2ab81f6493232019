import { expect, test } from 'vitest';
import { CONFOUNDING, drawJob, overJobs, simulateCompany } from '../../bench/advice/company.ts';
import { estimateMean } from '../../bench/advice/figures.ts';
import { drawAnswer } from '../../bench/advice/offers.ts';
import { fillByAdvice, fillByRecruiters, PATIENCE, trueChance, trueSlope } from '../../bench/advice/truth.ts';
import { randomStream } from '../../shared/model/numerics/random.ts';

function expectMean(draws, truth) {
  const { value, error } = estimateMean(draws);
  expect(Math.abs(value - truth)).toBeLessThan(4 * error);
}

/** Makes offers until one is accepted, at `pay` for the first `patience` of them. */
function fill(company, job, pay, patience, random) {
  for (let declines = 0; ; declines++) {
    const opening = declines < patience ? { pay, hasDiscretion: false } : { pay: job.policy, hasDiscretion: true };
    const { versions, isAccepted } = drawAnswer(company, job, opening, random);
    if (isAccepted) return { cost: Math.exp(versions.at(-1)), declines };
  }
}

test.each([
  [0, true],
  [13, false],
  [26, true],
  [29, false],
])('the truth of company %i (negotiated: %s) agrees with Monte Carlo', (seed, isNegotiated) => {
  const company = { ...simulateCompany(seed), isNegotiated };
  const random = randomStream('truth', seed);
  const job = company.jobs[seed];
  // Pay this low is often declined three times.
  const pay = job.reservation;
  for (const [patience, truth] of [
    [0, fillByRecruiters(company, job)],
    [PATIENCE, fillByAdvice(company, job, pay)],
  ]) {
    const filled = Array.from({ length: 60_000 }, () => fill(company, job, pay, patience, random));
    for (const name of ['cost', 'declines'])
      expectMean(
        filled.map((one) => one[name]),
        truth[name],
      );
    if (patience > 0)
      expectMean(
        filled.map(({ declines }) => Number(declines === 0)),
        trueChance(company, job, pay),
      );
  }
});

test('companies have the slopes and the acceptance that they are meant to', () => {
  for (let seed = 0; seed < 36; seed++) {
    const company = { ...simulateCompany(seed), isNegotiated: false };
    if (company.isSurveyOff) continue;
    expect(Math.abs(trueSlope(company) / [2, 5, 10][seed % 3] - 1)).toBeLessThan(0.1);
    const accepted = overJobs(company.jobs, (job) => trueChance(company, job, job.policy));
    expect(Math.abs(accepted - 0.75)).toBeLessThan(0.13);
  }
});

test.each([1, 13, 25])('confounding flattens the slope among the offers of company %i as stated', (seed) => {
  const company = { ...simulateCompany(seed), isNegotiated: false };
  const random = randomStream('confounding', seed);
  let [covariance, variance] = [0, 0];
  for (let k = 0; k < 400_000; k++) {
    const job = company.jobs[drawJob(company.jobs, random)];
    const { versions, isAccepted } = drawAnswer(company, job, { pay: job.policy, hasDiscretion: true }, random);
    covariance += (versions[0] - job.policy) * (isAccepted - 0.75);
    variance += (versions[0] - job.policy) ** 2;
  }
  const effect = overJobs(
    company.jobs,
    (job) => (trueChance(company, job, job.policy + 0.01) - trueChance(company, job, job.policy - 0.01)) / 0.02,
  );
  expect(Math.abs(covariance / variance / effect - CONFOUNDING[company.confounding])).toBeLessThan(0.07);
});
