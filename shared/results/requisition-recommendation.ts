import { nullsOf } from '../../data-schemas/columns.ts';
import { headlineColumns, robustOddsColumns, stressColumns } from '../../data-schemas/tables/market-odds.ts';
import type { Result } from '../../data-schemas/tables.ts';
import { isExtrapolated } from '../model/acceptance/prediction.ts';
import { type Interval, summarizeDraws } from '../model/numerics/credible-interval.ts';
import { tidy } from '../model/numerics/tidy.ts';
import { priceCeiling } from '../model/requisition/ceiling.ts';
import type { Hiring } from '../model/requisition/hiring.ts';
import { toLocal } from '../model/requisition/pay-unit.ts';
import type { SolvedJob } from '../services/requisitions/solve-job.ts';
import type { SolvedRequisition } from '../services/requisitions/solve-requisition.ts';
import type { Team } from '../services/requisitions/team.ts';
import { joinWarningFields, warningFields } from '../warnings/describe.ts';
import { acceptanceOdds } from './acceptance-rows.ts';
import { ceilingColumns } from './ceiling-columns.ts';
import { explainPackage } from './grounds.ts';
import { unitColumns } from './local-columns.ts';
import { scoredFiguresOf, US } from './requisition-figures.ts';
import { hiringWarnings, jobWarnings } from './requisition-warnings.ts';

/** The best-rated finalist's chance need not rise with acceptance, so so many points of its interval are tried. */
const INTERVAL_POINTS = 5;

/** The range of the odds of a hire over the interval of acceptance. They stay means over the manager's noise. */
function hiringIntervals(
  { goalMet }: SolvedJob,
  { low, high }: Interval,
  solved: SolvedRequisition,
  hiring: Hiring,
): Partial<Result<'recommendations'>> {
  const across = Array.from({ length: INTERVAL_POINTS }, (_, k) =>
    solved.hiringAt(Float64Array.of(low + ((high - low) * k) / (INTERVAL_POINTS - 1))),
  ).concat(hiring);
  const [anyone, first] = [across.map((one) => one.hireProbability), across.map((one) => one.firstChoiceProbability)];
  return {
    hire_probability_low: Math.min(...anyone),
    hire_probability_high: Math.max(...anyone),
    goal_probability_low: goalMet === null ? null : low,
    goal_probability_high: goalMet === null ? null : high,
    first_choice_probability_low: Math.min(...first),
    first_choice_probability_high: Math.max(...first),
    intervals_cover: 'the chance of acceptance',
  };
}

/** Returns a function that gives the recommendation of each of a job's requisitions. */
export function recommenderOf(
  team: Team,
  job: SolvedJob,
): (solved: SolvedRequisition, hiring: Hiring) => Result<'recommendations'> {
  const { best, reference, marketMedian, band, range } = job;
  const { goal, model, company } = team;
  const { usual } = job.problem;
  const salary = best.values[model.plan.salary];
  const accept = summarizeDraws(best.accepts);
  const warned = warningFields(jobWarnings(team, job));
  const ofJob = {
    job_level: job.job.level,
    objective_type: goal.objectiveType,
    equivalent_utility: null,
    stage_one_objective: null,
    stage_one_expected_utility: null,
    scenarios: best.accepts.length,
    iterations: 0,
    explanation: explainPackage(job),
    key_hire: null,
    rival: null,
    margin: null,
    method: 'exact',
    certified: null,
    aim: goal.aim,
    job_family: job.job.family,
    location: job.job.location,
    currency: company.currency,
    ...acceptanceOdds(accept),
    accept_goal: job.problem.criterion.chanceToReach,
    reference_pay: tidy(reference.pay),
    reference_source: reference.source,
    market_ratio: marketMedian && salary / marketMedian,
    compa_ratio: band && salary / ((band.min + band.max) / 2),
    extrapolated: isExtrapolated(model.posterior, best.logRatio),
    salary_low: job.salaryLow,
    salary_high: job.salaryHigh,
    band_min: tidy(range.min),
    band_max: tidy(range.max),
    band_source: range.source,
    ...nullsOf(headlineColumns),
    ...nullsOf(stressColumns),
    ...nullsOf(robustOddsColumns),
    kind: 'requisition',
    usual_salary: usual.values[model.plan.salary],
    usual_cost: usual.cost,
    usual_accept_probability: usual.probability,
    expected_declines: best.declines,
    usual_expected_declines: usual.declines,
    ...unitColumns(job.unit),
    local_salary: toLocal(salary, job.unit),
    ...ceilingColumns(priceCeiling(job.problem.space, best.amounts, team.headroom), job.unit),
  } satisfies Partial<Result<'recommendations'>>;
  return (solved, hiring) => {
    const { requisition, noise, priceOfNoise } = solved;
    const measured = noise.rationality.source === 'calibrated';
    return {
      ...ofJob,
      target: noise.employer ?? US,
      ...scoredFiguresOf(job, solved, best, hiring),
      ...joinWarningFields(warned, warningFields(hiringWarnings(job, solved))),
      openings: requisition.openings,
      first_choice_probability: hiring.firstChoiceProbability,
      finalists: requisition.finalists.length,
      noise_utility_loss: measured ? priceOfNoise.utility : null,
      noise_cost: measured ? tidy(priceOfNoise.saving) : null,
      ...hiringIntervals(job, accept, solved, hiring),
      noise_cost_low: measured ? tidy(priceOfNoise.low) : null,
      noise_cost_high: measured ? tidy(priceOfNoise.high) : null,
      recruiter: requisition.recruiter ?? null,
    };
  };
}
