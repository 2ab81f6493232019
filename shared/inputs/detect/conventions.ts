import { currencyNamed, splitCurrency } from '../../formats/tables/currency.ts';
import { readDate } from '../../formats/tables/dates.ts';
import { type Mark, readNumber } from '../../formats/tables/numbers.ts';
import { quote } from '../../text/quote.ts';
import { PAID } from './detectors.ts';
import { columnOf, type Findings, type Placed } from './finding.ts';
import type { Kept } from './kept.ts';
import { localCurrencies } from './locations.ts';
import { bestOf, isDate, isPay } from './matching.ts';
import type { Column } from './profile.ts';

// What the tables leave open one by one, and may settle together: dates, decimal marks and currencies.

const mapped = ({ columns }: Placed): Column[] => [...columns.values()].map(({ column }) => column);

/** The columns of money. A rival's offer may count only as there or not. */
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

/** The mark in 65.000 may part thousands or decimals. It is evident only where another amount shows which. */
function detectDecimalMark(findings: Findings): void {
  const path = ['format', 'decimal'];
  const shown = new Set<Mark>();
  const likely = new Map<Mark, { cell: string; column: Column }>();
  for (const column of findings.of(...PAID).flatMap(amountsOf)) {
    for (const cell of column.values()) {
      const { needs, hints, shows } = readNumber(cell) ?? {};
      if (shows) shown.add(shows);
      if (!needs || (hints && !column.hasThreeDecimals)) continue;
      likely.set(column.hasThreeDecimals ? needs : needs === 'point' ? 'comma' : 'point', { cell, column });
    }
  }
  if (likely.size === 0) return;
  const [[mark, { cell, column }]] = likely;
  const examples = [...likely.values()].map((one) => quote(one.cell)).join(' and ');
  const reading = `${quote(cell)} under ${quote(column.header)} is read ${column.hasThreeDecimals ? 'with three decimals' : 'as thousands'}.`;
  if (likely.size > 1)
    findings.ask(path, `The files have both ${examples}. Save them alike, and write point or comma.`);
  else findings.set(path, mark, shown.size === 1 && shown.has(mark) ? 'evident' : 'guess', reading);
}

/** The currency in a header such as "Salary (EUR)". Other words of three letters, such as "All" and "Top", are codes too. */
export function currencyInHeader({ header }: Column): string | undefined {
  const marks = header.match(/\p{Sc}|(?<!\p{L})(?!ALL|TOP)[A-Z]{3}(?!\p{L})/gu) ?? [];
  return marks.map((mark) => splitCurrency(mark).currency).findLast(Boolean);
}

const isDollar = (mark: string): boolean => /^(USD|CAD|AUD|NZD|SGD|HKD|MXN|TWD|BRL)$/.test(mark);

/** How many amounts of a table carry each code or sign. */
function currenciesIn(placed: Placed): [string, number][] {
  const stated = columnOf(placed, 'currency');
  return (stated ? [stated] : amountsOf(placed)).flatMap((column) => {
    const headed = currencyInHeader(column) ?? '';
    return [...column.counts].flatMap(([cell, count]): [string, number][] => {
      const currency = stated ? currencyNamed(cell) : splitCurrency(cell).currency;
      return currency ? [[currency === '$' && isDollar(headed) ? headed : currency, count]] : [];
    });
  });
}

const isCode = (mark: string): boolean => /^[A-Z]{3}$/.test(mark);

function detectCurrency(findings: Findings, kept: Kept): void {
  const counts = new Map<string, number>();
  const headed = new Map<string, Placed>();
  for (const placed of findings.of(...PAID)) {
    const inCells = currenciesIn(placed);
    for (const [mark, count] of inCells) counts.set(mark, (counts.get(mark) ?? 0) + count);
    for (const mark of amountsOf(placed).flatMap((column) => currencyInHeader(column) ?? [])) {
      if (inCells.length === 0) headed.set(mark, placed);
      else if (isCode(mark) && !counts.has(mark)) counts.set(mark, 0);
    }
  }
  // Where no amount shows its currency, that of a role would be taken for all of them.
  if (counts.size > 0) for (const { value } of localCurrencies(findings)) if (!counts.has(value)) counts.set(value, 0);
  const marks = [...new Set([...counts.keys(), ...headed.keys()])];
  const codeOf = (mark: string): string => (mark === '$' ? 'USD' : mark);
  const codes = [...new Set(marks.map(codeOf))].filter(isCode);
  const stated = kept.at(['currency']);
  const main =
    typeof stated === 'string' && isCode(stated)
      ? stated
      : bestOf(codes, (code) =>
          marks.reduce((sum, mark) => sum + (codeOf(mark) === code ? (counts.get(mark) ?? 0) : 0), 0),
        );
  if (!main) return;
  const otherDollar = marks.find((mark) => isDollar(mark) && mark !== 'USD');
  if (otherDollar && marks.includes('$') && main !== stated) {
    findings.ask(
      ['currency'],
      `Some amounts are in ${otherDollar}, and others have a bare $. Write the code of the bare $, such as USD, and the results will be in it.`,
    );
    for (const code of marks.filter(isCode))
      findings.ask(
        ['exchange_rates', code],
        `Give what one ${code} is worth in the bare $, or 1 if they are the same.`,
      );
    return;
  }
  const foreign = [...headed].find(([mark]) => isCode(codeOf(mark)) && codeOf(mark) !== main);
  if (foreign && main !== stated) {
    findings.ask(
      ['currency'],
      `A header of ${foreign[1].table.name} says ${foreign[0]}, and other amounts are in ${main}. Give that table a currency column, then name your currency here and the others under exchange_rates.`,
    );
    return;
  }
  if (codes.length > 1) findings.set(['currency'], main, 'guess', 'Most amounts are in it.');
  else if (!marks.includes('$')) findings.set(['currency'], main);
  else findings.set(['currency'], main, 'guess', 'The amounts have the sign $, which other dollars have too.');
  // A run reads a bare $ as the workspace's own dollar.
  const isOwnDollar = (code: string): boolean => code === 'USD' && isDollar(main) && !marks.includes('USD');
  for (const code of codes)
    if (code !== main && !isOwnDollar(code))
      findings.ask(['exchange_rates', code], `Give what one ${code} is worth in ${main}.`);
}

export function detectConventions(findings: Findings, kept: Kept): void {
  detectDateOrder(findings);
  detectDecimalMark(findings);
  detectCurrency(findings, kept);
}
