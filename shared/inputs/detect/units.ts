import { amount } from '../../text/format.ts';
import { quote } from '../../text/quote.ts';
import { warning } from '../../warnings/warning.ts';
import { isApart } from '../company/pay-units.ts';
import { DETECTORS, PAID } from './detectors.ts';
import { columnOf, type Findings, type Placed } from './finding.ts';
import { bestOf } from './matching.ts';
import { DOUBTFUL_YEARLY, LEAST_YEARLY, multipleOf, periodOf } from './periods.ts';
import type { Column } from './profile.ts';

// The factors that turn each folder's amounts into yearly pay in whole units.

const CHOICES = 'Write 12 for monthly pay, 2080 for hourly pay, 1000 for thousands, or 1 for yearly pay.';

const statedFactor = (column: Column): number => (periodOf(column)?.inYear ?? 1) * (multipleOf(column)?.size ?? 1);

const yearly = (column: Column): number => column.median * statedFactor(column);

/** The columns of a table that hold a job's pay, with the setting of each one's factor. */
function levelsOf(placed: Placed): { column: Column; path: string[] }[] {
  return DETECTORS[placed.kind].pay.flatMap((ours) => {
    const column = ours !== 'reference_pay' && placed.columns.has('paid_per') ? undefined : columnOf(placed, ours);
    const path = placed.kind === 'offers' ? ['offers', 'factors', ours] : [placed.kind, 'factor'];
    return column ? { column, path } : [];
  });
}

/** Writes the factor that a header states, and tells whether it states one. */
function writeStated(findings: Findings, path: string[], column: Column): boolean {
  const [period, factor, header] = [periodOf(column), statedFactor(column), quote(column.header)];
  if (period) findings.set(path, factor, 'guess', `It makes ${header} yearly, at ${period.assumes}.`);
  else if (factor > 1) findings.set(path, factor, 'evident', `${header} is in ${multipleOf(column)?.name}.`);
  return factor > 1;
}

export function detectUnits(findings: Findings): void {
  const leaders = PAID.flatMap((kind) => findings.of(kind).slice(0, 1));
  const levels = leaders.flatMap(levelsOf);
  const highest = bestOf(levels, ({ column }) => yearly(column))?.column;
  for (const { column, path } of levels) {
    if (!highest || writeStated(findings, path, column)) continue;
    const size = `${quote(column.header)} is about ${amount(column.median)}`;
    if (isApart(column.median, yearly(highest)))
      findings.ask(
        path,
        `${size}, and ${quote(highest.header)} makes about ${amount(Math.round(yearly(highest)))} a year. ${CHOICES}`,
      );
    else if (column.median < LEAST_YEARLY) findings.ask(path, `${size}, which is no year's pay. ${CHOICES}`);
    else if (column.median < DOUBTFUL_YEARLY) findings.set(path, 1, 'guess', `${size}, which is low. ${CHOICES}`);
  }
  for (const first of leaders) {
    for (const item of ['bonus', 'equity', 'sign_on']) {
      const column = columnOf(first, item);
      if (column && !/\b(percent|pct)\b/.test(column.words)) writeStated(findings, ['offers', 'factors', item], column);
    }
    const [lead] = levelsOf(first);
    for (const placed of findings.of(first.kind).slice(1)) {
      const [own] = levelsOf(placed);
      if (!own || !lead) continue;
      if (statedFactor(own.column) === statedFactor(lead.column) && !isApart(own.column.median, lead.column.median))
        continue;
      findings.warn(
        placed,
        warning('pay_units_differ_in_folder', { header: own.column.header, other: first.table.name }),
      );
    }
  }
}
