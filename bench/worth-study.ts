// Measures the worth of each item, and what mixing by it gains, on companies whose truth is not qoffer's model.
// Usage: node bench/worth-study.ts [companies] [first seed]

import { bytesSource } from '../shared/formats/source.ts';
import { readSettings } from '../shared/inputs/settings.ts';
import { normal, randomStream } from '../shared/model/numerics/random.ts';
import { mean } from '../shared/model/numerics/statistics.ts';
import { buildLadder, lossOf, rungAt } from '../shared/model/requisition/loss.ts';
import { amountsOf } from '../shared/model/requisition/pay.ts';
import type { SurveyEvidence } from '../shared/model/worth/belief.ts';
import { fitSurvey } from '../shared/model/worth/fit-survey.ts';
import { isStraightLiner } from '../shared/model/worth/straight-liners.ts';
import { designSurvey } from '../shared/model/worth/survey-design.ts';
import { surveyLevels } from '../shared/model/worth/survey-levels.ts';
import { payPlanOf } from '../shared/pay/pay-plan.ts';
import { worthPriorOf } from '../shared/pay/worth-priors.ts';
import { itemWorthRows } from '../shared/results/worth-rows.ts';
import { fitAcceptanceModel } from '../shared/services/acceptance/fit-model.ts';
import { jobPricingOf, poseJob } from '../shared/services/requisitions/job-pay.ts';
import { simulateCompany } from './advice/company.ts';
import { formatPercent, printMean } from './advice/figures.ts';
import { readExports, required } from './advice/product.ts';
import { simulateRespondents } from './survey/respondents.ts';
import {
  ITEMS,
  type MixedCompany,
  mixedExports,
  trueLoss,
  USUAL_MIX,
  WORTH_SETTINGS,
  withWorths,
} from './worth/company.ts';

const [count, first] = [Number(process.argv[2] ?? 144), Number(process.argv[3] ?? 36_000)];
const RESPONDENTS = 300;
/** By what standard deviation the logarithm of each stated worth differs from the real one. */
const SURVEYS = { 'no survey': null, 'a survey that people answer as they act': 0, 'a survey that is off by 0.3': 0.3 };
/** The gain is a mean over so many of a company's open jobs. */
const JOBS = 3;
const LIMITS = { maxRaise: 0.05, maxCut: 0.05 };

const settings = await readSettings(bytesSource('settings.yaml', Buffer.from(WORTH_SETTINGS)));
const plan = payPlanOf(settings);
const levels = surveyLevels(
  plan,
  USUAL_MIX.map((share) => 100_000 * share),
);
const { blocks } = designSurvey({ plan, levels, prior: worthPriorOf(plan, settings) });

function runSurvey({ seed, population }: MixedCompany, gap: number): SurveyEvidence | undefined {
  const random = randomStream('worth study', 'survey', seed);
  const worths = population.worths.map((worth) => worth * Math.exp(gap * normal(random)));
  const answers = simulateRespondents(plan, blocks, { ...population, worths }, RESPONDENTS, random);
  return fitSurvey(
    plan,
    answers.filter((tasks) => !isStraightLiner(tasks)),
  );
}

interface Outcome {
  truth: MixedCompany;
  items: { miss: number; holds: boolean }[];
  /** What the chosen mix gains over the usual mix, each at the salary that qoffer would choose for it. */
  gain: number;
  expectedGain: number;
}

function score(truth: MixedCompany, read: Awaited<ReturnType<typeof readExports>>, gap: number | null): Outcome {
  const company = { ...read.company, survey: gap === null ? undefined : runSurvey(truth, gap) };
  const model = fitAcceptanceModel(company, read.settings);
  const held = plan.items.map((_, k) => ({ ...model.plan.items[k], vary: null, min: null, max: null, step: null }));
  const pricings = [{ ...model, plan: { ...model.plan, items: held } }, model].map((one) =>
    jobPricingOf(company, one, read.settings),
  );
  const price = truth.declinePrice.right;
  const open = [...truth.jobs.keys()].sort((a, b) => truth.jobs[b].openings - truth.jobs[a].openings).slice(0, JOBS);
  const gains = open.map((index) => {
    const { job } = required(
      company.requisitions.find(({ id }) => id === `R${index}`),
      'requisition',
    );
    const [usual, mixed] = pricings.map((pricing) => {
      const { problem } = poseJob(pricing, job, {});
      const best = rungAt(buildLadder(problem, LIMITS), price);
      return [trueLoss(truth, truth.jobs[index], amountsOf(plan, best.values)), lossOf(best, problem.reference, price)];
    });
    return usual.map((loss, k) => loss - mixed[k]);
  });
  const items = itemWorthRows(model, () => null).map(({ worth, worth_low, worth_high }, k) => {
    const real = truth.population.worths[k + 1];
    return { miss: worth - real, holds: worth_low <= real && real <= worth_high };
  });
  return {
    truth,
    items,
    gain: mean(gains.map(([real]) => real)),
    expectedGain: mean(gains.map(([, stated]) => stated)),
  };
}

async function study(
  companies: number,
  errorOf: (seed: number, item: number) => number,
  gaps: (number | null)[],
): Promise<Outcome[][]> {
  const outcomes = gaps.map((): Outcome[] => []);
  for (let seed = first; seed < first + companies; seed++) {
    const truth = withWorths(
      simulateCompany(seed),
      plan,
      ITEMS.map((_, item) => errorOf(seed, item)),
    );
    const read = await readExports(mixedExports(truth, plan));
    for (const [k, gap] of gaps.entries()) outcomes[k].push(score(truth, read, gap));
  }
  return outcomes;
}

function printGains(outcomes: Outcome[]): void {
  printMean('the true gain of the chosen mix', outcomes, ({ gain }) => gain, { least: 0 });
  printMean('the gain that qoffer expects', outcomes, ({ expectedGain }) => expectedGain);
  printMean('companies that lose', outcomes, ({ gain }) => gain < 0);
  console.log(`  the worst gain is ${formatPercent(Math.min(...outcomes.map(({ gain }) => gain)))}`);
}

console.log(
  `${count} simulated companies, from seed ${first}. Worths are shares of salary, and gains of reference pay.`,
);
const drawn = await study(
  count,
  (seed, item) => normal(randomStream('worth study', seed, item)),
  Object.values(SURVEYS),
);
for (const [k, name] of Object.keys(SURVEYS).entries()) {
  console.log(`Worths drawn from their priors, and ${name}`);
  for (const [n, item] of ITEMS.slice(1).entries()) {
    printMean(`${item}: mean miss`, drawn[k], ({ items }) => Math.abs(items[n].miss), { least: 0, most: 0.15 });
    printMean(`${item}: bias`, drawn[k], ({ items }) => items[n].miss);
    printMean(`${item}: the 95% interval holds`, drawn[k], ({ items }) => items[n].holds, { least: 0.9 });
  }
  const confounded = drawn[k].filter(({ truth }) => truth.confounding !== 'none' && truth.size >= 800);
  printMean('sign_on, in 800 or more confounded offers: bias', confounded, ({ items }) => items[2].miss);
  printMean('sign_on, in 800 or more confounded offers: the interval holds', confounded, ({ items }) => items[2].holds);
  printGains(drawn[k]);
}
console.log('No survey, with bonus and equity one standard deviation above their priors, and sign-on one below');
printGains((await study(Math.min(count, 36), (_, item) => (ITEMS[item] === 'sign_on' ? -1 : 1), [null]))[0]);
