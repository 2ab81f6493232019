import { nullsOf } from '../../data-schemas/columns.ts';
import type { SearchSettings } from '../../data-schemas/settings/search.ts';
import { ceiling } from '../../data-schemas/tables/ceiling.ts';
import { payUnit } from '../../data-schemas/tables/common-columns.ts';
import { usualColumns } from '../../data-schemas/tables/comparison.ts';
import { robustOddsColumns } from '../../data-schemas/tables/market-odds.ts';
import { acceptanceColumns, requisitionColumns } from '../../data-schemas/tables/requisitions.ts';
import type { Result, Results } from '../../data-schemas/tables.ts';
import type { Role } from '../model/market.ts';
import type { Counts } from '../model/matching/counts.ts';
import { outcomeOf } from '../model/matching/outcome.ts';
import { tidy } from '../model/numerics/tidy.ts';
import type { Verified } from '../model/objectives/objective.ts';
import type { Answer, Conclusion } from '../model/study/conclusion.ts';
import type { Shortlist } from '../model/study/shortlist.ts';
import type { Judgement } from '../services/judge-odds.ts';
import { warningFields } from '../warnings/describe.ts';
import type { Warning } from '../warnings/warning.ts';
import { explain } from './explanation.ts';
import { headlineOdds, headlineWarnings, preferenceRows } from './headline.ts';
import { describeAim } from './objective-wording.ts';
import { type GoalOdds, goalOddsOf, itemsOf, matchesOf, type Odds, oddsOf, rationalitiesOf } from './odds.ts';
import { roleWarning } from './role-warnings.ts';
import { stressOdds, stressWarnings } from './stress-rows.ts';
import { describeWhatIf } from './what-if-wording.ts';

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
  | 'acceptance_curve'
  | 'robust_items'
  | 'preferences'
> &
  // Only where rivals respond, and only for a requisition.
  Partial<Results<'competition' | 'competition_items' | 'menu_items'>>;

type Figures = Odds & GoalOdds & Pick<Result<'frontier'>, 'likeliest_hire'>;
type ScoredFigures = Figures & Pick<Result<'sensitivity'>, 'objective' | 'objective_std_error' | 'goal_met'>;

function figuresOf(role: Role, { values, outcome }: Verified): Figures {
  return {
    ...oddsOf(role, values, outcome),
    ...goalOddsOf(role, outcome),
    likeliest_hire: role.candidates[outcome.likeliest]?.id ?? null,
  };
}

function scoredFiguresOf(answer: Answer): ScoredFigures {
  const { estimate, goalMet } = answer.assessment;
  return {
    objective: estimate.value,
    objective_std_error: estimate.stdError,
    ...figuresOf(answer.role, answer),
    goal_met: goalMet ?? null,
  };
}

const firstChoiceChance = ({ headline }: Judgement, hired: Counts['hired'], scenarios: number): number | null =>
  headline.firstChoice ? hired[headline.firstChoice.candidate] / scenarios : null;

function robustOdds(role: Role, judgement: Judgement): Pick<Result<'recommendations'>, keyof typeof robustOddsColumns> {
  if (!judgement.stress?.robust) return nullsOf(robustOddsColumns);
  const { values, counts } = judgement.stress.robust;
  const figures = figuresOf(role, { values, outcome: outcomeOf(role, counts) });
  return {
    robust_hire_probability: figures.hire_probability,
    robust_goal_probability: figures.goal_probability,
    robust_first_choice_probability: firstChoiceChance(judgement, counts.hired, counts.sums.scenarios),
    robust_expected_utility: figures.expected_utility,
    robust_likeliest_hire: figures.likeliest_hire,
  };
}

/** What the rows say of how the conclusion was reached. */
export interface Provenance extends Pick<Shortlist, 'history' | 'complete'>, Pick<SearchSettings, 'method'> {
  /** What was assumed in reading the market. */
  assumptions: Warning[];
}

function recommendationRow(
  conclusion: Conclusion,
  { headline, stress }: Judgement,
  provenance: Provenance,
): Result<'recommendations'> {
  const [answer] = conclusion.answers;
  const { role, values, outcome, assessment } = answer;
  const { stageOne } = assessment;
  const { id, openings } = role.employers[role.target];
  return {
    target: id,
    job_level: role.jobLevel,
    objective_type: role.objective.type,
    ...scoredFiguresOf(answer),
    equivalent_utility: stageOne?.level ?? null,
    stage_one_objective: stageOne?.objective ?? null,
    stage_one_expected_utility: stageOne?.expectedUtility ?? null,
    scenarios: outcome.scenarios,
    iterations: provenance.history.length,
    ...warningFields([
      ...conclusion.diagnostics.map((found) => roleWarning(found, role)),
      ...stressWarnings(role, values, conclusion.contest, stress),
      ...headlineWarnings(role, headline),
      ...provenance.assumptions,
    ]),
    ...explain(role, conclusion.contest),
    method: provenance.method,
    certified: stageOne ? provenance.complete : null,
    aim: describeAim(role),
    openings,
    ...nullsOf(requisitionColumns),
    ...nullsOf(payUnit),
    ...headlineOdds(role, headline),
    ...stressOdds(role, stress),
    ...robustOdds(role, { headline, stress }),
    kind: 'market',
    ...nullsOf(usualColumns),
    noise_cost_low: null,
    noise_cost_high: null,
    ...nullsOf(ceiling),
    recruiter: null,
  };
}

function sensitivityRows(answers: Answer[]): Results<'sensitivity' | 'sensitivity_items'> {
  const [{ role }] = answers;
  const base = scoredFiguresOf(answers[0]);
  const sensitivity = answers.map((answer) => {
    const scored = scoredFiguresOf(answer);
    const comparable = JSON.stringify(answer.role.objective) === JSON.stringify(role.objective);
    return {
      ...describeWhatIf(answer.label, role),
      ...scored,
      cost_change: tidy(scored.cost - base.cost),
      expected_utility_change: scored.expected_utility - base.expected_utility,
      objective_change: comparable ? scored.objective - base.objective : null,
    };
  });
  return {
    sensitivity,
    sensitivity_items: answers.flatMap((answer, k) =>
      itemsOf(answer.role, answer.values).map((item) => ({ scenario: sensitivity[k].scenario, ...item })),
    ),
  };
}

/** One market's rows in every table about roles. */
export function roleRows(conclusion: Conclusion, judgement: Judgement, provenance: Provenance): Advice {
  const { answers, counts, frontier } = conclusion;
  const [{ role, values }] = answers;
  return {
    recommendations: [recommendationRow(conclusion, judgement, provenance)],
    package_items: itemsOf(role, values).map((row) => ({ ...row, local_value: null })),
    matches: matchesOf(role, counts),
    rationalities: rationalitiesOf(role),
    convergence: provenance.history.map((objective, k) => ({ iteration: k + 1, objective })),
    frontier: frontier.map((point, k) => ({
      point: k + 1,
      ...figuresOf(role, point),
      recommended: point.recommended,
      ...nullsOf(acceptanceColumns),
      first_choice_probability: firstChoiceChance(judgement, point.hired, point.outcome.scenarios),
    })),
    frontier_items: frontier.flatMap((point, k) =>
      itemsOf(role, point.values).map((item) => ({ point: k + 1, ...item })),
    ),
    ...sensitivityRows(answers),
    acceptance_curve: [],
    robust_items: judgement.stress?.robust ? itemsOf(role, judgement.stress.robust.values) : [],
    preferences: preferenceRows(role),
  };
}
