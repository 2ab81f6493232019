import { foldLabel } from '../../text/labels.ts';
import { quote } from '../../text/quote.ts';
import { columnOf, evident, guessed, type Match, type Placed, unusedColumns } from './finding.ts';
import { anywhere, type Concept } from './headers.ts';
import { multipleOf, periodOf } from './periods.ts';
import { type Column, LEAST_RATE } from './profile.ts';

// Finding a column by its header, and comparing the values of two columns.

export type Test = (column: Column) => boolean;

/** No yearly, monthly or daily pay is lower, and no rating or count of openings is higher. */
const LEAST_PAY = 101;

export const isMoney: Test = ({ type, median }) => type === 'number' && median >= LEAST_PAY;

const COUNTS = anywhere(
  'id|code|level|step|point|years|yrs|days|hours|experience|age|score|rating|percent|count|number|headcount|openings',
);
const SAYS_PAY = anywhere(
  'salary|pay|wage|base|hourly|hour|hr|k|000s?|thousands|min\\w*|max\\w*|median|p ?\\d\\d|\\d\\dth',
);

/** Money, or a number small enough to be pay by the hour or in thousands. */
export const isPay: Test = (column) =>
  isMoney(column) ||
  multipleOf(column)?.name === 'lakhs' ||
  (column.type === 'number' &&
    column.median >= LEAST_RATE &&
    !COUNTS.test(column.words) &&
    (SAYS_PAY.test(column.words) || column.values().some((cell) => /\p{Sc}/u.test(cell))));

/** A candidate's current pay is not what they were offered. */
export const isOfferedPay: Test = (column) =>
  isPay(column) && !/\b(current|present|aktuell\w*|actuel)\b/.test(column.words);
export const isNumber: Test = ({ type }) => type === 'number';
export const isDate: Test = ({ type }) => type === 'date';
export const isText: Test = ({ type }) => type === 'text';
export const isLabel: Test = ({ type }) => type === 'text' || type === 'number';

const singular = (words: string): string => words.replace(/ies$/, 'y').replace(/ ?s$/, '');

/** The columns whose headers name a concept, the best first. */
export function matchesOf(
  columns: Column[],
  { sure, likely = [], not, plural }: Concept,
  fits: Test = isLabel,
): Match[] {
  const patterns = [...sure, ...likely];
  const nameOf = (column: Column): string => (plural && isText(column) ? singular(column.words) : column.words);
  return columns
    .filter((column) => !not?.test(column.words) && !not?.test(nameOf(column)) && fits(column))
    .map((column) => ({
      column,
      rank: patterns.findIndex((pattern) => pattern.test(column.words) || pattern.test(nameOf(column))),
    }))
    .filter(({ rank }) => rank >= 0)
    .sort((a, b) => a.rank - b.rank)
    .map(({ column, rank }) => (rank < sure.length ? evident(column) : guessed(column, 'Its header suggests it.')));
}

export function findColumn(columns: Column[], concept: Concept, fits?: Test): Column | undefined {
  return matchesOf(columns, concept, fits)[0]?.column;
}

export const listed = (texts: string[]): string => texts.map(quote).join(', ');

/** Maps one of our columns to the best unused column that names it. A rival as good makes that a guess. */
export function mapByHeader(placed: Placed, ours: string, concept: Concept, fits?: Test): Column | undefined {
  const [best, ...others] = matchesOf(unusedColumns(placed), concept, fits);
  if (!best) return undefined;
  const rivals = others.filter(({ basis }) => basis === best.basis).map(({ column }) => column.header);
  placed.columns.set(ours, rivals.length > 0 ? guessed(best.column, `It might also be ${listed(rivals)}.`) : best);
  return best.column;
}

/** As `mapByHeader`, for pay. Where a table has both, a year's pay goes before an hour's. */
export function mapPay(placed: Placed, ours: string, concept: Concept, fits: Test = isPay): Column | undefined {
  const isYearly: Test = (column) => fits(column) && isMoney(column) && !periodOf(column);
  return mapByHeader(placed, ours, concept, isYearly) ?? mapByHeader(placed, ours, concept, fits);
}

const foldedValues = new WeakMap<Column, Set<string>>();

function valuesOf(column: Column): Set<string> {
  const values = foldedValues.get(column) ?? new Set([...column.counts.keys()].map(foldLabel));
  foldedValues.set(column, values);
  return values;
}

/** The share of one column's distinct values that another column has too. */
export function containment(part: Column, within: Column): number {
  const [values, known] = [valuesOf(part), valuesOf(within)];
  let shared = 0;
  for (const value of values) if (known.has(value)) shared++;
  return shared / Math.max(1, values.size);
}

/** The overlap coefficient: the shared values, as a share of the column that has fewer. */
export const overlap = (a: Column, b: Column): number => Math.max(containment(a, b), containment(b, a));

/** The first of the items with the highest score. */
export function bestOf<T>(items: T[], score: (item: T) => number): T | undefined {
  const scores = items.map(score);
  return items[scores.indexOf(Math.max(...scores))];
}

/** Whether nearly every requisition of a log has one value in a column, as it has for the job's and not the candidate's. */
export function holdsForDecision(log: Placed, { cells }: Column): boolean {
  const decisions = columnOf(log, 'decision_id');
  if (log.kind !== 'logs' || !decisions) return true;
  const first = new Map<string, string>();
  const varying = new Set<string>();
  for (const [row, id] of decisions.cells.entries()) {
    const cell = cells[row].toLowerCase();
    if (cell === '') continue;
    if (!first.has(id)) first.set(id, cell);
    else if (first.get(id) !== cell) varying.add(id);
  }
  return varying.size <= 0.1 * first.size;
}
