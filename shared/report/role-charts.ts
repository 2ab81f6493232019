import type { Row } from '../../data-schemas/tables.ts';
import { objectiveWording } from '../results/objective-wording.ts';
import { amount, counted, figure, formatChance, percent, signed } from '../text/format.ts';
import { bar, plot } from './charts.ts';
import { type Content, estimate, folded, html, type Markup, named, panel, table, warningList } from './markup.ts';
import { FEW, oddsFields } from './offers.ts';
import { curvePanel, hiringNote, isRequisition, MOST_CHARTED } from './requisitions.ts';
import { packageLine, type Role } from './role.ts';

const HIRES_SHOWN = 8;

function hires(role: Role): Markup {
  const { matches, target, hire_probability, scenarios } = role;
  const ours = matches.filter(({ employer }) => employer === target);
  const rest = ours.slice(HIRES_SHOWN);
  const rows = table(ours.slice(0, HIRES_SHOWN), [
    { head: 'Candidate', cell: (row) => named(row.candidate_id) },
    {
      head: 'Chance',
      cell: (row) => html`${bar(row.probability)} ${estimate(formatChance(row.probability, row.std_error))}`,
    },
    { head: 'Quality', cell: (row) => figure(row.employer_utility), figure: true },
  ]);
  return panel('Who is likely to be hired', ours.length > 0 && rows, [
    rest.length > 0 &&
      `${counted(rest.length, 'other candidate')}: at most ${percent(rest[0].probability)} each, and all in the table matches. `,
    isRequisition(role)
      ? hiringNote(role)
      : `${hire_probability < 1 ? `Nobody is hired in ${percent(1 - hire_probability)} of` : 'Somebody is hired in all'} ${counted(scenarios, 'scenario')}.`,
  ]);
}

function frontier({ frontier: points, cost, goal_probability }: Role): Markup {
  const chance = goal_probability === null ? 'Chance of a hire' : 'Chance of the goal';
  const line = { steps: true, dots: true };
  const top = Math.ceil(Math.max(1, ...points.map((row) => row.expected_utility)));
  const chart = plot({
    description: `Quality and odds against cost. The recommended package costs ${amount(cost)}.`,
    x: { name: 'Cost of the package' },
    y: [
      { name: 'Expected quality', min: 0, max: top, interval: top / 4 },
      { name: chance, share: true },
    ],
    lines: [
      { ...line, name: 'Expected quality', points: points.map((row) => [row.cost, row.expected_utility]) },
      {
        ...line,
        name: chance,
        right: true,
        points: points.map((row) => [row.cost, row.goal_probability ?? row.hire_probability]),
      },
    ],
    mark: { x: cost, name: 'Recommended' },
  });
  return panel('What more money buys', chart, 'Each point is the best package found at its cost.');
}

function frontierPackages({ frontier: points, frontier_items }: Role): Markup {
  const packageOf = ({ point, recommended }: Row<'frontier'>): Content => [
    packageLine(frontier_items.filter((row) => row.point === point)),
    recommended && ' (recommended)',
  ];
  return folded(
    'The package at each point',
    table(
      points,
      [
        { head: 'Package', cell: packageOf },
        { head: 'Cost', cell: (row) => amount(row.cost), figure: true },
        ...oddsFields(points),
      ],
      (row) => row.recommended,
    ),
  );
}

function whatIfs({ sensitivity, sensitivity_items }: Role): Markup {
  const rows = table(
    sensitivity,
    [
      { head: 'Assumption', cell: (row) => row.description },
      {
        head: 'Best package',
        cell: ({ scenario }) => packageLine(sensitivity_items.filter((row) => row.scenario === scenario)),
      },
      { head: 'Cost', cell: (row) => amount(row.cost), figure: true },
      { head: 'Change', cell: (row) => signed(row.cost_change, amount), figure: true },
      ...oddsFields(sensitivity),
    ],
    (row) => row.kind === 'base',
  );
  const calm = sensitivity.findLast(({ kind, scenario }) => kind === 'noise' && scenario !== 'persistent_errors');
  return panel('What if', rows, [
    'Each row solves the role afresh under its assumption, at that row’s prices. Cost is the whole package’s, for one hire.',
    calm &&
      html` <b>The price of noise:</b> where ${calm.description.toLowerCase()}, the cost changes by
      ${signed(calm.cost_change, amount)} and the quality by ${signed(Number(calm.expected_utility_change.toFixed(3)), figure)}.`,
  ]);
}

function convergence({ convergence: history, objective_type }: Role): Markup {
  const { axis: name, better } = objectiveWording(objective_type);
  const points = history.flatMap(({ iteration, objective }): [number, number][] =>
    objective === null ? [] : [[iteration, objective]],
  );
  const title = 'How the search settled';
  if (points.length === 0) return panel(title, null, 'No package met the goal while the search explored.');
  const chart = plot({
    description: `The best value found after each of ${counted(history.length, 'iteration')}.`,
    x: { name: 'Iteration', whole: true, min: 1, max: Math.max(2, history.length) },
    y: [{ name }],
    lines: [{ name, points, steps: true }],
  });
  return panel(
    title,
    chart,
    `${better} is better. The search then refines its best packages, so the final figure can differ.`,
  );
}

const SOURCES: Record<string, string> = {
  given: 'The market file',
  calibrated: 'The logs',
  assumed_rational: 'Assumed, for want of a log',
};

/** Rivals that choose alike share a row. */
function assumptions({ rationalities, target }: Role): Markup {
  const noise = ({ beta, epsilon }: Row<'rationalities'>): string =>
    epsilon === 1
      ? 'At random'
      : beta + epsilon === 0
        ? 'Always their best'
        : `β\u00a0${figure(beta)}, ε\u00a0${figure(epsilon)}`;
  const alike = new Map<string, { row: Row<'rationalities'>; count: number }>();
  for (const row of rationalities) {
    const side = row.employer === null ? 2 : Number(row.employer !== target);
    const key = `${side} ${noise(row)} ${row.source}`;
    alike.set(key, { row, count: 1 + (alike.get(key)?.count ?? 0) });
  }
  const kinds = [...alike].sort(([a], [b]) => a.charCodeAt(0) - b.charCodeAt(0)).map(([, kind]) => kind);
  const who = ({ row: { employer }, count }: (typeof kinds)[number]): Content => {
    if (employer === null) return 'Candidates, by default';
    return count > 1 ? counted(count, 'rival') : [named(employer), employer === target && ' (us)'];
  };
  const shown = kinds.length > HIRES_SHOWN ? [...kinds.slice(0, HIRES_SHOWN - 1), ...kinds.slice(-1)] : kinds;
  const rows = table(shown, [
    { head: 'Who', cell: who },
    { head: 'Chooses', cell: ({ row }) => noise(row) },
    { head: 'Known from', cell: ({ row }) => SOURCES[row.source] },
  ]);
  return panel('How noisily each side chooses', rows, [
    'The larger β is, the more often a weaker option wins. ε is the share of choices made at random.',
    shown !== kinds && ' The other rivals are in the table rationalities.',
  ]);
}

export function rolesSection(roles: Role[]): Content {
  const few = roles.length <= FEW;
  const charted = roles.length <= MOST_CHARTED;
  const ofRequisition = (role: Role): Content => [
    html`<div class="panels">${[hires(role), charted && curvePanel(role)]}</div>`,
    charted && frontierPackages(role),
  ];
  const ofMarket = (role: Role): Content => html`<div class="panels">${[hires(role), frontier(role)]}</div>
    ${[frontierPackages(role), whatIfs(role)]}
    <div class="panels">${[assumptions(role), convergence(role)]}</div>`;
  return roles.map((role) =>
    folded(
      html`<h3>${named(role.market)}</h3>`,
      html`<div class="role" id="${role.anchor}">
        ${!few && [html`<p class="aim">${role.aim}</p><p>${role.explanation}</p>`, warningList(role.warnings)]}
        ${isRequisition(role) ? ofRequisition(role) : ofMarket(role)}
      </div>`,
      few,
    ),
  );
}
