import type { Account } from '../../data-schemas/manifest.ts';
import type { NamedPackage } from '../../data-schemas/run-result.ts';
import type { Result } from '../../data-schemas/tables.ts';
import { objectiveWording } from '../../shared/results/objective-wording.ts';
import {
  amount,
  chanceWithError,
  counted,
  figure,
  grouped,
  packageText,
  percent,
  percentRange,
  withError,
} from '../../shared/text/format.ts';
import type { SimulateResult } from '../api/simulate.ts';
import { grid } from './terminal.ts';

// The paragraphs that several commands print.

export function accountView({ rows_read, rows_used, rows_unused }: Account): string {
  const unused = Object.entries(rows_unused).filter(([, rows]) => rows > 0);
  const parts = unused.map(([reason, rows]) => ` + ${grouped(rows, 0)} ${reason.replaceAll('_', ' ')}`);
  return `${counted(rows_read, 'row')} read = ${grouped(rows_used, 0)} used${parts.join('')}`;
}

function labelled(lines: [string, string | false][]): string {
  return lines.flatMap(([label, text]) => (text ? [`  ${label.padEnd(20)}${text}`] : [])).join('\n');
}

type Figures = Omit<SimulateResult, 'matches' | 'rationalities' | 'preferences' | 'warnings' | 'warning_codes'>;

/** A chance with its interval. A run from before there were intervals has only a standard error. */
function chanceView(chance: number, low: number | null, high: number | null, stdError: number | null = 0): string {
  const range = percentRange(low, high);
  return low === null ? chanceWithError(chance, stdError ?? 0) : `${percent(chance)}${range && ` (${range})`}`;
}

export function oddsView(odds: Figures & { goal_met?: boolean | null }, ...more: [string, string | false][]): string {
  const {
    cost,
    hire_probability: hire,
    expected_utility: utility,
    expected_hires: hires,
    goal_probability: goal,
  } = odds;
  const several = hires !== null && (odds.openings ?? 0) > 1;
  const { first_choice: first, first_choice_probability: ofFirst } = odds;
  const reached =
    goal !== null &&
    chanceView(goal, odds.goal_probability_low, odds.goal_probability_high, odds.goal_probability_std_error);
  const hired =
    hire !== null &&
    chanceView(hire, odds.hire_probability_low, odds.hire_probability_high, odds.hire_probability_std_error);
  const won =
    ofFirst !== null && chanceView(ofFirst, odds.first_choice_probability_low, odds.first_choice_probability_high);
  return labelled([
    ['package', packageText(odds.package)],
    [several ? 'cost for one hire' : 'cost', cost !== null && amount(cost)],
    ['expected hires', several && `${figure(hires)} of ${odds.openings}`],
    ['expected total', several && cost !== null && figure(cost * hires)],
    ['our first choice', first !== null && won && `${first}, ${won}`],
    [
      'chance of a hire',
      hired && `${hired}${odds.hire_assumed ? ', assumed: some or all candidates cannot decline' : ''}`,
    ],
    ['expected utility', utility !== null && withError(utility, odds.expected_utility_std_error ?? 0)],
    ['chance of the goal', reached && `${reached}${odds.goal_met === false ? ': NOT MET' : ''}`],
    ...more,
    ['95% intervals cover', odds.intervals_cover ?? false],
  ]);
}

export function recommendationView(row: Result<'recommendations'> & { package: NamedPackage }): string {
  const { label } = objectiveWording(row.objective_type);
  const { key_hire: key, stress_probability: stressed, robust_cost: robust } = row;
  const odds = oddsView(
    row,
    [label ?? '', label !== null && withError(row.objective, row.objective_std_error)],
    ['under stress', stressed !== null && `${key}, ${percent(stressed)}${row.fragile ? ': FRAGILE' : ''}`],
    ['key guess', row.key_guess ?? false],
    [
      'robust package',
      robust !== null &&
        `${row.robust_package}: cost ${amount(robust)}, and ${percent(row.robust_probability ?? 0)} under stress`,
    ],
  );
  return `${odds}\n  ${row.explanation}`;
}

const MATCHES_SHOWN = 30;

/** The target's matches first. */
export function matchesView(matches: Result<'matches'>[], target: string | null, scenarios: number): string {
  const likely = matches.filter(({ probability }) => probability >= 0.001);
  const shown = likely
    .toSorted((a, b) => Number(b.employer === target) - Number(a.employer === target))
    .slice(0, MATCHES_SHOWN);
  const rows = shown.map((match) => [
    match.employer,
    match.candidate_id,
    percent(match.probability),
    figure(match.employer_utility),
  ]);
  const more = matches.length > shown.length ? ` --json lists all ${grouped(matches.length, 0)} pairs.` : '';
  return `${grid(['employer', 'hires', 'chance', 'utility'], rows)}\n\nFrom ${counted(scenarios, 'simulated scenario')}; ± is one standard error.${more}`;
}
