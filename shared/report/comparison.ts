import type { ComparisonWording } from '../../data-schemas/run-result.ts';
import type { Tables } from '../../data-schemas/tables.ts';
import { declinesText } from '../results/comparison-wording.ts';
import type { FirstPage } from '../results/first-page.ts';
import { percent, signed } from '../text/format.ts';
import { money, roughMoney, shortMoney } from '../text/money.ts';
import { plot } from './charts.ts';
import { AS_RUN, type Content, html, type Markup, panel, table } from './markup.ts';

// The answer for finance: the advice against the usual offers, and what another level of pay would buy.

export function comparisonBox({ verdict, reason, heads, rows, assumptions }: ComparisonWording): Markup {
  return html`<div id="comparison">
    ${AS_RUN}
    <p class="verdict">${verdict}</p>
    <p>${reason}</p>
    ${table(
      rows,
      heads.map((head, k) => ({ head, cell: (row) => row[k], figure: k > 0 })),
    )}
    <p class="note">${assumptions}</p>
  </div>`;
}

export function spendSection(tables: Tables, { comparison, currency }: FirstPage): Content {
  const { spend_frontier: levels, advice_comparison } = tables;
  if (!comparison || comparison.outcome === 'no_offers') return false;
  if (levels.length === 0 && tables.runs[0].warning_codes.includes('jobs_sampled'))
    return html`<p>There are too many open jobs to work out other levels of pay. ${comparison.delay}</p>`;
  if (comparison.margin === null) return html`<p>No other level of pay is open to these roles. ${comparison.delay}</p>`;
  const [row] = advice_comparison;
  const [, usual, advised] = comparison.heads;
  const chart = plot({
    description: `The declines expected against the yearly cost of the open roles. ${comparison.margin}`,
    x: { name: 'Cost a year', format: (cost) => shortMoney(cost, currency) },
    y: { name: 'Declines expected' },
    line: levels.map((level) => [level.cost, level.expected_declines]),
    band: levels.map((level) => ({
      x: level.cost,
      low: level.expected_declines_low,
      high: level.expected_declines_high,
    })),
    marks: [
      { at: [row.cost, row.expected_declines], name: advised },
      { at: [row.usual_cost, row.usual_declines], name: `${usual} today`, trial: true },
    ],
  });
  const steps = table(
    levels,
    [
      { head: 'Level of pay', cell: ({ spend }) => (spend === 0 ? 'As today' : signed(spend, percent)) },
      { head: 'Cost a year', cell: ({ cost }) => money(Math.round(cost), currency), figure: true },
      { head: 'Declines', cell: (level) => declinesText(level.expected_declines), figure: true },
      {
        head: 'Cost of each decline avoided',
        cell: ({ cost_per_decline_avoided: cost }) => (cost === null ? '–' : roughMoney(cost, currency)),
        figure: true,
      },
    ],
    ({ spend }) => spend === 0,
  );
  return html`<p>${comparison.margin} ${comparison.delay}</p>
    <div class="panels">${[
      panel(
        'Declines against cost',
        chart,
        'The line has the best use of each level of pay, before any budget. The shading is the 95% range. The effect of pay is partly assumed.',
      ),
      panel(
        'Step by step',
        steps,
        'A level of pay holds over all the jobs that you hire for, so the open roles may cost more or less than usual at today’s. The last column is yearly, and against the row above.',
      ),
    ]}</div>`;
}
