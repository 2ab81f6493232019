import type { FormatSettings } from '../../../data-schemas/settings/reading.ts';
import { InputError } from '../../errors.ts';
import type { Source } from '../../formats/source.ts';
import type { Wanted } from '../../formats/tables/header.ts';
import { readNumber } from '../../formats/tables/numbers.ts';
import type { Preview } from '../../formats/tables/preview.ts';
import { readTable } from '../../formats/tables/table.ts';
import { foldName } from '../../text/labels.ts';
import { quote } from '../../text/quote.ts';
import { warning } from '../../warnings/warning.ts';
import { type Reading, type Row, readRows, Unused } from '../company/rows.ts';
import { RECORDS, recordsWithin } from '../limits.ts';
import type { Occupation } from './occupation.ts';

// The Occupational Employment and Wage Statistics of the US Bureau of Labor Statistics.

const NEEDED = ['OCC_CODE', 'OCC_TITLE', 'A_MEDIAN'];
const OTHERS = ['A_PCT10', 'A_PCT25', 'A_PCT75', 'A_PCT90', 'HOURLY'];
const SCOPE = ['AREA', 'AREA_TITLE', 'AREA_TYPE', 'PRIM_STATE', 'NAICS', 'OWN_CODE'];

const [NATION, STATE] = [1, 2];
const ALL_OWNERS = 1235;

export function isOews(previews: Preview[]): boolean {
  return previews.some(({ headers }) => NEEDED.every((name) => headers.map(foldName).includes(foldName(name))));
}

/** The survey refers to May. Its year stands on the sheet of descriptions, and in the names of the file and its sheet. */
function dateOf(file: string, previews: Preview[]): number | null {
  const texts = [...previews.flatMap(({ sheet, headers }) => [sheet, ...headers]), file.replace(/^.*[/\\]/, '')];
  const year = texts.map((text) => /(?<![a-z])M(?:ay)?[ _]?(20\d\d)/i.exec(text ?? '')?.[1]).find(Boolean);
  return year ? Date.UTC(Number(year), 4, 1) : null;
}

function figureOf(row: Row, name: string): number | null {
  const text = row.text(name);
  if (/^(\*+|#|~|)$/.test(text)) return null;
  const number = readNumber(text);
  if (!number || number.value <= 0)
    row.refuse(name, `${quote(text)} is neither a wage nor one of the marks * and #. Download the table again.`);
  // Yearly wages are whole dollars, so 79,850 and 79.850 are both in the thousands.
  return number?.needs ? Math.round(number.value * 1000) : (number?.value ?? null);
}

function gapOf(row: Row): Occupation['gap'] {
  if (row.text('A_MEDIAN') === '#') return { kind: 'censored', cause: 'above_top_wage' };
  return /^(true|1)$/i.test(row.text('HOURLY'))
    ? { kind: 'hourly_only', cause: 'hourly_only' }
    : { kind: 'suppressed', cause: 'unpublished' };
}

function areaOf(row: Row): string[] | null {
  const [code, title, type] = ['AREA', 'AREA_TITLE', 'AREA_TYPE'].map((name) => row.text(name));
  if (Number(type) === NATION || Number(code) === 99 || code + title === '') return null;
  return [title, code, Number(type) === STATE ? row.text('PRIM_STATE') : ''].filter(Boolean);
}

export async function readOews(
  source: Source,
  previews: Preview[],
  format?: FormatSettings,
): Promise<Reading<Occupation>> {
  const wanted = [...NEEDED, ...OTHERS, ...SCOPE].map((name): Wanted => {
    return {
      name,
      headers: [name],
      kind: 'text',
      remedy: NEEDED.includes(name) ? 'Download the table again.' : undefined,
    };
  });
  const asOf = dateOf(source.name, previews);
  const table = await readTable(source, wanted, format, recordsWithin(RECORDS));
  const reading = readRows<Occupation>(table, (row) => {
    const code = row.text('OCC_CODE');
    if (Number(row.text('NAICS')) !== 0 || Number(row.text('OWN_CODE') || ALL_OWNERS) !== ALL_OWNERS)
      return new Unused('one_industry');
    if (code === '00-0000') return new Unused('total');
    if (!/^\d\d-\d{4}$/.test(code))
      row.refuse(
        'OCC_CODE',
        `${quote(code)} is not a code such as 15-1252. A spreadsheet may have made it a date. Download the table again.`,
      );
    const [p10, p25, p50, p75, p90] = ['PCT10', 'PCT25', 'MEDIAN', 'PCT75', 'PCT90'].map((name) =>
      figureOf(row, `A_${name}`),
    );
    const [title, depth] = [row.text('OCC_TITLE'), code.replace(/0+$/, '').length];
    const gap = p50 === null ? gapOf(row) : null;
    return { code, title, depth, area: areaOf(row), p10, p25, p50, p75, p90, asOf, gap, place: row.place };
  });
  if (reading.records.length === 0 && reading.account.rows_unused.one_industry)
    throw InputError.at(
      { file: source.name },
      'has wages by industry only. Download the national, state or metropolitan table, which covers all industries.',
    );
  if (asOf === null) reading.warnings.push(warning('published_wages_undated', {}, { file: source.name }));
  return reading;
}
