import type { Source } from '../../formats/source.ts';
import { readDate } from '../../formats/tables/dates.ts';
import { meansMissing, readFlag, readNumber } from '../../formats/tables/numbers.ts';
import { previewTable } from '../../formats/tables/preview.ts';
import { areProtectedValues, namesPayHistory, protectedAttributeIn } from '../vocabulary/protected-attributes.ts';
import { isHourly } from './periods.ts';

/** Enough rows to meet the rare statuses, and few enough to hold as text. */
export const ROWS_SEEN = 200_000;

/** A column is judged by this many of its distinct values. */
const VALUES_JUDGED = 2000;

/** The share of a column that makes it one of numbers, dates or flags. The rest may be typing errors. */
export const MOST = 0.9;

/** No band's top is this many times its bottom. */
const WIDEST_RANGE = 5;

/** Text as lower-case words without accents or punctuation, so that "hiringManager_ID" is "hiring manager id". */
export function wordsOf(text: string): string {
  return text
    .slice(0, 200)
    .replace(/(?<=\p{Ll})(?=\p{Lu})/gu, ' ')
    .normalize('NFKD')
    .toLowerCase()
    .replace(/\p{M}|['’]/gu, '')
    .replaceAll('ß', 'ss')
    .replaceAll('%', ' percent ')
    .replaceAll('#', ' number ')
    .replace(/[^\p{L}\p{N}]+/gu, ' ')
    .trim();
}

/** A cell's number, with 65.000 and 65,000 both taken for thousands. */
export function numberOf(cell: string): number | undefined {
  const reading = readNumber(cell);
  return reading && (reading.needs ? Math.round(reading.value * 1000) : reading.value);
}

/** The upper of the two middle values where there are two, and NaN where there are none. */
export const middleOf = (values: number[]): number =>
  Float64Array.from(values).sort()[values.length >> 1] ?? Number.NaN;

/** 20260131, or the seconds or milliseconds since 1970. Only a header tells these from an id or an amount. */
const DATE_IN_DIGITS = /^(?:(?:19|20)\d{6}|1\d{9}(?:\d{3})?)$/;
const SAYS_DATE =
  /\b(?:date|dt|\w*datum|fecha|time\w*|as of|effective)\b|\b(?:at|sent|opened|posted|created|closed|(?:sent|\w+ed) on)$/;

function isDate(cell: string, words: string): boolean {
  const { dmy, mdy } = readDate(cell);
  const mayBe = DATE_IN_DIGITS.test(cell) ? SAYS_DATE.test(words) : /\d\D+\d/.test(cell) && !readNumber(cell);
  return mayBe && !(Number.isNaN(dmy) && Number.isNaN(mdy));
}

/** The two ends of a range in one cell, such as "£40,000 - £55,000". */
export function endsOf(cell: string): [string, string] | undefined {
  const ends = cell.split(/\s*[-–—]\s*|\s+to\s+/);
  if (ends.length !== 2) return undefined;
  const [low, high] = ends.map((end) => numberOf(end) ?? Number.NaN);
  // In "40-55k" the first end lacks its unit.
  return low > 0 && low <= high && high <= WIDEST_RANGE * low ? [ends[0], ends[1]] : undefined;
}

/** An hour's pay is seldom lower, and a rating or a step on a scale seldom higher. */
export const LEAST_RATE = 7;

/** Other cells may show the decimal mark. Failing that, hourly pay is not in thousands. */
function hasThreeDecimals(column: Column): boolean {
  const numbers = column.values().flatMap((cell) => readNumber(cell) ?? []);
  const doubtful = numbers.filter(({ needs }) => needs);
  if (doubtful.length === 0) return false;
  const shown = numbers.find(({ shows }) => shows)?.shows;
  if (shown) return shown === doubtful[0].needs;
  return isHourly(column) && middleOf(doubtful.map(({ value }) => value)) >= LEAST_RATE;
}

/** One column of an export, and what its values look like. */
export class Column {
  readonly header: string;
  readonly words: string;
  readonly position: number;
  /** A missing value is empty. */
  readonly cells: string[];
  /** How often each value occurs. */
  readonly counts = new Map<string, number>();
  readonly filled: number;
  readonly type: 'empty' | 'date' | 'number' | 'flag' | 'text';
  /** Of its distinct numbers. */
  readonly median: number;
  /** Whether the mark in a number such as 22.837 is likelier a decimal mark here than a thousands mark. */
  readonly hasThreeDecimals: boolean;

  /** For a column that stands for one end of the ranges at its position. */
  readonly end?: number;

  constructor(header: string, position: number, cells: string[], end?: number) {
    this.end = end;
    this.position = position;
    this.header = header;
    this.words = wordsOf(header);
    this.cells = cells.map((cell) => (meansMissing(cell) ? '' : cell));
    for (const cell of this.cells) if (cell) this.counts.set(cell, (this.counts.get(cell) ?? 0) + 1);
    this.filled = this.cells.filter(Boolean).length;
    if (this.filled === 0) this.type = 'empty';
    else if (this.share((cell) => isDate(cell, this.words)) >= MOST) this.type = 'date';
    else if (this.share((cell) => readNumber(cell) !== undefined) >= MOST) this.type = 'number';
    else this.type = this.share((cell) => readFlag(cell) !== undefined) >= MOST ? 'flag' : 'text';
    this.hasThreeDecimals = this.type === 'number' && hasThreeDecimals(this);
    const read = this.hasThreeDecimals ? (cell: string) => readNumber(cell)?.value : numberOf;
    this.median = middleOf(this.values().flatMap((cell) => read(cell) ?? []));
  }

  /** Its first distinct values. */
  values(): string[] {
    return [...this.counts.keys()].slice(0, VALUES_JUDGED);
  }

  /** The share of its filled cells that pass a test. */
  share(passes: (cell: string) => boolean): number {
    let [passed, all] = [0, 0];
    for (const cell of this.values()) {
      const count = this.counts.get(cell) ?? 0;
      all += count;
      if (passes(cell)) passed += count;
    }
    return all > 0 ? passed / all : 0;
  }

  /** Whether nearly every filled cell differs from the others. */
  get unique(): boolean {
    return this.counts.size >= MOST * this.filled;
  }
}

/** A table that the user exported: a file, or one sheet of a workbook. */
export interface Export {
  source: Source;
  /** Null unless the workbook has several. */
  sheet: string | null;
  /** What to call it in messages. */
  name: string;
  hidden: boolean;
  rows: number;
  columns: Column[];
  /** The headers of the columns that no step of the detection may see, and so none can map. */
  withheld: string[];
}

function withhold(table: Export, isBarred: (column: Column) => boolean): Export {
  const barred = table.columns.filter(isBarred);
  if (barred.length === 0) return table;
  const columns = table.columns.filter((column) => !barred.includes(column));
  return { ...table, columns, withheld: [...table.withheld, ...barred.map(({ header }) => header)] };
}

export const withoutPayHistory = (table: Export): Export => withhold(table, ({ header }) => namesPayHistory(header));

const isProtected = (column: Column): boolean =>
  protectedAttributeIn(column.header) !== undefined || areProtectedValues(column.values());

/** A column of pay ranges is followed by one for each end. */
function withEnds(column: Column): Column[] {
  const { header, words, position, cells } = column;
  const isRange = column.type === 'text' && /\b(range|band|scale)\b/.test(words) && !/\b(age|expect\w*)\b/.test(words);
  if (!isRange || column.share((cell) => endsOf(cell) !== undefined) < MOST) return [column];
  const ends = ['min', 'max'].map(
    (name, end) =>
      new Column(
        `${header} ${name}`,
        position,
        cells.map((cell) => endsOf(cell)?.[end] ?? cell),
        end,
      ),
  );
  return [column, ...ends];
}

export async function profileTables(source: Source): Promise<Export[]> {
  const previews = await previewTable(source, ROWS_SEEN);
  return previews.map(({ sheet, hidden, headers, rows }) => {
    const cellsAt = (at: number): string[] => rows.map((row) => row[at]);
    const several = previews.length > 1;
    const table = {
      source,
      sheet: several ? sheet : null,
      name: several ? `${source.name}, sheet ${sheet}` : source.name,
      hidden,
      rows: rows.length,
      columns: headers.flatMap((header, at) => (header === '' ? [] : withEnds(new Column(header, at, cellsAt(at))))),
      withheld: [],
    };
    return withhold(table, isProtected);
  });
}

/** The rows of a table that have a value in one of its columns. */
export function rowsWith(table: Export, { cells, filled }: Column): Export {
  const columns = table.columns.map(
    (column) =>
      new Column(
        column.header,
        column.position,
        column.cells.filter((_, row) => cells[row] !== ''),
        column.end,
      ),
  );
  return { ...table, rows: filled, columns };
}
