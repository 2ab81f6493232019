import Papa from 'papaparse';
import type { ProposedRow } from './propose.ts';

const HEADERS = ['table', 'part', 'ours', 'theirs', 'factor', 'basis', 'alternatives'];

const MONTH = String.raw`(?:jan|feb|m[aä]r|apr|ma[iy]|jun|jul|aug|sep|o[ck]t|nov|de[cz])\p{L}*`;

/** What a spreadsheet would run, or turn into a number, a date, a time or a flag: -A, 007, 3-4, 1E3, Mar-1, 2 PM. */
const CONVERTED = new RegExp(
  [
    String.raw`^\s*[=+\-@＝＋－＠'#]`,
    String.raw`^(?=.*\d)(?:[\d\s.,:/%()+\-\p{Sc}]|(?<=\d)[et](?=[\d+-])|${MONTH})+(?:[ap]m?|z)?$`,
    '^(?:true|false)$',
  ].join('|'),
  'iu',
);

/** Excel allows no longer text within a formula. */
const MOST_QUOTED = 255;

/** The readers of tables take off both the ="…" and the space of no width, which serves where that cannot hold the label. */
function asText(label: string): string {
  if (!CONVERTED.test(label)) return label;
  return label.length > MOST_QUOTED || /["\r\n\u2028\u2029]/.test(label) ? `\u200b${label}` : `="${label}"`;
}

/** A crosswalk as CSV. Without the byte-order mark, Excel would not read it as UTF-8. */
export function formatCrosswalk(rows: ProposedRow[]): string {
  const cells = rows.map(({ table, part, ours, theirs, factor, basis, alternatives }) => [
    table,
    part,
    asText(ours),
    asText(theirs),
    factor ?? '',
    basis,
    asText(alternatives),
  ]);
  return `\ufeff${Papa.unparse([HEADERS, ...cells], { newline: '\r\n' })}\r\n`;
}
