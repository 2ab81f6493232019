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
}

const WHOLE = /^(?:\d*|[1-9]\d{0,2}(?:(?:[.,_]\d{3})+|(?:,\d\d)+,\d{3}))$/;
const MARKS: Record<string, Mark> = { '.': 'point', ',': 'comma' };
const SUFFIX_POWERS: Record<string, number> = { '': 0, '%': -2, k: 3, m: 6 };
const OTHER: Record<Mark, Mark> = { point: 'comma', comma: 'point' };

/** Full-width digits and signs as plain ones. NFKC would do more, and turn 10² into 102. */
export function toHalfWidth(text: string): string {
  return text.replace(/[\uff01-\uff5e\uffe0-\uffe6]/g, (wide) => wide.normalize('NFKC'));
}

/** A number as a person or a spreadsheet writes it, or undefined. */
export function readNumber(written: string): ParsedNumber | undefined {
  const plain = toHalfWidth(written).trim().replace(/[−–]/, '-');
  const { amount, currency } = splitCurrency(plain);
  const bare = amount.trim().replace(/^\((.*)\)$/, '-$1');
  const parts = /^([-+]?)\s*([\d.,](?:[\d.,'’\s]*[\d.,])?)(?:e([-+]?\d{1,3}))?\s*([%km]?)$/i.exec(bare);
  if (!parts || !/\d/.test(parts[2])) return undefined;
  const [, sign, body, exponent, suffix] = parts;
  // Without a currency, 6m may be months or metres.
  if (suffix === 'm' && !currency) return undefined;
  const digits = body.replace(/['’\s]/g, '_');
  const at = Math.max(digits.lastIndexOf('.'), digits.lastIndexOf(','));
  const mark: Mark | undefined = MARKS[digits[at]];
  const doubtful = /^[1-9]\d{0,2}[.,]\d{3}$/.test(digits) && !exponent && suffix !== '%';
  // Both 1,250K and 1.250M are written, so neither mark can be trusted there.
  if (doubtful && suffix) return undefined;
  const groups = !mark || digits.indexOf(digits[at]) < at;
  const [whole, fraction] = groups ? [digits, ''] : [digits.slice(0, at), digits.slice(at + 1)];
  if (!WHOLE.test(whole) || new Set(whole.match(/\D/g)).size > 1 || /\D/.test(fraction)) return undefined;
  const value = Number(
    `${sign}0${whole.replace(/\D/g, '')}.${fraction}e${Number(exponent ?? 0) + SUFFIX_POWERS[suffix.toLowerCase()]}`,
  );
  if (!Number.isFinite(value)) return undefined;
  if (groups) return { value, shows: mark && OTHER[mark], currency };
  if (!doubtful) return { value, shows: mark, currency };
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
