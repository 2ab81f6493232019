import { isExtrapolated } from '../model/acceptance/prediction.ts';
import { summarizeDraws } from '../model/numerics/credible-interval.ts';
import { valueAt } from '../model/requisition/pay.ts';
import { ASSUMED_UTILITY } from '../model/requisition/pools.ts';
import type { ReferenceSource } from '../pay/reference-pay.ts';
import { ASSUMED_SPREAD } from '../pay/salary-range.ts';
import type { TeamGoal } from '../services/requisitions/goal.ts';
import { isLimited, type SolvedJob, type Team } from '../services/requisitions/solve-job.ts';
import type { SolvedRequisition } from '../services/requisitions/solve-requisition.ts';
import { amount, chanceWithInterval, counted, figure, percent, wholePercent } from '../text/format.ts';
import { quote } from '../text/quote.ts';
import type { Warning } from '../warnings/warning.ts';
import { about } from '../warnings/warning.ts';
import { EXTRAPOLATED, newJobWarnings, posteriorWarnings } from './acceptance-warnings.ts';

const GOAL_SOURCES = {
  settings: 'the goal in the settings',
  past_rate: 'your past acceptance rate',
  smoothed_rate: 'your past acceptance rate, drawn toward what is usual elsewhere',
  prior: 'what qoffer assumes of an offer at the going rate',
};

/** What the package was chosen for, in a sentence. */
export function describeGoal(goal: TeamGoal): string {
  if (goal.type === 'hire_value')
    return `The most value net of cost, where a hire of quality 1 is worth ${amount(goal.multiple)} times reference pay.`;
  return `The cheapest package in the band whose chance of acceptance reaches ${percent(goal.probability)}, which is ${GOAL_SOURCES[goal.source]}.`;
}

export const REFERENCES: Record<ReferenceSource, string> = {
  benchmark: "the benchmark's median",
  band: "the band's middle",
  past_offers: 'the median salary of its past offers',
  given: 'the reference pay of its past offers',
};

/** Where the package stands, and how likely it is to be accepted. */
export function explainPackage({ best, reference, problem, goalMet }: SolvedJob): string {
  const { plan, salaries } = problem.space;
  const salary = best.values[plan.salary];
  const { mean, low, high } = summarizeDraws(best.accepts);
  return [
    `The salary is ${wholePercent(salary / reference.pay)} of ${REFERENCES[reference.source]}, ${figure(reference.pay)}.`,
    `A typical finalist accepts the package with a chance of ${chanceWithInterval(mean, low, high)}.`,
    ...(salary === salaries.first && goalMet ? ["The band's lowest salary is enough for the goal."] : []),
  ].join(' ');
}

/** Two reference pays further apart than this share do not measure the same thing. */
const REFERENCE_GAP = 0.1;

function payWarnings({ references }: Team, { job, range, reference }: SolvedJob): Warning[] {
  const warnings: Warning[] = [];
  if (range.source === 'assumed')
    warnings.push(
      `The job has no band and no percentiles, so salaries from ${wholePercent(1 / ASSUMED_SPREAD)} to ${wholePercent(ASSUMED_SPREAD)} of reference pay were tried. Add its band to inputs/bands.`,
    );
  const given = references.givenInPast(job);
  if (given !== null && Math.abs(given / reference.pay - 1) > REFERENCE_GAP)
    warnings.push(
      `The job's past offers give a reference_pay of ${figure(given)}, but ${REFERENCES[reference.source]} is ${figure(reference.pay)}. Unless the market has moved so far, the salary is off by as much. Make them agree.`,
    );
  return warnings;
}

function itemWarnings({ problem, held, doubtful }: SolvedJob): Warning[] {
  const { plan, thinned } = problem.space;
  const nameOf = (item: number): string => plan.items[item].name;
  return [
    ...held.map(({ item, lacks }) =>
      lacks === 'cost'
        ? `${quote(nameOf(item))} has no cost, so it stays at what the job usually gets. To have it chosen, set pay.${nameOf(item)}.cost.`
        : `No past offers differ in ${quote(nameOf(item))}, so its effect is unknown and it stays at what the job usually gets.`,
    ),
    ...doubtful.map(
      ({ item }) =>
        `The package counts on ${quote(nameOf(item))}, but past offers leave it in doubt whether that helps. The table sensitivity has the package without it.`,
    ),
    ...thinned.map((item) => `${quote(nameOf(item))} has too many steps to try them all. Give it a larger step.`),
  ];
}

/** What a reader should know about a job's package. */
export function jobWarnings(team: Team, solved: SolvedJob): Warning[] {
  const { posterior } = team.model;
  const { best, goalMet, problem } = solved;
  const { salaries, plan } = problem.space;
  const atTop = best.values[plan.salary] === valueAt(salaries, salaries.count - 1);
  return [
    ...(goalMet === false
      ? [
          `No package ${isLimited(solved) ? 'within employees.limit' : 'in the band'} reaches the goal. This is the one most likely to be accepted.`,
        ]
      : []),
    ...(goalMet === null && atTop && !isLimited(solved)
      ? ['The salary is the highest in the band. A higher one might be worth its cost.']
      : []),
    ...(goalMet === null && solved.standIns.length === 0
      ? [`No past finalists show what a hire is worth, so the package is for one of quality ${ASSUMED_UTILITY}.`]
      : []),
    ...posteriorWarnings(posterior),
    ...(posterior.offers > 0 && isExtrapolated(posterior, best.logRatio) ? [EXTRAPOLATED] : []),
    ...newJobWarnings(posterior, solved.job),
    ...payWarnings(team, solved),
    ...itemWarnings(solved),
  ];
}

const NOISE_SOURCES = {
  no_log: 'No hiring log shows how managers choose, so they are taken to offer to the best-rated finalist first.',
  several_employers:
    'The logs name several employers and a requisition names none, so its manager is taken to offer to the best-rated finalist first.',
  other_levels:
    "The logs have no decision at the job's level, so its manager is taken to choose like those at the others.",
};

function poolWarnings({ standIns }: SolvedJob, { requisition }: SolvedRequisition): Warning[] {
  const { finalists, openings } = requisition;
  if (finalists.length === 0)
    return [
      standIns.length > 0
        ? 'There are no finalists yet, so the odds of a hire are for pools like those of past requisitions. The package does not depend on them.'
        : `There are no finalists, now or in a log, so the odds of a hire are for one finalist of quality ${ASSUMED_UTILITY} for each opening.`,
    ];
  const unrated = finalists.some(({ utility }) => utility === null);
  return [
    ...(unrated ? ['Some finalists have no rating yet, so they are taken to be like other finalists.'] : []),
    ...(finalists.length < openings
      ? [
          `It has ${counted(openings, 'opening')} and only ${counted(finalists.length, 'finalist')}, so some must stay unfilled.`,
        ]
      : []),
  ];
}

/** What a reader should know about who is hired. Among finalists who are all alike, the noise does not matter. */
export function hiringWarnings(job: SolvedJob, solved: SolvedRequisition): Warning[] {
  const { noise, pools } = solved;
  const ofNoise =
    noise.from === 'level'
      ? noise.warnings.map((one) => about({ name: 'Calibration' }, one))
      : [NOISE_SOURCES[noise.from]];
  if (noise.isNew)
    ofNoise.push('The logs have no decision by its manager at this level, so the manager is taken as new.');
  return [...poolWarnings(job, solved), ...(pools.some((pool) => pool.some((one) => one !== pool[0])) ? ofNoise : [])];
}
