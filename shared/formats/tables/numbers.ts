import { type Period, scaleOf, splitPeriod } from './amount-words.ts';
import { splitCurrency } from './currency.ts';

export type Mark = 'point' | 'comma';

export interface ParsedNumber {
  value: number;
  /** The decimal mark that this number shows its writer to use. */
  shows?: Mark;
  /** For 1,234 and its like: the value holds if this is the decimal mark, and is 1,000 times more if not. */
  needs?: Mark;
  /** For $1,234: the likelier decimal mark, since money seldom has three decimals. */
  hints?: Mark;
  currency?: string;
  /** For 22/hr and its like: what the amount is paid for. */
  period?: Period;
}

const WHOLE = /^(?:\d*|[1-9]\d{0,2}(?:(?:[.,_]\d{3})+|(?:,\d\d)+,\d{3}))$/;
const MARKS: Record<string, Mark> = { '.': 'point', ',': 'comma' };
const OTHER: Record<Mark, Mark> = { point: 'comma', comma: 'point' };

/** Full-width digits and signs as plain ones. NFKC would do more, and turn 10² into 102. */
export function toHalfWidth(text: string): string {
  return text.replace(/[\uff01-\uff5e\uffe0-\uffe6]/g, (wide) => wide.normalize('NFKC'));
}

/** The thousands in TEUR, kEUR, T€ and tkr. */
const THOUSANDS_OF = /(?<=[\d\s])[tk](?=€|(?:eur|usd|chf|gbp|sek|nok|dkk|kr)\b)/i;

/** A dash in place of the cents: 120'000.-, 120.000,-- and 950000/-. */
const NO_CENTS = /(?<=\d)([.,:/])--?$/;

function withCents(amount: string): string {
  // The mark before the dash is the decimal one, unless it parts the thousands too.
  return amount.replace(NO_CENTS, (_, mark, at) => (MARKS[mark] && amount.indexOf(mark) === at ? `${mark}00` : ''));
}

/** A number as a person or a spreadsheet writes it, or undefined. */
export function readNumber(written: string): ParsedNumber | undefined {
  const plain = toHalfWidth(written).replace(/[−–—]/g, '-').replace(THOUSANDS_OF, 'k ');
  if (!/[\d-]/.test(plain)) return undefined;
  const { amount: rest, currency } = splitCurrency(plain);
  const { amount, period } = splitPeriod(rest.trim());
  // The accounting format of a spreadsheet shows zero so.
  if (currency && amount === '-') return { value: 0, currency };
  const number = readFigure(withCents(amount).replace(/^\((.*)\)$/, '-$1'), currency);
  return number && period ? { ...number, period } : number;
}

/** Digits, with their sign and their scale. */
function readFigure(text: string, currency?: string): ParsedNumber | undefined {
  const parts = /^([-+]?)\s*([\d.,](?:[\d.,'’\s]*[\d.,])?)(?:e([-+]?\d{1,3}))?\s*(?:(%|\p{L}+)\.?\s*)?$/iu.exec(text);
  if (!parts || !/\d/.test(parts[2])) return undefined;
  const [, sign, body, exponent, suffix = ''] = parts;
  const scale = scaleOf(suffix, currency);
  if (!scale) return undefined;
  const digits = body.replace(/['’\s]/g, '_');
  const at = Math.max(digits.lastIndexOf('.'), digits.lastIndexOf(','));
  const mark: Mark | undefined = MARKS[digits[at]];
  const doubtful = /^[1-9]\d{0,2}[.,]\d{3}$/.test(digits) && !exponent && suffix !== '%';
  // Both 1,250K and 1.250M are written, so neither mark can be trusted there.
  if (doubtful && suffix && !scale.point) return undefined;
  const groups = !mark || digits.indexOf(digits[at]) < at || (doubtful && scale.point && mark === 'comma');
  const [whole, fraction] = groups ? [digits, ''] : [digits.slice(0, at), digits.slice(at + 1)];
  if (!WHOLE.test(whole) || new Set(whole.match(/\D/g)).size > 1 || /\D/.test(fraction)) return undefined;
  const value = Number(`${sign}0${whole.replace(/\D/g, '')}.${fraction}e${Number(exponent ?? 0) + scale.power}`);
  if (!Number.isFinite(value)) return undefined;
  if (groups) return { value, shows: mark && OTHER[mark], currency };
  if (!doubtful || scale.point) return { value, shows: mark, currency };
  return { value, needs: mark, hints: currency ? OTHER[mark] : undefined, currency };
}

/** The words that exports write where a value is missing. */
export function meansMissing(text: string): boolean {
  return /^(|-|–|—|n\/?a|#n\/a|nan|null|none|\\N|no[_ ]decision)$/i.test(text.trim());
}

export function readFlag(text: string): boolean | undefined {
  if (/^(true|t|yes|y|wahr|ja|vrai|oui|verdadero|s[ií])$/i.test(text)) return true;
  return /^(false|f|no|n|falsch|nein|faux|non|falso)$/i.test(text) ? false : undefined;
}
