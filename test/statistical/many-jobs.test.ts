import { expect, test } from 'vitest';
import { randomStream } from '../../shared/model/numerics/random.ts';
import { tidy } from '../../shared/model/numerics/tidy.ts';
import { sum } from '../../shared/model/numerics/vectors.ts';
import { sampleByWeight } from '../../shared/model/numerics/weighted-sample.ts';
import { mostCombinations } from '../../shared/model/requisition/package-space.ts';
import { fitAcceptanceModel } from '../../shared/services/acceptance/fit-model.ts';
import { poseJob } from '../../shared/services/requisitions/job-pay.ts';
import { outlookOf } from '../../shared/services/requisitions/outlook.ts';
import { solveTeamJob } from '../../shared/services/requisitions/solve-job.ts';
import { SpendLevels } from '../../shared/services/requisitions/spend-levels.ts';
import { teamOf } from '../../shared/services/requisitions/team.ts';
import { companySettings, simulateCompany } from '../support/companies.ts';
import { companyWithItems, payWith, teamWith } from '../support/mixed-pay.ts';

const random = randomStream('many jobs');

test('a weighted sample keeps the total, the large weights, and every running total to within a stride', () => {
  for (let trial = 0; trial < 200; trial++) {
    const weights = Array.from({ length: 2 + Math.floor(60 * random()) }, () => Math.ceil(100 * random() ** 6));
    const most = 1 + Math.floor(random() * (weights.length - 1));
    const sample = sampleByWeight(weights, most);
    expect(sample.filter((weight) => weight > 0)).toHaveLength(most);
    expect(sum(sample)).toBeCloseTo(sum(weights), 8);
    const gaps = weights.map((_, k) => Math.abs(sum(sample.slice(0, k)) - sum(weights.slice(0, k))));
    expect(Math.max(...gaps)).toBeLessThan(sum(weights) / most);
    if (most > 1)
      expect(weights.filter((weight, k) => weight > sum(weights) / most && sample[k] !== weight)).toEqual([]);
  }
});

test('with too many jobs to search, a sample gives nearly the same price, no frontier, and a warning', () => {
  const { company } = simulateCompany({ seed: 4, offers: 1000, requisitions: 150 });
  const settings = companySettings();
  const whole = teamOf(company, fitAcceptanceModel(company, settings), [], settings);
  const sampled = { ...whole, spendLevels: new SpendLevels(whole, whole.spendLevels.limits, 40) };
  const [all, some] = [whole, sampled].map((team) => outlookOf(team, company.requisitions));
  expect([all, some].map(({ warnings }) => warnings.map(({ code }) => code))).toEqual([[], ['jobs_sampled']]);
  expect(Math.abs(some.declinePrice.price / all.declinePrice.price - 1)).toBeLessThan(0.15);
  expect([all, some].map(({ tables }) => tables.spend_frontier.length)).toEqual([11, 0]);
  const advised = some.tables.job_review.filter(({ accept_probability }) => accept_probability !== null);
  expect([some.tables.job_review.length, advised.length]).toEqual([all.tables.job_review.length, 40]);
  expect(all.tables.job_review).toEqual(expect.arrayContaining(advised));
});

const WIDE = payWith({
  bonus: { min: 0, max: 0.3, step: 0.05 },
  equity: { min: 0, max: 240_000, step: 20_000 },
  remote: { type: 'binary', cost: 6000 },
});

test("the review takes from a job's ladder the package that its own search finds", () => {
  const company = companyWithItems(5);
  const team = teamWith(company, { goal: { decline_cost: 0.5, years: 3 }, pay: WIDE });
  const few = { ...team, company: { ...company, offers: [], bands: [] } };
  const { job_review } = outlookOf(few, company.requisitions.slice(0, 4)).tables;
  expect(job_review.length).toBeGreaterThan(1);
  for (const { job_family: family, job_level: level, location, cost, accept_probability } of job_review) {
    const { best } = solveTeamJob(team, { family, level, location }, {});
    expect([cost ?? best.cost, accept_probability]).toEqual([best.cost, best.probability]);
  }
});

const VARIED = payWith({
  equity: { vary: 0.25, step: 5000 },
  remote: { type: 'binary' },
  pto: { type: 'integer', min: 15, max: 30 },
});

test.each([
  ['wide ranges', WIDE],
  ['a varied item with a step, and perks that are held', VARIED],
])("with %s, the estimate of a job's time counts the combinations that are searched", (_, pay) => {
  const company = companyWithItems(5);
  const team = teamWith(company, { pay });
  for (const { job } of company.requisitions) {
    const { problem, held } = poseJob(team, job, {});
    const { plan, mixes, perks } = problem.space;
    const counted = mostCombinations(
      plan,
      held.map(({ item }) => item),
    );
    expect(counted).toEqual({ mixes: mixes.length, perks: perks.length });
  }
  expect(team.spendLevels.mostJobs).toBeGreaterThan(5000);
});

test('tidy is rounding to 14 digits, by either of its ways', () => {
  const values = Array.from({ length: 20_000 }, () => {
    const short = Math.round(10 ** (14 * random())) / 10 ** Math.ceil(6 * random());
    return short * (1 + 2e-14 * (random() - 0.5));
  });
  expect(values.filter((one) => !Number.isInteger(one) && tidy(one) !== Number(one.toPrecision(14)))).toEqual([]);
});
