import type { Manifest } from '../../data-schemas/manifest.ts';
import type { Row } from '../../data-schemas/tables.ts';
import { describeProblem } from '../errors.ts';
import {
  amount,
  counted,
  figure,
  formatChance,
  formatEstimate,
  grouped,
  percent,
  percentRange,
} from '../text/format.ts';
import { type Content, estimate, type Field, html, type Markup, named, table, warningList } from './markup.ts';
import { acceptanceChance, isRequisition, jobLine } from './requisitions.ts';
import { packageLine, type Role, valueText } from './role.ts';

// The top of the report: each role's package, its cost and its odds.

/** Up to this many roles or groups are shown in full. More get a list, and their charts are folded. */
export const FEW = 6;

type Odds = Pick<
  Role,
  | 'cost'
  | 'expected_hires'
  | 'hire_probability'
  | 'hire_probability_std_error'
  | 'expected_utility'
  | 'expected_utility_std_error'
  | 'goal_probability'
  | 'goal_probability_std_error'
> &
  Parameters<typeof acceptanceChance>[0] &
  Partial<Pick<Role, 'goal_met' | 'openings' | `${'hire' | 'goal'}_probability_${'low' | 'high'}` | 'hire_assumed'>>;

/** A chance with its interval, or where it has none, with its simulation error. */
function chanceCell(chance: number, stdError: number, low: number | null = null, high: number | null = null): Markup {
  if (low === null) return estimate(formatChance(chance, stdError));
  const range = percentRange(low, high);
  return html`${percent(chance)}${range && html` <small>(${range})</small>`}`;
}

const hireChance = (odds: Odds): Markup =>
  html`${chanceCell(odds.hire_probability, odds.hire_probability_std_error, odds.hire_probability_low, odds.hire_probability_high)}${odds.hire_assumed && html` <small>assumed</small>`}`;

function firstChoice(role: Role): Content {
  const { first_choice: id, first_choice_probability: chance } = role;
  if (id === null || chance === null) return '–';
  return html`${named(id)}, ${chanceCell(chance, 0, role.first_choice_probability_low, role.first_choice_probability_high)}`;
}

function underStress({ key_hire: id, stress_probability: chance, fragile }: Role): Content {
  if (id === null || chance === null) return '–';
  return html`${named(id)}, ${percent(chance)}${fragile && html` <b class="missed">fragile</b>`}`;
}

/** The odds of some recommendations. A market file's lead with its first choice, and end with the stress test. */
function headlineFields(roles: Role[]): Field<Role>[] {
  return [
    ...(roles.some((role) => role.first_choice !== null) ? [{ head: 'Our first choice', cell: firstChoice }] : []),
    ...oddsFields(roles),
    { head: 'Likeliest hire', cell: likeliest },
    ...(roles.some((role) => role.stress_probability !== null) ? [{ head: 'Under stress', cell: underStress }] : []),
  ];
}

const quality = (odds: Odds): Markup =>
  estimate(formatEstimate(odds.expected_utility, odds.expected_utility_std_error));

function goalChance(odds: Odds): Content {
  const { goal_probability: chance, goal_probability_std_error: error, goal_met } = odds;
  if (chance === null) return '–';
  return html`${chanceCell(chance, error ?? 0, odds.goal_probability_low, odds.goal_probability_high)}${goal_met === false && html` <b class="missed">not&nbsp;met</b>`}`;
}

const HIRES: Field<Odds>[] = [
  {
    head: 'Expected hires',
    cell: ({ expected_hires, openings }) => `${grouped(expected_hires, 2)}${openings ? ` of ${openings}` : ''}`,
    figure: true,
  },
  { head: 'Expected total cost', cell: (odds) => figure(odds.cost * odds.expected_hires), figure: true },
];

/** The columns that give the odds of some packages. */
export function oddsFields(rows: Odds[]): Field<Odds>[] {
  const accepted = (row: Odds): boolean => typeof row.accept_probability === 'number';
  const goals = rows.some((row) => row.goal_probability !== null && !accepted(row));
  const acceptance = (row: Odds): Content =>
    html`${acceptanceChance(row)}${accepted(row) && row.goal_met === false && html` <b class="missed">not&nbsp;met</b>`}`;
  const several = rows.some((row) => (row.openings ?? 1) > 1 || row.expected_hires > row.hire_probability);
  return [
    ...(rows.some(accepted) ? [{ head: 'Chance of acceptance', cell: acceptance, figure: true }] : []),
    ...(several ? HIRES : []),
    { head: 'Chance of a hire', cell: hireChance, figure: true },
    ...(goals ? [{ head: 'Chance of the goal', cell: goalChance, figure: true }] : []),
    { head: 'Expected quality', cell: quality, figure: true },
  ];
}

function likeliest({ matches, target, likeliest_hire, finalists }: Role): Content {
  if (finalists === 0) return 'no finalists yet';
  const match = matches.find(({ employer, candidate_id }) => employer === target && candidate_id === likeliest_hire);
  return match ? html`${named(match.candidate_id)}, ${percent(match.probability)}` : 'nobody';
}

function card(role: Role): Markup {
  const figures = [{ head: 'Cost for one hire', cell: () => amount(role.cost) }, ...headlineFields([role])];
  return html`<article class="card">
    <header><h3>${named(role.market)}${jobLine(role)}</h3><a href="#${role.anchor}">Charts and what-ifs</a></header>
    <p class="aim">${role.aim}</p>
    <ul class="package">${role.package_items.map((one) => html`<li>${named(one.item)} <b>${valueText(one)}</b></li>`)}</ul>
    <dl class="figures">${figures.map(({ head, cell }) => html`<div><dt>${head}</dt><dd>${cell(role)}</dd></div>`)}</dl>
    <p>${role.explanation}</p>
    ${role.intervals_cover && html`<p class="note">The intervals cover ${role.intervals_cover}.${!role.fragile && role.key_guess && ` The guess that matters most is ${role.key_guess}.`}</p>`}
    ${warningList(role.warnings)}
  </article>`;
}

/** Each distinct warning once, with the roles that it is about. */
function sharedWarnings(roles: Role[]): Content {
  const about = new Map<string, Role[]>();
  for (const role of roles) for (const text of role.warnings) if (!about.get(text)?.push(role)) about.set(text, [role]);
  return warningList(
    [...about].map(([text, some]) => {
      const links = some.map((role, k) => html`${k > 0 && ', '}<a href="#${role.anchor}">${named(role.market)}</a>`);
      return html`${text} <span class="roles">${some.length === roles.length ? 'Every role' : links}</span>`;
    }),
  );
}

function list(roles: Role[]): Content {
  const title = ({ anchor, market, warnings }: Role): Markup =>
    html`<a href="#${anchor}">${named(market)}</a>${warnings.length > 0 && html` <a class="flag" href="#warnings">${counted(warnings.length, 'warning')}</a>`}`;
  return [
    table(roles, [
      { head: 'Role', cell: (role) => [title(role), jobLine(role)] },
      { head: 'Package', cell: (role) => packageLine(role.package_items) },
      { head: 'Cost', cell: (role) => amount(role.cost), figure: true },
      ...headlineFields(roles),
    ]),
    html`<div id="warnings">${sharedWarnings(roles)}</div>`,
  ];
}

export function offersSection(
  roles: Role[],
  { warnings, failed_markets }: Manifest,
  fits: Row<'calibrations'>[],
): Content {
  const doubts = fits.flatMap((fit) => fit.warnings).length;
  const failures = failed_markets.map(
    ({ market, problems }) =>
      html`${named(market)} has no recommendation. ${problems.slice(0, 5).map((one) => html`<br>${describeProblem(one)}`)}`,
  );
  return [
    warningList([...failures, ...warnings]),
    roles.length === 0
      ? html`<p>This run has no roles. List the open ones in inputs/requisitions, or add a file to inputs/markets for each.</p>`
      : html`${roles.length > FEW ? list(roles) : roles.map(card)}
        ${roles.some(isRequisition) && html`<p class="note">The chance of acceptance is for a typical finalist, with its 95% interval, from your past offers and qoffer’s prior. A hire comes from offers to one finalist after another. Quality is the hire’s mean rating, from 0 to 1.</p>`}
        ${
          !roles.every(isRequisition) &&
          html`<p class="note">The odds come from simulating each market as its file describes it, so they are only as good as
        its rivals’ offers and its candidates’ weights: 100% means in every simulated scenario. Brackets hold a 95% interval.
        Under stress, others pay 2% more and exact weights are off by 10%. ± is the error of the
        simulation alone, and in a chance it is in percentage points. Quality is our own score for a hire, from 0 to 1.
        It adds up over hires, and a vacancy counts as 0.</p>`
        }`,
    doubts > 0 &&
      html`<p class="note">What the logs say of the managers comes with <a href="#managers">${counted(doubts, 'warning')}</a>.</p>`,
  ];
}
