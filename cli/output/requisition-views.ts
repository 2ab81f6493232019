import type { RunResult } from '../../data-schemas/run-result.ts';
import { amount, chanceWithInterval, counted, itemValue, wholePercent } from '../../shared/text/format.ts';
import { grid } from './terminal.ts';

type Recommendation = RunResult['recommendations'][number];

/** The terminal lists so many requisitions, and names so many beside a warning. */
const MOST = { listed: 50, named: 3 };

function acceptance(row: Recommendation): string {
  const chance = chanceWithInterval(
    row.accept_probability ?? 0,
    row.accept_probability_low,
    row.accept_probability_high,
  );
  return `${chance}${row.goal_met === false ? ' NOT MET' : ''}${row.extrapolated ? ' *' : ''}`;
}

/** A line for each requisition. They all share one goal, one currency and one list of items. */
export function requisitionsView(rows: Recommendation[]): string {
  const [{ aim, currency, package: first }] = rows;
  const items = Object.keys(first);
  const lines = rows
    .slice(0, MOST.listed)
    .map((row) => [
      row.market,
      [row.job_family, row.job_level, row.location].filter((part) => part !== null).join(', '),
      String(row.openings),
      ...items.map((item) => itemValue(row.package[item])),
      row.market_ratio === null ? '-' : wholePercent(row.market_ratio),
      acceptance(row),
    ]);
  const total = rows.reduce((sum, { cost, openings }) => sum + cost * openings, 0);
  return [
    `Offers for ${counted(rows.length, 'requisition')}${currency ? `, in ${currency}` : ''}`,
    aim,
    grid(['requisition', 'job', 'openings', ...items, 'of market', 'accepted (95% interval)'], lines),
    rows.length > MOST.listed && `and ${amount(rows.length - MOST.listed)} more, in the table recommendations.`,
    rows.some(({ extrapolated }) => extrapolated) && '* No past offer paid like this, relative to reference pay.',
    `With every opening filled, the packages cost ${amount(Math.round(total))} a year.`,
  ]
    .filter(Boolean)
    .join('\n');
}

/** Each distinct warning once, with the requisitions that it is about. */
export function mergedWarnings(rows: Recommendation[]): string[] {
  const about = new Map<string, string[]>();
  for (const { market, warnings } of rows)
    for (const warning of warnings) if (!about.get(warning)?.push(market)) about.set(warning, [market]);
  return [...about].map(([warning, ids]) => {
    if (ids.length > 1 && ids.length === rows.length) return `every requisition: ${warning}`;
    const more = ids.length > MOST.named ? ` and ${amount(ids.length - MOST.named)} more` : '';
    return `${ids.slice(0, MOST.named).join(', ')}${more}: ${warning}`;
  });
}
