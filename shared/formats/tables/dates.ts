import { toHalfWidth } from './numbers.ts';
import { toInstant } from './zones.ts';

export type DateOrder = 'dmy' | 'mdy';

/** The instant under each order of day and month, or NaN where that order makes no date. */
export type DateReading = Record<DateOrder, number>;

const DAY_MS = 86_400_000;
const MONTHS = [
  /^jan/,
  /^f[eé][bv]/,
  /^m[aä]r|^mrz/,
  /^a[pvb]r/,
  /^ma[yi]/,
  /^jun|^juin/,
  /^jul|^juil/,
  /^aug|^ao[uû]/,
  /^sep/,
  /^o[ck]t/,
  /^nov/,
  /^d[eé][cz]/,
];
const WEEKDAY = /^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? /;
const COMPACT = /(?<=^\d{8}t)(\d\d)(\d\d)(?=\d\d)/;
/** The year comes last in what `date` and Java print: Feb 9 14:21:05 PST 2021. */
const YEAR_LAST = /^(\p{L}{3} \d\d?) (\d\d:.*) (\d{4})$/u;
const WHOLE_HOUR = /(?<= \d\d?)(?= ?[ap]\.?m\b)/;
/** UTC is assumed anyway, and may follow a day that has no time. */
const IN_UTC = /(?<=\d) ?(?:utc|gmt|z)$/;
const EAST_ASIAN = /^(\d{4}) ?[年년] ?(\d\d?) ?[月월] ?(\d\d?) ?[日일] ?/;
/** A time of day, and whatever follows it, which must be a zone. */
const TIME =
  /(?:t|,? (?:at )?|(?<=[a-z]\d{4}):)(\d\d?):(\d\d)(?::(\d\d(?:[.,]\d+)?))? ?(?:([ap])(?:\.?m\.?)?(?![a-z]))? ?(.*)$/;

function dayOf(year: string, month: number, day: number): number {
  const full = year.length === 2 ? Number(year) + (Number(year) < 70 ? 2000 : 1900) : Number(year);
  const date = new Date(Date.UTC(full, month - 1, day));
  return full >= 1900 && full < 2200 && date.getUTCMonth() === month - 1 && date.getUTCDate() === day
    ? date.getTime()
    : Number.NaN;
}

/** The instant of a spreadsheet's days since 1899-12-30. A fraction of a day can fall just short of its second. */
export function fromSerial(days: number): number {
  return Math.round((days - 25_569) * 86_400) * 1000;
}

/** Excel's days since 1899-12-30, or seconds since 1970 or a thousandth, millionth or billionth of those. */
function fromCount(count: number): number {
  if (count >= 20_000 && count < 80_000) return fromSerial(count);
  const perSecond = [1, 1e3, 1e6, 1e9].find((per) => count >= 1e8 * per && count < 7e9 * per);
  return perSecond ? Math.round(count / (perSecond / 1000)) : Number.NaN;
}

function timeOf([, hours, minutes, seconds = '0', half]: string[]): number {
  const second = Number(seconds.replace(',', '.'));
  if (Number(hours) > (half ? 12 : 23) || Number(minutes) > 59 || second >= 61) return Number.NaN;
  const hour = half ? (Number(hours) % 12) + (half === 'p' ? 12 : 0) : Number(hours);
  return Math.round((((hour * 60 + Number(minutes)) * 60 + second) / 86_400) * DAY_MS);
}

function daysOf(text: string): [number, number] | [number] {
  const ordered = /^(\d{4})([-/.]?)(\d\d)\2(\d\d)$/.exec(text) ?? /^(\d{4})([-/.])(\d\d?)\2(\d\d?)$/.exec(text);
  if (ordered) return [dayOf(ordered[1], Number(ordered[3]), Number(ordered[4]))];
  const [, first, , second, year] = /^(\d\d?)([-/.]) ?(\d\d?)\2 ?(\d{4}|\d\d)$/.exec(text) ?? [];
  if (first) return [dayOf(year, Number(second), Number(first)), dayOf(year, Number(first), Number(second))];
  const named =
    /^(?<year>\d{4})[- /](?<month>\p{L}{3,9})\.?[- /](?<day>\d\d?)$/u.exec(text) ??
    /^(?<day>\d\d?)(?:st|nd|rd|th|\.)?[- /]?(?<month>\p{L}{3,9})\.?,?[- /]?(?<year>\d{4}|\d\d)$/u.exec(text) ??
    /^(?<month>\p{L}{3,9})\.?[- ](?<day>\d\d?)(?:st|nd|rd|th)?,?[- ](?<year>\d{4}|\d\d)$/u.exec(text);
  const { day = '', month = '', year: namedYear = '' } = named?.groups ?? {};
  return [dayOf(namedYear, MONTHS.findIndex((name) => name.test(month)) + 1, Number(day))];
}

/** The instant of every date that a system writes where it has none. */
export const PLACEHOLDER = 0;

/** The first and last years of the calendars of spreadsheets and databases. */
const END_YEAR = /^(000[01]|1753|1899|190[04]|2999|4712|9999)$/;
const YEAR_FIRST_OR_LAST =
  /^(\d{4})([-/.]?)\d\d\2\d\d(?!\d)|^[\p{L}\d]{1,9}[-/. ]+[\p{L}\d]{1,9}[-/., ]+(\d{4})(?!\d)/u;

function standsForNone(written: string, { dmy, mdy }: DateReading): boolean {
  // Time zones put the start of 1970 on either side of midnight.
  if (Math.abs(dmy) <= DAY_MS || Math.abs(mdy) <= DAY_MS) return true;
  if (dmy > 0 || mdy > 0) return false;
  const [, first, , last] = YEAR_FIRST_OR_LAST.exec(written) ?? [];
  return written === '0' || END_YEAR.test(first ?? last ?? '');
}

/** A date in any usual spelling. A time without a zone is taken as UTC. */
export function readDate(written: string): DateReading {
  const reading = readSpelling(written);
  return standsForNone(written, reading) ? { dmy: PLACEHOLDER, mdy: PLACEHOLDER } : reading;
}

export const isPlaceholder = (written: string): boolean => readDate(written).dmy === PLACEHOLDER;

function readSpelling(written: string): DateReading {
  // Most dates are written so, and need none of the patterns below.
  if (/^\d{4}-\d\d-\d\d$/.test(written)) {
    const day = dayOf(written.slice(0, 4), Number(written.slice(5, 7)), Number(written.slice(8)));
    return { dmy: day, mdy: day };
  }
  const text = toHalfWidth(written)
    .trim()
    .toLowerCase()
    .replace(/\s+/g, ' ')
    .replace(WEEKDAY, '')
    .replace(YEAR_LAST, '$1 $3 $2')
    .replace(EAST_ASIAN, '$1-$2-$3 ')
    .trimEnd()
    .replace(IN_UTC, '')
    .replace(WHOLE_HOUR, ':00')
    .replace(COMPACT, '$1:$2:');
  if (/^(\d{5}|\d{9,19})([.,]\d+)?$/.test(text)) {
    const time = fromCount(Number(text.replace(',', '.')));
    return { dmy: time, mdy: time };
  }
  const clock = TIME.exec(text);
  const time = clock ? timeOf(clock) : 0;
  const [dmy, mdy = dmy] = daysOf(text.slice(0, clock?.index));
  const zone = clock?.[5] ?? '';
  const dayFirst = toInstant(dmy + time, zone);
  return { dmy: dayFirst, mdy: mdy === dmy ? dayFirst : toInstant(mdy + time, zone) };
}
