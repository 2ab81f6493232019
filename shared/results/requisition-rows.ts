import { nullsOf } from '../../data-schemas/columns.ts';
import { headlineColumns, robustOddsColumns, stressColumns } from '../../data-schemas/tables/market-odds.ts';
import type { Result, Results } from '../../data-schemas/tables.ts';
import { isExtrapolated } from '../model/acceptance/prediction.ts';
import { type Interval, summarizeDraws } from '../model/numerics/credible-interval.ts';
import { mean } from '../model/numerics/statistics.ts';
import { tidy } from '../model/numerics/tidy.ts';
import { dot } from '../model/numerics/vectors.ts';
import { priceCeiling } from '../model/requisition/ceiling.ts';
import type { Hiring } from '../model/requisition/hiring.ts';
import type { OfferOrder } from '../model/requisition/offer-order.ts';
import { meetsGoal, type PricedPackage } from '../model/requisition/package-search.ts';
import { itemCost, type PayPlan } from '../model/requisition/pay.ts';
import { itemUnits, toLocal } from '../model/requisition/pay-unit.ts';
import type { SolvedJob } from '../services/requisitions/solve-job.ts';
import type { SolvedRequisition } from '../services/requisitions/solve-requisition.ts';
import type { Team } from '../services/requisitions/team.ts';
import { quote } from '../text/quote.ts';
import { joinWarningFields, warningFields } from '../warnings/describe.ts';
import { acceptanceOdds } from './acceptance-rows.ts';
import { ceilingColumns } from './ceiling-columns.ts';
import { explainPackage } from './grounds.ts';
import { localOrNull, unitColumns } from './local-columns.ts';
import { hiringWarnings, jobWarnings } from './requisition-warnings.ts';
import type { Advice } from './role-rows.ts';

/** Our employer, where the logs name none. */
const US = 'us';

function payItemRows({ items }: PayPlan, { amounts }: PricedPackage): Omit<Result<'package_items'>, 'local_value'>[] {
  return items.map((item, k) => ({
    item: item.name,
    value: amounts[k],
    type: item.type,
    cost: tidy(itemCost(item, amounts[k])),
  }));
}

const chanceOfHire = ({ ranks }: OfferOrder, { byPlace }: Hiring, finalist: number): number =>
  Math.min(1, dot(ranks[finalist], byPlace));

/** Chances this close are equal but for rounding. */
const SAME_CHANCE = 1e-9;

/** Of finalists who are equally likely, it is the best rated, and then the first listed. */
function likeliestHire({ requisition: { finalists }, order }: SolvedRequisition, hiring: Hiring): string | null {
  const chances = finalists.map((_, j) => chanceOfHire(order, hiring, j));
  const least = Math.max(...chances) - SAME_CHANCE;
  const likeliest = finalists.filter((_, j) => chances[j] >= least);
  return likeliest.sort((a, b) => (b.utility ?? -1) - (a.utility ?? -1))[0]?.candidateId ?? null;
}

/** Each finalist's chance of being hired, likeliest first. */
function matchRows({ requisition, order, pools, noise }: SolvedRequisition, hiring: Hiring): Result<'matches'>[] {
  return requisition.finalists
    .map(({ candidateId, utility }, j) => {
      const probability = chanceOfHire(order, hiring, j);
      return {
        employer: noise.employer ?? US,
        candidate_id: candidateId,
        probability,
        std_error: order.orders > 0 ? Math.sqrt((probability * (1 - probability)) / order.orders) : 0,
        employer_utility: tidy(utility ?? mean(pools.map((pool) => pool[j]))),
      };
    })
    .sort((a, b) => b.probability - a.probability);
}

type Figures = Omit<
  Result<'frontier'>,
  'first_choice_probability' | 'point' | 'recommended' | `accept_probability${string}`
>;

/** Where orders are simulated, a hire's utility has at most half the pool's range as its standard deviation. */
function utilityError({ order, pools }: SolvedRequisition, { expectedHires }: Hiring): number {
  if (order.orders === 0) return 0;
  const range = Math.max(...pools.map((pool) => Math.max(...pool) - Math.min(...pool)));
  return (expectedHires * range) / 2 / Math.sqrt(order.orders);
}

function figuresOf(job: SolvedJob, solved: SolvedRequisition, offered: PricedPackage, hiring: Hiring): Figures {
  const hasGoal = job.problem.criterion.chanceToReach !== null;
  return {
    cost: offered.cost,
    expected_utility: hiring.expectedUtility,
    expected_utility_std_error: utilityError(solved, hiring),
    hire_probability: hiring.hireProbability,
    hire_probability_std_error: 0,
    expected_hires: hiring.expectedHires,
    goal_probability: hasGoal ? offered.probability : null,
    goal_probability_std_error: hasGoal ? 0 : null,
    likeliest_hire: likeliestHire(solved, hiring),
  };
}

type ScoredFigures = Figures & Pick<Result<'sensitivity'>, 'objective' | 'objective_std_error' | 'goal_met'>;

function scoredFiguresOf(
  job: SolvedJob,
  solved: SolvedRequisition,
  offered: PricedPackage,
  hiring: Hiring,
): ScoredFigures {
  const { criterion } = job.problem;
  const figures = figuresOf(job, solved, offered, hiring);
  const { value, stdError } = criterion.objective(offered, hiring, figures.expected_utility_std_error);
  return { ...figures, objective: value, objective_std_error: stdError, goal_met: meetsGoal(criterion, offered) };
}

function sensitivityRows(job: SolvedJob, solved: SolvedRequisition): Results<'sensitivity' | 'sensitivity_items'> {
  const { best, doubtful } = job;
  const { plan } = job.problem.space;
  const { hiringAt, rationalHiringAt, noise } = solved;
  const calm = { scenario: 'our_managers_rational', kind: 'noise', description: 'Our managers always pick their best' };
  const cases = [
    { scenario: 'base', kind: 'base', description: 'As recommended', offered: best, hiringAt },
    ...doubtful.map(({ item, without }) => ({
      scenario: `without_${plan.items[item].name}`,
      kind: 'standard',
      description: `Without ${quote(plan.items[item].name)}`,
      offered: without,
      hiringAt,
    })),
    ...(noise.rationality.source === 'calibrated' ? [{ ...calm, offered: best, hiringAt: rationalHiringAt }] : []),
  ];
  const scored = cases.map((one) => scoredFiguresOf(job, solved, one.offered, one.hiringAt(one.offered.accepts)));
  const [base] = scored;
  return {
    sensitivity: cases.map(({ scenario, kind, description }, k) => ({
      scenario,
      kind,
      description,
      ...scored[k],
      cost_change: tidy(scored[k].cost - base.cost),
      expected_utility_change: scored[k].expected_utility - base.expected_utility,
      objective_change: scored[k].objective - base.objective,
    })),
    sensitivity_items: cases.flatMap(({ scenario, offered }) =>
      payItemRows(plan, offered).map((item) => ({ scenario, ...item })),
    ),
  };
}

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
function recommenderOf(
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

/** Writes a job's rows once, and returns a function that gives each of its requisitions its rows in every table about roles. */
export function rowMakerOf(team: Team, job: SolvedJob): (solved: SolvedRequisition) => Advice {
  const { plan, posterior } = team.model;
  const { best, frontier, curve } = job;
  const units = itemUnits(plan, job.unit);
  const localItemRows = (offered: PricedPackage): Result<'package_items'>[] =>
    payItemRows(plan, offered).map((row, k) => ({ ...row, local_value: localOrNull(row.value, units[k]) }));
  const ofJob = {
    package_items: localItemRows(best),
    menu_items: job.menu.flatMap((one, k) => {
      const odds = acceptanceOdds(summarizeDraws(one.accepts));
      return localItemRows(one).map((row) => ({ option: k + 1, ...row, package_cost: one.cost, ...odds }));
    }),
    convergence: [],
    robust_items: [],
    preferences: [],
    frontier_items: frontier.flatMap((point, k) => payItemRows(plan, point).map((item) => ({ point: k + 1, ...item }))),
    acceptance_curve: curve.map((point) => ({
      salary: point.salary,
      ...acceptanceOdds(point),
      extrapolated: isExtrapolated(posterior, point.logRatio),
    })),
  };
  const points = frontier.map((point, k) => ({
    point: k + 1,
    recommended: point === best,
    first_choice_probability: null,
    ...acceptanceOdds(summarizeDraws(point.accepts)),
  }));
  const recommendationOf = recommenderOf(team, job);
  return (solved) => {
    const { employer, rationality } = solved.noise;
    const { source, beta, epsilon, learning } = rationality;
    const hiring = solved.hiringAt(best.accepts);
    return {
      ...ofJob,
      recommendations: [recommendationOf(solved, hiring)],
      matches: matchRows(solved, hiring).filter(({ probability }) => probability > 0),
      rationalities: [{ employer: employer ?? US, source, beta, epsilon, round: learning?.round ?? null }],
      frontier: frontier.map((point, k) =>
        Object.assign(figuresOf(job, solved, point, solved.hiringAt(point.accepts)), points[k]),
      ),
      ...sensitivityRows(job, solved),
    };
  };
}
