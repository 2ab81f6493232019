// Measures the survey's design against random ones, and its fit on respondents who do not follow the model.
// Usage: node bench/survey-study.ts [packages] [seed]

import { readSettings } from '../shared/inputs/settings.ts';
import { Z_95 } from '../shared/model/numerics/critical-values.ts';
import { normal, type Random, randomStream } from '../shared/model/numerics/random.ts';
import { mean, median } from '../shared/model/numerics/statistics.ts';
import type { PayItem } from '../shared/model/requisition/pay.ts';
import { fitSurvey } from '../shared/model/worth/fit-survey.ts';
import { isStraightLiner } from '../shared/model/worth/straight-liners.ts';
import {
  type DesignProblem,
  dError,
  designSurvey,
  expectedErrors,
  priorDraws,
  randomDesign,
} from '../shared/model/worth/survey-design.ts';
import { surveyLevels } from '../shared/model/worth/survey-levels.ts';
import { payPlanOf } from '../shared/pay/pay-plan.ts';
import { worthPriorOf } from '../shared/pay/worth-priors.ts';
import { ORDINARY, simulateRespondents } from './survey/respondents.ts';

const [packages = '40', seed = 'evidence'] = process.argv.slice(2);
const RESPONDENTS = 300;
const settings = await readSettings(undefined);

const [PLAIN] = payPlanOf(settings).items;

/** A salary and from one to five other items, with their usual amounts. */
function drawProblem(random: Random): DesignProblem {
  const salary = 30_000 * 8 ** random();
  const others: [PayItem, number][] = [
    [{ ...PLAIN, name: 'bonus' }, salary * 0.25 * random()],
    [{ ...PLAIN, name: 'equity', years: 4 }, salary * 2 * random() ** 2],
    [{ ...PLAIN, name: 'sign_on', years: 2 }, salary * 0.2 * random()],
    [{ ...PLAIN, name: 'remote', cash: false, type: random() < 0.5 ? 'binary' : 'integer' }, 1],
    [{ ...PLAIN, name: 'leave_days', cash: false, type: 'integer' }, 25],
  ];
  const kept = others.filter(() => random() < 0.6);
  if (kept.length === 0) return drawProblem(random);
  const plan = { salary: 0, items: [{ ...PLAIN, name: 'salary' }, ...kept.map(([item]) => item)] };
  const levels = surveyLevels(plan, [salary, ...kept.map(([, usual]) => usual)]);
  const spans = levels.map((amounts) => Math.max(...amounts) - Math.min(...amounts));
  return { plan, levels, prior: worthPriorOf(plan, settings, spans) };
}

const found: Record<string, number[]> = {};
const note = (name: string, value: number): void => {
  found[name] = [...(found[name] ?? []), value];
};

for (let n = 0; n < Number(packages); n++) {
  const random = randomStream('survey study', seed, n);
  const problem = drawProblem(random);
  const { plan, prior } = problem;
  const { blocks } = designSurvey(problem);
  const draws = priorDraws(problem, 40, `${seed} ${n}`);
  for (const [name, allows] of [
    ['any', () => true],
    ['trade-off', undefined],
  ] as const) {
    const errors = Array.from({ length: 15 }, () => dError(plan, randomDesign(problem, random, allows).flat(), draws));
    const ratio = dError(plan, blocks.flat(), draws) / median(errors);
    note(`D-error over the median random design of ${name} pairs`, ratio);
    note(`that ratio is over 0.75, for ${name} pairs`, Number(ratio > 0.75));
  }
  const promised = expectedErrors(problem, blocks);
  for (let truth = 0; truth < 3; truth++) {
    const drawn = prior.means.map((centre, k) => centre + Math.sqrt(prior.covariance[k][k]) * normal(random));
    const worths = drawn.map((one, k) => (plan.items[k].cash ? Math.exp(one) : one));
    const people = simulateRespondents(plan, blocks, { ...ORDINARY, worths }, RESPONDENTS, random);
    const survey = fitSurvey(
      plan,
      people.filter((tasks) => !isStraightLiner(tasks)),
    );
    note('surveys that gave evidence', Number(survey !== undefined));
    for (const [i, k] of survey?.items.entries() ?? []) {
      if (!survey) continue;
      const [estimate, spread, { cash }] = [survey.estimates[i], survey.spreads[i], plan.items[k]];
      const miss = Math.abs((cash ? Math.exp(estimate) : estimate) - worths[k]);
      const kind = cash ? 'cash' : 'perk';
      note(
        `${kind}: 95% interval holds the mean worth`,
        Number(Math.abs(estimate - drawn[k]) < Z_95 * Math.sqrt(survey.covariance[i][i])),
      );
      note(
        `${kind}: within the margin that the command states`,
        Number(miss < (Z_95 * promised[k]) / Math.sqrt(RESPONDENTS)),
      );
      if (cash) note('cash: miss in worth', miss);
      else note('perk: estimate over the mean worth', estimate / worths[k]);
      note(`${kind}: a spread between people was found`, Number(spread !== null));
      if (cash && spread !== null) note(`cash: spread between people, truly ${ORDINARY.cashSpread}`, spread);
    }
  }
}

console.table(
  Object.entries(found).map(([measure, values]) => ({
    measure,
    count: values.length,
    mean: Number(mean(values).toFixed(3)),
    most: Number(Math.max(...values).toFixed(3)),
  })),
);
