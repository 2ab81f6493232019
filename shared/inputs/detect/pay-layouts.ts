import { quote } from '../../text/quote.ts';
import { warning } from '../../warnings/warning.ts';
import { columnOf, type Findings, type Placed, unusedColumns } from './finding.ts';
import { HEADERS } from './headers.ts';
import { findColumn, isPay, matchesOf } from './matching.ts';
import { type Column, wordsOf } from './profile.ts';

// Pay that is laid out in a way which no mapping reads rightly.

const PARTS = [
  ['location', 'location'],
  ['job_level', 'level'],
];

/** With a median for each location side by side, one location's would be taken for all. */
function checkSideBySide(placed: Placed, ours: 'p50' | 'min', findings: Findings): void {
  const column = columnOf(placed, ours);
  if (!column) return;
  const rivals = matchesOf(unusedColumns(placed), HEADERS[ours], isPay).map((match) => match.column);
  for (const [part, name] of PARTS) {
    if (placed.columns.has(part)) continue;
    const labels = findings.tables.flatMap((other) => columnOf(other, part)?.values() ?? []).map(wordsOf);
    const labelIn = ({ words }: Column): string | undefined =>
      labels.find((label) => label && ` ${words} `.includes(` ${label} `));
    const rival = rivals.find((other) => labelIn(other) !== labelIn(column));
    if (!rival) continue;
    findings.ask(
      [placed.kind, 'columns', part],
      `${quote(column.header)} and ${quote(rival.header)} are each for one ${name}. Give ${placed.table.name} a row for each ${name}, and name that column here. If you remove this line, the first holds for all.`,
    );
    return;
  }
}

export function checkPayLayouts(findings: Findings): void {
  for (const survey of findings.of('benchmarks').slice(0, 1)) checkSideBySide(survey, 'p50', findings);
  for (const bands of findings.of('bands').slice(0, 1)) checkSideBySide(bands, 'min', findings);
  for (const roles of findings.of('requisitions')) {
    const limit = findColumn(unusedColumns(roles), { sure: HEADERS.max.sure }, isPay);
    if (limit) findings.warn(roles, warning('role_pay_limit_not_read', { header: limit.header }));
  }
}
