import { splitCurrency } from '../../formats/tables/currency.ts';
import { readDate } from '../../formats/tables/dates.ts';
import { readNumber } from '../../formats/tables/numbers.ts';
import { quote } from '../../text/quote.ts';
import { PAID } from './detectors.ts';
import { columnOf, type Findings, type Placed } from './finding.ts';
import { bestOf, isDate, isPay } from './matching.ts';
import type { Column } from './profile.ts';

// What the tables leave open one by one, and may settle together: dates, decimal marks and currencies.

const mapped = ({ columns }: Placed): Column[] => [...columns.values()].map(({ column }) => column);

/** The columns of money. A rival's offer counts only as there or not. */
const amountsOf = (placed: Placed): Column[] =>
  mapped(placed).filter(
    (column) =>
      isPay(column) &&
      ![
        'decision_id',
        'candidate_id',
        'application_id',
        'requisition_id',
        'job_level',
        'job_family',
        'location',
        'as_of',
        'paid_fte',
        'competing_offer',
      ].some((ours) => columnOf(placed, ours) === column),
  );

function ordersShown(column: Column): Set<'dmy' | 'mdy' | 'open'> {
  const readings = column
    .values()
    .filter((cell) => !/\d\.\s?\d\d?\./.test(cell))
    .map(readDate);
  return new Set(
    readings.flatMap(({ dmy, mdy }) =>
      Object.is(dmy, mdy) ? [] : Number.isNaN(mdy) ? 'dmy' : Number.isNaN(dmy) ? 'mdy' : 'open',
    ),
  );
}

function detectDateOrder(findings: Findings): void {
  const doubtful = findings.tables
    .flatMap(mapped)
    .filter(isDate)
    .find((column) => [...ordersShown(column)].join() === 'open');
  if (!doubtful) return;
  const dates = findings.tables.flatMap(({ table }) => table.columns).filter(isDate);
  const shown = new Set(dates.flatMap((column) => [...ordersShown(column)]).filter((order) => order !== 'open'));
  const doubt = `${quote(doubtful.header)} does not show whether the day or the month comes first.`;
  if (shown.size === 1) findings.set(['format', 'date_order'], [...shown][0], 'guess', `${doubt} Other columns do.`);
  else findings.ask(['format', 'date_order'], `${doubt} Write dmy or mdy.`);
}

/** Nobody is paid 65.000 in the sense of 65, so the mark in such an amount parts thousands. */
function detectDecimalMark(findings: Findings): void {
  const cells = findings
    .of(...PAID)
    .flatMap(amountsOf)
    .flatMap((column) => column.values());
  const doubts = new Map(
    cells.flatMap((cell) => {
      const { needs, hints } = readNumber(cell) ?? {};
      return needs && !hints ? [[needs, cell] as const] : [];
    }),
  );
  if (doubts.size > 1)
    findings.ask(
      ['format', 'decimal'],
      `The files have both ${[...doubts.values()].map(quote).join(' and ')}. Save them alike, and write point or comma.`,
    );
  else
    for (const [mark, cell] of doubts)
      findings.set(
        ['format', 'decimal'],
        mark === 'point' ? 'comma' : 'point',
        'evident',
        `Pay such as ${quote(cell)} is in thousands.`,
      );
}

/** The currency in a header such as "Salary (EUR)". Other words of three letters, such as "All" and "Top", are codes too. */
function currencyInHeader({ header }: Column): string | undefined {
  const marks = header.match(/\p{Sc}|(?<!\p{L})(?!ALL|TOP)[A-Z]{3}(?!\p{L})/gu) ?? [];
  return marks.map((mark) => splitCurrency(mark).currency).findLast(Boolean);
}

/** How many amounts of a table carry each code or sign. */
function currenciesIn(placed: Placed): [string, number][] {
  const stated = columnOf(placed, 'currency');
  return (stated ? [stated] : amountsOf(placed)).flatMap(({ counts }) =>
    [...counts].flatMap(([cell, count]): [string, number][] => {
      const { currency } = splitCurrency(cell);
      return currency ? [[currency, count]] : [];
    }),
  );
}

const isCode = (mark: string): boolean => /^[A-Z]{3}$/.test(mark);

function detectCurrency(findings: Findings): void {
  const counts = new Map<string, number>();
  const headed = new Map<string, Placed>();
  for (const placed of findings.of(...PAID)) {
    const inCells = currenciesIn(placed);
    for (const [mark, count] of inCells) counts.set(mark, (counts.get(mark) ?? 0) + count);
    if (inCells.length === 0)
      for (const mark of amountsOf(placed).flatMap((column) => currencyInHeader(column) ?? []))
        headed.set(mark, placed);
  }
  const marks = [...new Set([...counts.keys(), ...headed.keys()])];
  // A bare dollar sign is that of a dollar that the files name, and else most likely the US dollar.
  const dollars = marks.find((mark) => /^(USD|CAD|AUD|NZD|SGD|HKD|MXN)$/.test(mark)) ?? 'USD';
  const codeOf = (mark: string): string => (mark === '$' ? dollars : mark);
  const codes = [...new Set(marks.map(codeOf))].filter(isCode);
  const main = bestOf(codes, (code) =>
    marks.reduce((sum, mark) => sum + (codeOf(mark) === code ? (counts.get(mark) ?? 0) : 0), 0),
  );
  if (!main) return;
  const foreign = [...headed].find(([mark]) => isCode(codeOf(mark)) && codeOf(mark) !== main);
  if (foreign) {
    findings.ask(
      ['currency'],
      `A header of ${foreign[1].table.name} says ${foreign[0]}, and other amounts are in ${main}. Give that table a currency column, then name your currency here and the others under exchange_rates.`,
    );
    return;
  }
  if (codes.length > 1) findings.set(['currency'], main, 'guess', 'Most amounts are in it.');
  else if (marks.includes(main)) findings.set(['currency'], main);
  else findings.set(['currency'], main, 'guess', 'The amounts have the sign $, which other dollars have too.');
  for (const code of codes)
    if (code !== main) findings.ask(['exchange_rates', code], `Give what one ${code} is worth in ${main}.`);
}

export function detectConventions(findings: Findings): void {
  detectDateOrder(findings);
  detectDecimalMark(findings);
  detectCurrency(findings);
}
