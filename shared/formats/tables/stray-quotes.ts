import { readNumber } from './numbers.ts';
import { RecordScanner } from './records.ts';

// Reads lines whose quotes break the rules, as they do when a program joins fields without escaping them.

export interface Layout {
  delimiter: string;
  /** How many columns the header names. */
  width: number;
  /** The positions of the columns that are read. */
  positions: number[];
}

/**
 * How to take a field that opens with a quote and has single quotes inside: as closed by the first quote before a
 * delimiter, as closed by the first of those that leaves its quotes in pairs, or as plain text.
 */
const READINGS = ['enclosed', 'paired', 'plain'] as const;

function splitLine(line: string, delimiter: string, reading: (typeof READINGS)[number]): string[] {
  const pieces = line.split(delimiter);
  const fields: string[] = [];
  let closable = true;
  for (let from = 0; from < pieces.length; from++) {
    let to = from;
    let field = pieces[from];
    if (closable && field.trimStart().startsWith('"')) {
      let quotes = 0;
      const closes = (at: number): boolean => {
        quotes += pieces[at].split('"').length - 1;
        const end = at === from ? field.trim().slice(1) : pieces[at].trimEnd();
        return /(?<!\\)"$/.test(end) && (reading !== 'paired' || quotes % 2 === 0);
      };
      while (to < pieces.length && !closes(to)) to++;
      closable = to < pieces.length;
      const inner = pieces
        .slice(from, to + 1)
        .join(delimiter)
        .trim()
        .slice(1, -1);
      if (closable && (reading !== 'plain' || !inner.replaceAll('""', '').includes('"'))) {
        field = inner.replace(/["\\]"/g, '"');
        from = to;
      }
    }
    fields.push(field);
  }
  return fields;
}

/** A line's fields, parted in whichever way gives it the header's width. */
export function splitLoosely(line: string, { delimiter, width }: Pick<Layout, 'delimiter' | 'width'>): string[] {
  const sound = new RecordScanner(line, delimiter, true).read(0);
  if (Array.isArray(sound)) return sound;
  const readings = READINGS.map((reading) => splitLine(line, delimiter, reading));
  return readings.find(({ length }) => length === width) ?? readings[0];
}

/** Whether a cell that is read starts or ends with a quote that has no partner, and so would be another id or label. */
export function hasLoneQuote(fields: string[], { positions }: Layout): boolean {
  return positions.some((at) => /^\s*"[^"]*$|^[^"]*"\s*$/.test(fields[at] ?? ''));
}

/**
 * Whether the lines of one record look like rows of their own, as when two stray quotes happen to pair up. A line does if
 * it has the header's width, and numbers where the first line has them.
 */
export function rowLikeness(record: string, layout: Layout): 'all' | 'most' | 'few' {
  const lines = record.split('\n').filter((line) => line.trim() !== '');
  if (!lines.slice(1).some((line) => line.includes(layout.delimiter))) return 'few';
  const [first, ...others] = lines.map((line) => splitLoosely(line, layout));
  const numeric = layout.positions.filter((at) => readNumber(first[at] ?? ''));
  const isRow = (fields: string[]): boolean =>
    fields.length >= layout.width && (numeric.length === 0 || numeric.some((at) => readNumber(fields[at])));
  const rows = others.filter(isRow).length;
  const even = others.every(({ length }) => length === first.length);
  if (rows === others.length && even && isRow(first)) return numeric.length > 0 ? 'all' : 'most';
  // The last line holds the fields after the cell, so it can look like a row in any record.
  const inner = rows - Number(isRow(others[others.length - 1]));
  return inner > 0 && 2 * rows >= others.length ? 'most' : 'few';
}
