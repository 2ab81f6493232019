import type { Row, Tables } from '../../data-schemas/tables.ts';
import { wilsonInterval } from '../model/numerics/wilson-interval.ts';
import { describeSpread } from '../results/manager-rows.ts';
import { ofGroup } from '../results/same-group.ts';
import { figure, grouped, wholePercent } from '../text/format.ts';
import { bar, plot, shareAxis } from './charts.ts';
import { type Content, folded, html, type Markup, named, panel, table } from './markup.ts';

type Fit = Row<'calibrations'>;

const [GROUPS_CHARTED, RANKS_SHOWN] = [40, 6];

export const NO_NAMES =
  'This report names no manager, on purpose. Your analyst has the names, in the table manager_calibrations.';

export function groupTitle({ employer, job_level }: Fit): Content {
  if (employer === null && job_level === null) return 'All decisions';
  return [employer && named(employer), employer && job_level && ', ', job_level && named(job_level)];
}

/** The intervals of β support no more digits. */
const roughly = (beta: number): string => figure(Number(beta.toPrecision(2)));

export const noiseNow = ({ model, model_beta }: Fit): string =>
  model === 'random' ? 'at random' : roughly(model_beta);

function finding({ model, model_from, alpha, beta }: Fit): string {
  if (model_from !== 'own') return 'Too few decisions, so a pooled fit is used';
  if (model === 'learning') return alpha > beta ? 'Improving with experience' : 'Noisier with experience';
  return model === 'random' ? 'Cannot be told from chance' : 'No sign of change';
}

function curve(fit: Fit, rows: Row<'beta_curve'>[]): Markup {
  const band = rows.flatMap(({ round, beta_low: low, beta_high: high }) =>
    low === null || high === null ? [] : [{ x: round, low, high }],
  );
  // A band that the log cannot bound would flatten the curve to nothing.
  const cap = 2 * Math.max(...rows.map(({ beta }) => beta));
  const cut = band.some(({ high }) => high > cap);
  const top = Number(cap.toPrecision(1));
  const chart = plot({
    description: `Noise by round, from ${figure(rows[0].beta)} to ${figure(fit.next_beta)}.`,
    x: { name: 'Round of experience', steps: [1] },
    y: { name: 'Noise, β', include: [0] },
    line: rows.map(({ round, beta }) => [round, beta]),
    band: cut ? band.map(({ x, low, high }) => ({ x, low: Math.min(top, low), high: Math.min(top, high) })) : band,
  });
  return panel('Noise by experience', chart, [
    'Lower is more consistent. ',
    band.length > 0 && `The band is the 95% interval${cut ? ', cut off at the top' : ''}. `,
  ]);
}

function bestPicks(fit: Fit, rows: Row<'choice_periods'>[]): Markup {
  const points = rows.map((row): [number, number] => [(row.first_round + row.last_round) / 2, row.rational_share]);
  const chart = plot({
    description: `The share of best picks by round. Over all rounds it is ${wholePercent(fit.rational_share)}.`,
    x: { name: 'Round of experience', steps: [1], include: [rows[0].first_round, fit.next_round] },
    y: shareAxis('Picked the best', 0),
    line: points,
    dots: points,
    whiskers: rows.map((row, k) => ({ x: points[k][0], ...wilsonInterval(row.rational_share, row.decisions) })),
  });
  const counts = rows.map(({ decisions }) => grouped(decisions, 0)).join(', ');
  return panel('Best picks, as observed', chart, `Each point has its 95% interval. Decisions behind each: ${counts}.`);
}

function ranks(rows: Row<'chosen_ranks'>[]): Markup {
  const shown = rows.slice(0, RANKS_SHOWN).map(({ rank, share }) => ({ label: `${rank}`, share }));
  const rest = rows.slice(RANKS_SHOWN).reduce((sum, { share }) => sum + share, 0);
  if (rest > 0) shown.push({ label: 'lower', share: rest });
  const bars = table(shown, [
    { head: 'Rank', cell: ({ label }) => label },
    { head: 'Share of decisions', cell: ({ share }) => html`${bar(share)} ${wholePercent(share)}` },
  ]);
  return panel('Rank of the chosen', bars, 'Rank 1 is the finalist with the best score.');
}

export function managersSection({ calibrations, beta_curve, choice_periods, chosen_ranks }: Tables): Content {
  const charted = new Set(calibrations.toSorted((a, b) => b.decisions - a.decisions).slice(0, GROUPS_CHARTED));
  const interval = ({ model_beta_low: low, model_beta_high: high }: Fit): string =>
    low === null || high === null ? '–' : `${roughly(low)} to ${roughly(high)}`;
  const charts = (fit: Fit): Markup => {
    const panels = [
      fit.model === 'learning' && fit.model_from === 'own' && curve(fit, ofGroup(beta_curve, fit)),
      bestPicks(fit, ofGroup(choice_periods, fit)),
      ranks(ofGroup(chosen_ranks, fit)),
    ];
    return folded(
      html`<b>${groupTitle(fit)}</b>`,
      html`<p>${describeSpread(fit)} ${fit.managers_differ && NO_NAMES}</p><div class="panels">${panels}</div>`,
    );
  };
  return html`<p class="note">“Best” is by the team’s own scores, which may themselves be wrong. β is the noise: of two
    finalists whose scores differ by β, the better is picked about 73% of the time. A round is one decision by one manager.
    On the learning curve, β starts at α and tends to β∞ at the rate δ. ε is the share of choices made at random.</p>
    ${table(calibrations, [
      { head: 'Group', cell: groupTitle },
      { head: 'Finding', cell: finding },
      { head: 'Decisions', cell: (fit) => grouped(fit.decisions, 0), figure: true },
      { head: 'Picked the best', cell: (fit) => wholePercent(fit.rational_share), figure: true },
      { head: 'Noise now, β', cell: noiseNow, figure: true },
      { head: '95% interval', cell: interval, figure: true },
    ])}
    ${charted.size < calibrations.length && html`<p class="note">The ${`${GROUPS_CHARTED}`} largest groups have charts.</p>`}
    ${calibrations.filter((fit) => charted.has(fit)).map(charts)}`;
}
