import type { FormatSettings } from '../../../data-schemas/settings/reading.ts';
import { InputError } from '../../errors.ts';
import type { Source } from '../../formats/source.ts';
import { textOf } from '../../formats/tables/columns.ts';
import { type Preview, readSheetRows } from '../../formats/tables/preview.ts';
import { foldName } from '../../text/labels.ts';
import { quote } from '../../text/quote.ts';
import type { WageGap } from '../../warnings/catalogue/company/job-tables.ts';
import { warning } from '../../warnings/warning.ts';
import { discount, emptyReading, type Reading, reject } from '../company/rows.ts';
import type { Occupation } from './occupation.ts';

// The Annual Survey of Hours and Earnings of the UK Office for National Statistics.

/** The sheets that may be read, the default first. The others are by sex, which must not set anyone's pay. */
const SHEETS = ['Full-Time', 'All', 'Part-Time'];

/** The headers of p10, p25, p50, p75 and p90. */
const FIGURES = ['10', '25', 'Median', '75', '90'];

/** Tables 2 and 14 are by occupation, and part 7a of each has gross annual pay. */
const ANNUAL_BY_OCCUPATION = /^Table (2|14)\.7a\b/;

const MARKS = new Map<string, WageGap>([
  ['x', 'uncertain'],
  ['..', 'disclosive'],
  [':', 'not_applicable'],
  ['-', 'negligible'],
  ['', 'empty'],
]);

export function isAshe(previews: Preview[]): boolean {
  const isData = ({ sheet }: Preview): boolean => sheet === SHEETS[0];
  return previews.some(isData) && previews.some(({ sheet }) => sheet === 'Female Full-Time' || sheet === 'Notes');
}

/** Annual pay is that of the tax year to 5 April, whose middle is the October before. */
const middleOfTaxYear = (year: number): number => Date.UTC(year - 1, 9, 5);

/** Null if the workbook only has sheets of the same names. */
export async function readAshe(source: Source, format?: FormatSettings): Promise<Reading<Occupation> | null> {
  const file = source.name;
  const sheet = SHEETS.find((name) => foldName(name) === foldName(format?.sheet ?? '')) ?? SHEETS[0];
  const rows = (await readSheetRows(source, sheet)).map((row) => Array.from(row, textOf));
  const title = rows[0]?.[0] ?? '';
  const top = rows.findIndex((row) => row[0] === 'Description' && row[1] === 'Code');
  if (!/^Table \d/.test(title) || top < 0) return null;
  const positions = FIGURES.map((header) => rows[top].indexOf(header));
  if (!ANNUAL_BY_OCCUPATION.test(title) || positions.includes(-1))
    throw InputError.at(
      { file, line: 1 },
      `is ${quote(title)}, and not annual pay by occupation. Download ASHE table 14.7a, "Annual pay - Gross".`,
    );
  const year = /(20\d\d)\D*$/.exec(title)?.[1];
  const asOf = year ? middleOfTaxYear(Number(year)) : null;

  const reading = emptyReading<Occupation>();
  if (/male/i.test(format?.sheet ?? ''))
    reading.warnings.push(warning('sheet_for_one_sex_not_read', { sheet }, { file }));
  for (const [k, row] of rows.entries()) {
    // A footnote stands alone, or is merged across the table.
    if (k <= top || !row[0] || !row.slice(1, positions[4] + 1).some((cell) => cell && cell !== row[0])) continue;
    reading.account.rows_read++;
    reading.account.rows_used++;
    const [name, code = ''] = row;
    const place = { file, line: k + 1 };
    const cells = positions.map((at) => row[at] ?? '');
    const bad = cells.findIndex((cell) => !MARKS.has(cell) && !(Number(cell) > 0));
    if (code === '') discount(reading, 'total');
    else if (bad >= 0)
      reject(
        reading,
        { ...place, column: FIGURES[bad] },
        `${quote(cells[bad])} is neither pay nor one of the table's marks. Download the table again.`,
      );
    else {
      const [p10, p25, p50, p75, p90] = cells.map((cell) => (MARKS.has(cell) ? null : Number(cell)));
      const cause = MARKS.get(cells[2]);
      const gap = cause ? ({ kind: 'suppressed', cause } as const) : null;
      reading.records.push({
        code,
        title: name,
        depth: code.length,
        area: null,
        p10,
        p25,
        p50,
        p75,
        p90,
        asOf,
        gap,
        place,
      });
    }
  }
  return reading;
}
