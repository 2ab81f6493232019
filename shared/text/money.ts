import { grouped } from './format.ts';

/** The commonest signs, as Intl writes them. With these, a quick command can do without loading the locales. */
const SIGNS = new Map([
  [null, ''],
  ['USD', '$'],
  ['EUR', '€'],
  ['GBP', '£'],
]);

const formats = new Map<string, Intl.NumberFormat>();

/** Making a format takes a hundred times as long as using one. */
function formatOf(currency: string | null, options: Intl.NumberFormatOptions): Intl.NumberFormat {
  const key = `${currency} ${Object.values(options)}`;
  const format =
    formats.get(key) ??
    new Intl.NumberFormat('en-US', { ...(currency && { style: 'currency', currency }), ...options });
  formats.set(key, format);
  return format;
}

/** An amount in full, with cents only where it has some, or `withCents`. */
export function money(value: number, currency: string | null, withCents = false): string {
  const decimals = !withCents && Math.round(100 * value) % 100 === 0 ? 0 : 2;
  if (decimals === 0 && value >= 0 && SIGNS.has(currency)) return SIGNS.get(currency) + grouped(Math.round(value), 0);
  return formatOf(currency, { minimumFractionDigits: decimals, maximumFractionDigits: decimals }).format(value || 0);
}

/** An estimated amount, to two significant digits. */
export const roughMoney = (value: number, currency: string | null): string =>
  money(Number(value.toPrecision(2)), currency);

/** An amount on a chart's axis, such as $120K. */
export const shortMoney = (value: number, currency: string | null): string =>
  formatOf(currency, { notation: 'compact', maximumSignificantDigits: 5 }).format(value);
