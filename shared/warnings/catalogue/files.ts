import { counted, percent } from '../../text/format.ts';
import { quote } from '../../text/quote.ts';
import { caution, note } from './kind.ts';

// Warnings about a file as a table, whatever it holds. Most sentences continue from the file's name.

/** How many lines something was found on, and the first few of them. */
export interface FoundLines {
  count: number;
  first: number[];
}

function onLines({ count, first }: FoundLines): string {
  const listed = `${first.join(', ')}${count > first.length ? ', …' : ''}`;
  return count === 1 ? `(line ${listed})` : `(${count} lines: ${listed})`;
}

export interface Disagreement {
  count: number;
  noun: 'decision' | 'offer' | 'job';
  line: number;
  later: { file: string; line: number };
}

export interface SetAside {
  bad: number;
  rows: number;
  share: number;
}

export const describeSetAside = ({ bad, rows, share }: SetAside): string =>
  `${counted(bad, 'bad row')} set aside ${counted(rows, 'row')}, ${percent(share)} of all`;

/** Where the rows come from, and whether the table rejected_rows lists them. */
export interface RowsFrom {
  folder?: string;
  listed?: boolean;
}

const QUOTES = 'Stray quotes leave it in doubt how some rows should be read.';
const HIDDEN = 'A workbook has hidden rows or sheets.';
const TIDIED = 'Parts of a table were tidied.';

export const FILES_WARNINGS = {
  rows_set_aside: caution(
    'Some rows of the inputs were faulty, and were set aside.',
    ({ folder, listed, ...counts }: SetAside & RowsFrom) =>
      `${folder ? `In ${folder}, ` : ''}${describeSetAside(counts)}.${listed ? ' See rejected_rows.' : ''}`,
  ),
  no_rows: caution('A table is empty.', () => 'has no rows under its header.'),
  files_disagree: caution(
    'Two files disagree, and the later one was used.',
    ({ count, noun, line, later }: Disagreement) =>
      `disagrees with a later file on ${counted(count, noun)}, and the later file wins. The first is on line ${line}, and on line ${later.line} of ${later.file}.`,
  ),
  quoted_lines_not_read: caution(
    QUOTES,
    (lines: FoundLines) =>
      `has a cell in quotes that spans lines that look like rows, and they were not read as rows ${onLines(lines)}. If they are rows, remove the stray quote that opens the cell.`,
  ),
  quoted_lines_read_as_rows: caution(
    QUOTES,
    (lines: FoundLines) =>
      `has a cell in quotes that spans lines that all look like rows, so they were read as rows ${onLines(lines)}. If the quotes are stray, remove them. If it is one cell, remove its line breaks.`,
  ),
  stray_quotes: caution(
    QUOTES,
    (lines: FoundLines) =>
      `has stray quotes, which were taken as text ${onLines(lines)}. Double any quote inside a field.`,
  ),
  hidden_rows_read: caution(
    HIDDEN,
    (lines: FoundLines) =>
      `has hidden or filtered rows, which were read like the others ${onLines(lines)}. Delete any that should not count.`,
  ),
  hidden_sheet_read: caution(
    HIDDEN,
    ({ sheet }: { sheet: string }) => `was read from the hidden sheet ${quote(sheet)}, since no other has the columns.`,
  ),
  hidden_sheets_not_read: caution(
    HIDDEN,
    ({ sheets }: { sheets: string[] }) =>
      `has hidden sheets with the same columns, which were not read: ${sheets.map(quote).join(', ')}. To read one, name it in format.sheet.`,
  ),
  placeholder_dates: caution(
    'Some dates are placeholders, and count as empty.',
    (lines: FoundLines) =>
      `has dates such as 1970-01-01 or 9999-12-31, which systems write where they have none. They count as empty ${onLines(lines)}. Fill in any that you know.`,
  ),

  rows_of_totals: note(TIDIED, (lines: FoundLines) => `has rows of totals, which were left out ${onLines(lines)}.`),
  merged_headings: note(
    TIDIED,
    (lines: FoundLines) => `has headings or notes merged across the table, which were left out ${onLines(lines)}.`,
  ),
  encoding_assumed: note(
    "A file's encoding was assumed.",
    () => 'is not UTF-8, and was read as Windows-1252. If it is not, set format.encoding.',
  ),
  time_zone_assumed: note(
    'A time zone was assumed.',
    ({ abbreviation, zone }: { abbreviation: string; zone: string }) =>
      `has times in ${abbreviation}, which was taken as ${zone}. If it is not, write the offset from UTC.`,
  ),
};
