import type { Result, Results } from '../../data-schemas/tables.ts';
import type { Package, Role } from '../model/market.ts';
import type { Counts } from '../model/matching/counts.ts';
import { type Estimate, goalShare, type Outcome, outcomeOf, payoff } from '../model/matching/outcome.ts';
import { tidy } from '../model/numerics/tidy.ts';
import { levelOf } from '../model/objectives/two-stage.ts';
import { undominated } from '../model/search/frontier.ts';
import type { Trial } from '../model/search/landscape.ts';
import { GOAL_MARGIN } from '../model/search/packages.ts';
import type { Listed, Shortlist } from '../model/search/shortlist.ts';
import type { Study } from '../model/search/study.ts';
import { costOf } from '../model/utility.ts';
import { aimOf, explain } from './explanation.ts';
import { type GoalOdds, goalOddsOf, itemsOf, matchesOf, type Odds, oddsOf, rationalitiesOf } from './odds.ts';
import { goalWarnings, hiringWarnings, type Verified } from './role-warnings.ts';

/** All that a run says about one role. */
export type Advice = Results<
  | 'recommendations'
  | 'package_items'
  | 'matches'
  | 'rationalities'
  | 'convergence'
  | 'frontier'
  | 'frontier_items'
  | 'sensitivity'
  | 'sensitivity_items'
>;

type Figures = Odds & GoalOdds & Pick<Result<'frontier'>, 'likeliest_hire'>;
type Verdict = Figures & Pick<Result<'sensitivity'>, 'objective' | 'objective_std_error' | 'goal_met'>;

function figuresOf(role: Role, values: Package, outcome: Outcome): Figures {
  return {
    ...oddsOf(role, values, outcome),
    ...goalOddsOf(role, outcome),
    likeliest_hire: role.candidates[outcome.likeliest]?.id ?? null,
  };
}

function verdictOf(role: Role, { offer, score }: Trial, values: Package, outcome: Outcome): Verdict {
  const { objective } = role;
  const figures = figuresOf(role, values, outcome);
  const valued = ({ value, stdError }: Estimate, goal_met: boolean | null = null): Verdict => ({
    objective: value,
    objective_std_error: stdError,
    ...figures,
    goal_met,
  });
  if (objective.type === 'net_value') return valued(payoff(outcome, objective.value, -figures.cost));
  if (objective.type === 'two_stage') {
    const gain = payoff(outcome, objective.rev, 0);
    return valued({ ...gain, value: levelOf(offer) - gain.value });
  }
  // A package that passed in the search keeps its promise unless fresh scenarios put it clearly below.
  const { value, stdError } = goalShare(outcome);
  return valued(
    { value: figures.cost, stdError: 0 },
    value + (score.feasible ? GOAL_MARGIN * stdError : 0) >= objective.probability - 1e-12,
  );
}

export function advise({ variants, settings }: Study, shortlist: Shortlist, counts: Counts[]): Advice {
  const { picks, history } = shortlist;
  const [{ role }] = variants;
  const [{ trial, values, request }] = picks;
  const outcomes = counts.map((one) => outcomeOf(role, one));
  const verdicts = picks.map((pick, k) => verdictOf(variants[k].role, pick.trial, pick.values, outcomes[pick.request]));
  const [base] = verdicts;
  const stageOne = outcomes[shortlist.stageOne].expectedUtility;
  const level =
    role.objective.type === 'two_stage' ? { value: levelOf(trial.offer), rev: role.objective.rev } : undefined;
  const verified = (listed: Listed): Listed & Verified => ({ ...listed, outcome: outcomes[listed.request] });
  const points = undominated(
    shortlist.frontier.map((point) => ({ ...verified(point), cost: costOf(role.items, point.values) })),
    (point) => (point.request === request ? 0 : 1),
  );
  const borderline = shortlist.borderline && verified(shortlist.borderline);
  const warnings = [
    ...goalWarnings(role, base.goal_met === true, trial.score.feasible, verified(picks[0]), borderline),
    ...hiringWarnings(role, base),
    ...role.warnings,
  ];
  return {
    recommendations: [
      {
        target: role.employers[role.target].id,
        job_level: role.jobLevel,
        objective_type: role.objective.type,
        ...base,
        equivalent_utility: level?.value ?? null,
        stage_one_objective: level ? level.value - level.rev * stageOne : null,
        stage_one_expected_utility: level ? stageOne : null,
        scenarios: outcomes[request].scenarios,
        iterations: history.length,
        warnings,
        ...explain(role, values, counts[request], counts[shortlist.absent]),
        method: settings.method,
        certified: level ? shortlist.complete : null,
        aim: aimOf(role),
        openings: role.employers[role.target].openings,
      },
    ],
    package_items: itemsOf(role, values),
    matches: matchesOf(role, counts[request]),
    rationalities: rationalitiesOf(role),
    convergence: history.map((objective, k) => ({ iteration: k + 1, objective })),
    frontier: points.map((point, k) => ({
      point: k + 1,
      ...figuresOf(role, point.values, point.outcome),
      recommended: point.request === request,
    })),
    frontier_items: points.flatMap((point, k) =>
      itemsOf(role, point.values).map((item) => ({ point: k + 1, ...item })),
    ),
    sensitivity: variants.map(({ name, kind, description, role: { objective } }, k) => ({
      scenario: name,
      kind,
      description,
      ...verdicts[k],
      cost_change: tidy(verdicts[k].cost - base.cost),
      expected_utility_change: verdicts[k].expected_utility - base.expected_utility,
      objective_change:
        JSON.stringify(objective) === JSON.stringify(role.objective) ? verdicts[k].objective - base.objective : null,
    })),
    sensitivity_items: variants.flatMap(({ name, role: varied }, k) =>
      itemsOf(varied, picks[k].values).map((item) => ({ scenario: name, ...item })),
    ),
  };
}
