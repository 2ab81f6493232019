import { foldName } from '../../text/labels.ts';
import type { Findings, Placed } from './finding.ts';
import type { Column } from './profile.ts';
import { detectScale, rangeOf } from './ratings.ts';

// Which ratings share a scale, and where the settings say so.

/** The rated columns of some tables, by attribute. */
function byAttribute(tables: Placed[]): Column[][] {
  const attributes = new Map<string, Column[]>();
  for (const column of tables.flatMap(({ rated }) => rated)) {
    const name = foldName(column.header);
    attributes.set(name, [...(attributes.get(name) ?? []), column]);
  }
  return [...attributes.values()];
}

/** Nobody may have had a 5 on some attribute, so tops that differ by less than this factor are of one scale. */
const OTHER_SCALE = 1.5;

/** The attributes that are on the same scale as one of them, itself included. */
function peersOf([column]: Column[], attributes: Column[][]): Column[][] {
  const top = (one: Column): number => rangeOf([one])[1];
  return attributes.filter(([other]) =>
    column.type === 'number' && other.type === 'number'
      ? Math.max(top(column) / top(other), top(other) / top(column)) < OTHER_SCALE
      : column.type !== 'number' && other.type !== 'number' && other.values().some((cell) => column.counts.has(cell)),
  );
}

function detectScorecardScales(findings: Findings): void {
  const attributes = byAttribute(findings.of('scorecards'));
  const ratings = findings.columns('rating', 'scorecards');
  for (const [{ header }] of attributes) findings.set(['scorecards', 'attributes'], [header]);
  const shared = ratings.length > 0 || attributes.length === 0 ? [] : peersOf(attributes[0], attributes);
  if (ratings.length + shared.length > 0)
    detectScale(findings, ['scorecards', 'scale'], [...ratings, ...shared.flat()]);
  else if (findings.of('scorecards').length > 0)
    findings.ask(['scorecards', 'columns', 'rating'], 'Name the column that holds the ratings, and give their scale.');
  for (const columns of attributes)
    if (!shared.includes(columns))
      detectScale(findings, ['scales', columns[0].header], peersOf(columns, attributes).flat());
}

function detectLogScales(findings: Findings): void {
  const attributes = byAttribute(findings.of('logs'));
  for (const columns of attributes)
    detectScale(findings, ['scales', columns[0].header], peersOf(columns, attributes).flat());
  for (const [{ header }] of attributes)
    findings.set(
      ['weights', header],
      1,
      'guess',
      'It is taken for a rating that the manager saw, and counts as much as any other.',
    );
}

export function detectScales(findings: Findings): void {
  detectScorecardScales(findings);
  detectLogScales(findings);
}
