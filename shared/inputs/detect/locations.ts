import { currencyNamed, splitCurrency } from '../../formats/tables/currency.ts';
import { readNumber } from '../../formats/tables/numbers.ts';
import { counted } from '../../text/format.ts';
import { foldLabel } from '../../text/labels.ts';
import { quote } from '../../text/quote.ts';
import { columnOf, type Findings, type Placed } from './finding.ts';
import { anywhere, HEADERS } from './headers.ts';
import { bestOf, findColumn, isNumber, isText } from './matching.ts';
import { type Column, MOST } from './profile.ts';

// Each location's currency and week, as the rows of its roles, offers and employees show them.

const WEEKLY_HOURS = {
  sure: [anywhere('weekly hours|(?:hours|hrs) (?:per |a )?(?:week|wk)|(?:standard|contracted) hours|wochenstunden')],
  not: anywhere('overtime|ot|remote'),
};

/** A shorter week is part time, and a longer one is another period's. */
const [SHORTEST_WEEK, LONGEST_WEEK] = [34, 48];
const USUAL_WEEK = 40;

/** What a column says of each row. */
type Reader<T> = { column?: Column; read: (cell: string) => T | undefined };

interface Usual<T> {
  location: string;
  value: T;
  rows: number;
  all: number;
  header: string;
}

/** The commonest value in each location of the roles and the offers, under the roles' spelling where they have one. */
function usualByLocation<T>(findings: Findings, readerOf: (placed: Placed) => Reader<T>): Usual<T>[] {
  const labels = findings.columns('location', 'requisitions', 'offers').flatMap((column) => column.values());
  const spellings = new Map(labels.toReversed().map((label) => [foldLabel(label), label]));
  const tallies = new Map<string, { header: string; counts: Map<T, number> }>();
  for (const placed of findings.of('requisitions', 'offers', 'employees')) {
    const [places, { column, read }] = [columnOf(placed, 'location'), readerOf(placed)];
    if (!places || !column) continue;
    const locations = new Map([...places.counts.keys()].map((label) => [label, spellings.get(foldLabel(label))]));
    for (const [row, cell] of column.cells.entries()) {
      const location = locations.get(places.cells[row]);
      const value = location && cell ? read(cell) : undefined;
      if (!location || value === undefined) continue;
      const tally = tallies.get(location) ?? { header: column.header, counts: new Map<T, number>() };
      tally.counts.set(value, (tally.counts.get(value) ?? 0) + 1);
      tallies.set(location, tally);
    }
  }
  return [...tallies].flatMap(([location, { header, counts }]) => {
    const best = bestOf([...counts], ([, rows]) => rows);
    const all = [...counts.values()].reduce((sum, rows) => sum + rows, 0);
    return best ? { location, value: best[0], rows: best[1], all, header } : [];
  });
}

function currencyReader(placed: Placed): Reader<string> {
  const stated = findColumn(placed.table.columns, HEADERS.currency, isText);
  const codeOf = (mark?: string): string | undefined => (mark && /^[A-Z]{3}$/.test(mark) ? mark : undefined);
  if (stated) return { column: columnOf(placed, 'currency') ?? stated, read: (cell) => codeOf(currencyNamed(cell)) };
  return { column: columnOf(placed, 'salary'), read: (cell) => codeOf(splitCurrency(cell).currency) };
}

function weekReader({ table }: Placed): Reader<number> {
  const read = (cell: string): number | undefined => {
    const hours = readNumber(cell)?.value ?? 0;
    return hours >= SHORTEST_WEEK && hours <= LONGEST_WEEK ? hours : undefined;
  };
  return { column: findColumn(table.columns, WEEKLY_HOURS, isNumber), read };
}

/** The currencies that the locations pay in. */
export const localCurrencies = (findings: Findings): Usual<string>[] => usualByLocation(findings, currencyReader);

export function detectLocations(findings: Findings): void {
  const [currencies, weeks] = [localCurrencies(findings), usualByLocation(findings, weekReader)];
  const main = findings.settings.find(({ path }) => path[0] === 'currency')?.value;
  const found = [
    ...(main && currencies.some(({ value }) => value !== main) ? currencies : []).map((one) => ({
      ...one,
      key: 'currency',
    })),
    ...(weeks.some(({ value }) => value !== USUAL_WEEK) ? weeks : []).map((one) => ({ ...one, key: 'hours_per_week' })),
  ];
  for (const { location, key, value, rows, all, header } of found) {
    const path = ['locations', location, key];
    if (rows >= MOST * all) findings.set(path, value);
    else findings.set(path, value, 'guess', `${quote(header)} says so in ${rows} of ${counted(all, 'row')} there.`);
  }
}
