import { InputError, type Place } from '../../errors.ts';
import { quote } from '../../text/quote.ts';
import type { Warning } from '../../warnings/warning.ts';
import { warning } from '../../warnings/warning.ts';
import type { Labels } from './columns.ts';
import { type DateOrder, PLACEHOLDER, readDate } from './dates.ts';
import { DOUBTS, type NumberColumn } from './number-column.ts';
import { type Mark, meansMissing } from './numbers.ts';
import { Tally } from './tally.ts';
import { SHARED_ABBREVIATIONS } from './zones.ts';

// What one cell leaves open is settled by its whole column. A setting decides only where the file does not.

function markOf(columns: NumberColumn[], sign: 'shown' | 'hinted'): Mark | 'both' | undefined {
  const [point, comma] = (['point', 'comma'] as const).map((mark) => columns.some((column) => column[sign][mark]));
  if (point) return comma ? 'both' : 'point';
  return comma ? 'comma' : undefined;
}

/** What a message about a cell needs of its table. */
interface CitedTable {
  confidential: boolean;
  cite(text: string): string;
  placeOf(name: string, row: number): Place;
}

/** Turns each 1,234 of a column into 1.234 or 1234. */
export function settleDecimals(
  column: NumberColumn,
  all: NumberColumn[],
  { decimal, decimalPoint }: { decimal?: Mark; decimalPoint: boolean },
  table: CitedTable,
  name: string,
): void {
  const { firstDoubt, doubts, values } = column;
  if (!firstDoubt) return;
  const shown = markOf([column], 'shown');
  const own = shown ?? markOf([column], 'hinted');
  const byForm = decimalPoint && !doubts.includes(DOUBTS.indexOf('comma')) ? 'point' : undefined;
  const mark = own === 'both' ? decimal : (own ?? decimal ?? markOf(all, 'shown') ?? markOf(all, 'hinted') ?? byForm);
  // Money that its column does not settle is in thousands, whichever mark it has.
  const thousands = column.onlyMoneyInDoubt && (shown === undefined || shown === 'both');
  if (!thousands && (mark === undefined || mark === 'both')) {
    const value = values[firstDoubt.row];
    const readings = table.confidential ? 'read in two ways' : `${value} or ${Math.round(value * 1000)}`;
    throw InputError.at(
      table.placeOf(name, firstDoubt.row),
      `${table.cite(firstDoubt.text)} may be ${readings}, and the file does not show which. Set format.decimal to point or comma in the settings.`,
    );
  }
  for (let row = 0; row < doubts.length; row++) {
    if (doubts[row] > 0 && (thousands || DOUBTS[doubts[row]] !== mark)) values[row] = Math.round(values[row] * 1000);
  }
}

const SHARED_ZONE = new RegExp(`\\b(${Object.keys(SHARED_ABBREVIATIONS).join('|')})\\b`);

function warnOfSharedZones(labels: string[], warnings: Set<Warning>): void {
  const found = new Set(labels.map((label) => SHARED_ZONE.exec(label)?.[0]));
  for (const abbreviation of found)
    if (abbreviation)
      warnings.add(warning('time_zone_assumed', { abbreviation, zone: SHARED_ABBREVIATIONS[abbreviation] }));
}

/** The instant of each label: NaN for a missing one or a placeholder, and undefined for one that is no date. */
export function settleDates(
  { labels, codes }: Labels,
  setting: DateOrder | undefined,
  placeOf: (row: number) => Place,
  warnings?: Set<Warning>,
  confidential = false,
): (number | undefined)[] {
  if (warnings) warnOfSharedZones(labels, warnings);
  const dayFirst = new Float64Array(labels.length);
  const monthFirst = new Float64Array(labels.length);
  const first: Partial<Record<DateOrder | 'open', number>> = {};
  for (const [code, label] of labels.entries()) {
    const { dmy, mdy } = readDate(label);
    [dayFirst[code], monthFirst[code]] = [dmy, mdy];
    if (Object.is(dmy, mdy)) continue;
    const order = Number.isNaN(mdy) ? 'dmy' : Number.isNaN(dmy) ? 'mdy' : 'open';
    // Dates with points have the day first, unless the column or the setting says otherwise.
    if (order !== 'open' || !/\d\. ?\d\d?\./.test(label)) first[order] ??= code;
  }
  const shown = first.dmy && first.mdy ? undefined : (['dmy', 'mdy'] as const).find((order) => first[order]);
  const doubt = first.mdy ?? first.open;
  if (doubt && !shown && !setting) {
    const [one, other] = confidential
      ? ['The cell', 'another']
      : [doubt, first.dmy ?? 0].map((code) => quote(labels[code]));
    const trouble = first.dmy
      ? `has the month first, and ${other} the day`
      : 'may have the day or the month first, and no date in the column shows which';
    throw InputError.at(
      placeOf(codes.indexOf(doubt)),
      `${one} ${trouble}. Set format.date_order to dmy or mdy in the settings.`,
    );
  }
  const times = (shown ?? setting) === 'mdy' ? monthFirst : dayFirst;
  if (warnings && times.includes(PLACEHOLDER)) {
    const undated = new Tally();
    for (const [row, code] of codes.entries()) if (times[code] === PLACEHOLDER) undated.add(placeOf(row).line ?? 0);
    undated.warn(warnings, 'placeholder_dates');
  }
  return labels.map((label, code) => {
    if (times[code] === PLACEHOLDER) return Number.NaN;
    return Number.isNaN(times[code]) && !meansMissing(label) ? undefined : times[code];
  });
}
