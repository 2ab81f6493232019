import type { Result, Results } from '../../data-schemas/tables.ts';
import { isExtrapolated } from '../model/acceptance/prediction.ts';
import { summarizeDraws } from '../model/numerics/credible-interval.ts';
import { tidy } from '../model/numerics/tidy.ts';
import type { PricedPackage } from '../model/requisition/package-search.ts';
import { itemCost, type PayPlan } from '../model/requisition/pay.ts';
import { itemUnits } from '../model/requisition/pay-unit.ts';
import type { SolvedJob } from '../services/requisitions/solve-job.ts';
import type { SolvedRequisition } from '../services/requisitions/solve-requisition.ts';
import type { Team } from '../services/requisitions/team.ts';
import { quote } from '../text/quote.ts';
import { acceptanceOdds } from './acceptance-rows.ts';
import { localOrNull } from './local-columns.ts';
import { figuresOf, matchRows, scoredFiguresOf, US } from './requisition-figures.ts';
import { recommenderOf } from './requisition-recommendation.ts';
import type { Advice } from './role-rows.ts';

function payItemRows({ items }: PayPlan, { amounts }: PricedPackage): Omit<Result<'package_items'>, 'local_value'>[] {
  return items.map((item, k) => ({
    item: item.name,
    value: amounts[k],
    type: item.type,
    cost: tidy(itemCost(item, amounts[k])),
  }));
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
