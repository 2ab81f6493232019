import type { Manifest } from '../../data-schemas/manifest.ts';
import type { Row, Tables } from '../../data-schemas/tables.ts';
import { describeProblem } from '../errors.ts';
import { objectiveWording } from '../results/objective-wording.ts';
import type { RankedWarning, Wording } from '../results/rank-warnings.ts';
import { counted, figure, grouped, wholePercent } from '../text/format.ts';
import { RANKS } from '../warnings/catalogue/kind.ts';
import { plot } from './charts.ts';
import { type Content, folded, html, list, type Markup, named, panel, table } from './markup.ts';
import type { ListedLine } from './offer-views.ts';
import type { Market } from './role.ts';
import { roleLinks } from './summary.ts';

// The parts of the appendix that are about the warnings and the models.

const SHOWN = { problems: 5, wordings: 20, roles: 12, choosers: 8 };

export function failuresPart({ failed_markets }: Manifest): Content {
  return list(
    'warnings',
    failed_markets.map(
      ({ market, problems }) =>
        html`${named(market)} has no recommendation. ${problems.slice(0, SHOWN.problems).map((one) => html`<br>${describeProblem(one)}`)}`,
    ),
  );
}

const RANK_TITLES = { decision: 'Needs a decision', caution: 'Could move the figures', note: 'Notes' };

export function warningsPart(warnings: RankedWarning[], lines: ListedLine[]): Content {
  const said = ({ text, roles, groups }: Wording): Markup =>
    html`<p>${text} <small>${roleLinks(roles, lines, SHOWN.roles)}${named(groups.join('; '))}</small></p>`;
  const item = ({ headline, wordings }: RankedWarning): Content => [
    headline && html`<b>${headline}</b>`,
    wordings.slice(0, SHOWN.wordings).map(said),
    wordings.length > SHOWN.wordings &&
      html`<p class="note">The workbook has ${grouped(wordings.length - SHOWN.wordings, 0)} more like these.</p>`,
  ];
  return (
    warnings.length > 0 &&
    RANKS.map((rank) => {
      const items = list(`warnings ${rank}s`, warnings.filter((one) => one.rank === rank).map(item));
      return items && html`<h4>${RANK_TITLES[rank]}</h4>${items}`;
    })
  );
}

const twoPlaces = (value: number): string => grouped(Number(value.toFixed(2)), 2);
const range = (low: number, high: number, format = twoPlaces): string => `${format(low)} to ${format(high)}`;

export function acceptancePart(terms: Row<'acceptance_model'>[]): Content {
  return (
    terms.length > 0 &&
    folded(
      `${counted(terms.length, 'term')}, in logits`,
      table(terms, [
        {
          head: 'Term',
          cell: ({ term, label, description }) =>
            html`${term}${label !== null && [' ', named(label)]}<br><small>${description}</small>`,
        },
        { head: 'Estimate', cell: ({ estimate }) => twoPlaces(estimate), figure: true },
        { head: '95% interval', cell: (row) => range(row.estimate_low, row.estimate_high), figure: true },
        { head: 'Offers', cell: ({ offers }) => grouped(offers, 0), figure: true },
      ]),
    )
  );
}

export function backtestPart(rows: Row<'backtest'>[]): Content {
  const against = (model: number, baseline: number): Markup =>
    html`${model.toFixed(3)} <small>against ${baseline.toFixed(3)}</small>`;
  return (
    rows.length > 0 &&
    table(rows, [
      { head: 'Verdict', cell: ({ verdict }) => verdict },
      { head: 'Brier score', cell: (row) => against(row.brier, row.baseline_brier), figure: true },
      { head: 'Log loss', cell: (row) => against(row.log_loss, row.baseline_log_loss), figure: true },
      { head: 'Skill', cell: (row) => wholePercent(row.skill), figure: true },
    ])
  );
}

export function agreementPart(rows: Tables['interviewer_agreement']): Content {
  return (
    rows.length > 0 && [
      html`<p class="note">Agreement is the correlation between two ratings of one finalist, and reliability the same for a finalist’s mean rating. Noise in the ratings is not the manager’s.</p>`,
      table(rows, [
        { head: 'Attribute', cell: ({ attribute }) => named(attribute) },
        { head: 'Finalists', cell: ({ finalists }) => grouped(finalists, 0), figure: true },
        { head: 'Agreement', cell: ({ agreement }) => twoPlaces(agreement), figure: true },
        { head: '95% interval', cell: (row) => range(row.agreement_low, row.agreement_high), figure: true },
        { head: 'Reliability', cell: ({ reliability }) => twoPlaces(reliability), figure: true },
      ]),
    ]
  );
}

/** A search that found its best at once has nothing to draw. */
function convergence({ convergence: history, objective_type }: Market): Content {
  const { axis: name, better } = objectiveWording(objective_type);
  const line = history.flatMap(({ iteration, objective }): [number, number][] =>
    objective === null ? [] : [[iteration, objective]],
  );
  if (new Set(line.map(([, value]) => figure(value))).size < 2) return false;
  const chart = plot({
    description: `The best value found after each of ${counted(history.length, 'iteration')}.`,
    x: { name: 'Iteration', steps: [1] },
    y: { name },
    line,
    stepped: true,
  });
  return panel(
    'How the search settled',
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
function assumptions({ rationalities, target }: Market): Markup {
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
  const shown = kinds.length > SHOWN.choosers ? [...kinds.slice(0, SHOWN.choosers - 1), ...kinds.slice(-1)] : kinds;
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

export function marketsPart(markets: Market[]): Content {
  return (
    markets.length > 0 &&
    markets.map((role) =>
      folded(
        html`<b>${named(role.market)}</b>`,
        html`<p>${role.aim} ${role.explanation}</p>
          <p class="note">From ${counted(role.scenarios, 'simulated scenario')}. ${role.intervals_cover && `The intervals cover ${role.intervals_cover}.`} ${role.key_guess && `The guess that matters most is ${role.key_guess}.`}</p>
          <div class="panels">${assumptions(role)}${convergence(role)}</div>`,
      ),
    )
  );
}
