import type { Row, Tables } from '../../data-schemas/tables.ts';
import { sum } from '../model/numerics/vectors.ts';
import { readableName } from '../results/offer.ts';
import { counted, grouped, wholePercent } from '../text/format.ts';
import { roughMoney } from '../text/money.ts';
import { type Axis, bar, plot, shareAxis } from './charts.ts';
import { followedPart } from './followed.ts';
import { NO_NAMES } from './managers.ts';
import { type Content, html, type Markup, named, panel, table } from './markup.ts';
import { noiseCostRange } from './requisitions.ts';

// What the team's own records say, in plain words.

type Bin = Row<'offer_history'>;

const shareOf = ({ accepted, offers }: Bin): number => accepted / offers;

function binChart(bins: Bin[], x: Axis, place: (bin: Bin) => number): Markup {
  const points = bins.map((bin): [number, number] => [place(bin), shareOf(bin)]);
  return plot({
    description: `The share of offers accepted, by ${x.name.toLowerCase()}: ${bins.map((bin) => wholePercent(shareOf(bin))).join(', ')}.`,
    x,
    y: shareAxis('Offers accepted'),
    line: points,
    dots: points,
    whiskers: bins.map((bin) => ({ x: place(bin), low: bin.accepted_share_low, high: bin.accepted_share_high })),
  });
}

const eachPoint = (bins: Bin[]): string =>
  `Each point has its 95% range. Offers behind each: ${bins.map(({ offers }) => grouped(offers, 0)).join(', ')}.`;

function byPay(bins: Bin[]): Content {
  if (bins.length < 2) return false;
  const [lowest, highest] = [bins[0], bins[bins.length - 1]];
  const at = (bin: Bin): string => `${wholePercent(shareOf(bin))} at about ${wholePercent(bin.pay_ratio ?? 0)}`;
  return panel(
    'Acceptance by pay against market',
    binChart(
      bins,
      { name: 'Salary against market', format: wholePercent, steps: [0.01, 0.02, 0.05] },
      (bin) => bin.pay_ratio ?? 0,
    ),
    `Acceptance was ${at(lowest)} of market, and ${at(highest)}. Sought-after candidates are paid more and decline more, so pay can matter more than this shows. A job with no survey row is set against its band or its usual pay. ${eachPoint(bins)}`,
  );
}

const MS_IN_MONTH = (365.25 / 12) * 24 * 3600 * 1000;
const monthText = (months: number): string => new Date((months + 0.5) * MS_IN_MONTH).toISOString().slice(0, 7);

function overTime(bins: Bin[]): Content {
  if (bins.length < 2) return false;
  const axis = { name: 'Date of the offer', format: monthText, steps: [1, 2, 3, 6, 12, 24, 60] };
  return panel(
    'Acceptance over time',
    binChart(bins, axis, (bin) => Date.parse(bin.middle_at ?? '') / MS_IN_MONTH),
    eachPoint(bins),
  );
}

const REASONS_SHOWN = 8;
const UNNAMED: Record<string, string> = { rare: 'Other reasons', none: 'None recorded' };

function reasons(rows: Row<'decline_reasons'>[]): Content {
  if (rows.length === 0) return false;
  const declined = sum(rows.map(({ offers }) => offers));
  const counts = new Map<Content, number>();
  for (const [k, { kind, reason, offers }] of rows.entries()) {
    const label = reason === null ? UNNAMED[kind] : k < REASONS_SHOWN ? named(reason) : UNNAMED.rare;
    counts.set(label, (counts.get(label) ?? 0) + offers);
  }
  const bars = table(
    [...counts],
    [
      { head: 'Reason', cell: ([label]) => label },
      { head: 'Share', cell: ([, offers]) => html`${bar(offers / declined)} ${wholePercent(offers / declined)}` },
      { head: 'Offers', cell: ([, offers]) => grouped(offers, 0), figure: true },
    ],
  );
  return panel('Why offers were declined', bars, `As recorded for ${counted(declined, 'declined offer')}.`);
}

function usualChange(row: Row<'negotiation'>): string {
  const shares = [row.change_share_p25, row.change_share_p50, row.change_share_p75];
  const amounts = [row.change_p25, row.change_p50, row.change_p75];
  const [low, middle, high] = shares.map((share, k) =>
    share === null ? grouped(amounts[k] ?? 0, 0) : `${(100 * share).toFixed(1)}%`,
  );
  return row.change_p50 === null ? '–' : `${middle} (${low} to ${high})`;
}

function negotiation(rows: Row<'negotiation'>[]): Content {
  const any = rows.find(({ item }) => item === null);
  if (!any) return false;
  const share = (value: number | null): string => (value === null ? '–' : wholePercent(value));
  const items = table(
    rows.filter(({ item, revised }) => item !== null && revised > 0),
    [
      { head: 'Item', cell: ({ item }) => named(readableName(item ?? '')) },
      { head: 'Revised', cell: (row) => share(row.revised_share), figure: true },
      { head: 'Usual change', cell: usualChange, figure: true },
      { head: 'Then accepted', cell: (row) => share(row.accepted_share), figure: true },
    ],
  );
  return panel(
    'How offers were negotiated',
    items,
    `Pay changed after the opening in ${grouped(any.revised, 0)} of ${counted(any.offers, 'offer')}. The usual change is the median, with the middle half in brackets. A dash stands for fewer than five offers. The chances in this report are for an opening offer, with negotiation as usual.`,
  );
}

function forecasts({ backtest, backtest_bins }: Tables): Content {
  const row = backtest.find(({ subject }) => subject === 'acceptance');
  const bins = backtest_bins.filter(({ subject, binned_by }) => subject === 'acceptance' && binned_by === 'chance');
  if (!row || bins.length === 0) return false;
  const from = Math.min(0.5, ...bins.map(({ predicted }) => predicted));
  const near = bins.filter((bin) => bin.predicted >= bin.observed_low && bin.predicted <= bin.observed_high).length;
  const chart = plot({
    description: `Forecast and accepted: ${bins.map((bin) => `${wholePercent(bin.predicted)} and ${wholePercent(bin.observed)}`).join(', ')}.`,
    x: shareAxis('Forecast', from),
    y: shareAxis('Offers accepted', from),
    guide: [
      [from, from],
      [1, 1],
    ],
    dots: bins.map(({ predicted, observed }) => [predicted, observed]),
    whiskers: bins.map((bin) => ({ x: bin.predicted, low: bin.observed_low, high: bin.observed_high })),
  });
  return panel(
    'Forecast against what happened',
    chart,
    `Perfect forecasts lie on the dashed line. It passes within the 95% range of ${near} of the ${counted(bins.length, 'group')} of offers, each forecast from earlier offers alone.`,
  );
}

function managers({ calibrations, recommendations }: Tables, currency: string | null): Content {
  // A log may hold rivals' decisions too.
  const targets = new Set(recommendations.map(({ target }) => target));
  const own = calibrations.filter(({ employer }) => employer === null || targets.has(employer));
  const fits = own.length > 0 ? own : calibrations;
  const decisions = sum(fits.map((fit) => fit.decisions));
  if (decisions === 0) return false;
  const best = sum(fits.map((fit) => fit.decisions * fit.rational_share)) / decisions;
  const priced = recommendations.filter(({ noise_cost }) => noise_cost !== null);
  const saving = sum(priced.map(({ noise_cost, openings }) => (noise_cost ?? 0) * openings));
  const points =
    (100 * sum(priced.map((row) => row.noise_utility_loss ?? 0))) / sum(priced.map((row) => row.expected_hires));
  const spreads = fits.flatMap((fit) =>
    fit.managers_differ && fit.manager_spread !== null ? Math.exp(fit.manager_spread) : [],
  );
  return html`<h3>What managers’ noise costs</h3>
    <p>Managers chose the best-rated finalist in ${wholePercent(best)} of ${counted(decisions, 'decision')}. The rest is called noise here, though a manager may know what the ratings miss.
    ${priced.length > 0 && `Always offering to the best-rated finalist first would raise the average hire’s rating by ${points >= 0.5 ? `about ${counted(Math.round(points), 'point')}` : 'less than 1 point'} in 100 on the open roles.`}
    ${saving > 0 && html`Or it would hire as well as now, with lower offers and more declines, for <b>about ${roughMoney(saving, currency)} a year</b> less${noiseCostRange(priced, currency)}. That is a rough figure, since a small loss in rating takes much pay to make up.`}
    ${spreads.length > 0 ? `Managers differ: where they differ most, a typical one is within ${Math.max(...spreads).toFixed(1)} times the middle one’s noise, either way. ${NO_NAMES}` : fits.some(({ managers_differ }) => managers_differ === false) && 'The records do not show that managers differ in this.'}</p>`;
}

export function historySection(tables: Tables, currency: string | null): Content {
  const bins = (by: string): Bin[] => tables.offer_history.filter(({ binned_by }) => binned_by === by);
  const panels = [
    byPay(bins('pay')),
    overTime(bins('period')),
    forecasts(tables),
    reasons(tables.decline_reasons),
    negotiation(tables.negotiation),
  ];
  const parts = [
    panels.some(Boolean) && html`<div class="panels">${panels}</div>`,
    managers(tables, currency),
    followedPart(tables.advice_outcomes),
  ];
  return parts.some(Boolean) && parts;
}
