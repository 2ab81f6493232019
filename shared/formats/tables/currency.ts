let codes: Set<string> | undefined;

/** Most tables name no currency by its code, and listing the codes takes a noticeable part of a command's start. */
function isCurrencyCode(letters: string): boolean {
  if (letters.length !== 3) return false;
  codes ??= new Set(Intl.supportedValuesOf('currency'));
  return codes.has(letters);
}

/** The signs and words that stand for one currency only. */
const CODE_OF_SIGN: Record<string, string> = {
  '€': 'EUR',
  '£': 'GBP',
  '₹': 'INR',
  '₩': 'KRW',
  '₪': 'ILS',
  '₺': 'TRY',
  '₽': 'RUB',
  '₴': 'UAH',
  '₦': 'NGN',
  '₫': 'VND',
  '฿': 'THB',
  US$: 'USD',
  CA$: 'CAD',
  C$: 'CAD',
  AU$: 'AUD',
  A$: 'AUD',
  NZ$: 'NZD',
  HK$: 'HKD',
  MX$: 'MXN',
  R$: 'BRL',
  S$: 'SGD',
  ZŁ: 'PLN',
  KČ: 'CZK',
  NT$: 'TWD',
  '₱': 'PHP',
  円: 'JPY',
  원: 'KRW',
  RMB: 'CNY',
  EURO: 'EUR',
  EUROS: 'EUR',
  SFR: 'CHF',
  РУБ: 'RUB',
  ГРН: 'UAH',
  LEI: 'RON',
  FT: 'HUF',
  TL: 'TRY',
  RP: 'IDR',
  RM: 'MYR',
  R: 'ZAR',
};

/** The signs that several currencies share, each with those currencies. */
const SHARED_SIGNS = new Map([
  ['$', ['USD', 'CAD', 'AUD', 'NZD', 'SGD', 'HKD', 'MXN', 'TWD', 'ARS', 'CLP', 'COP', 'BRL']],
  ['¥', ['JPY', 'CNY']],
  ['元', ['CNY', 'TWD']],
  ['kr', ['SEK', 'NOK', 'DKK', 'ISK']],
  ['rs', ['INR', 'PKR', 'LKR', 'NPR', 'MUR']],
  ['fr', ['CHF', 'XOF', 'XAF', 'XPF']],
]);

/** The currencies that a code or a sign may stand for. */
export const codesOf = (mark: string): string[] => SHARED_SIGNS.get(mark) ?? [mark];

export const isSharedSign = (mark: string): boolean => SHARED_SIGNS.has(mark);

const SIGN =
  /(?<![a-z])(?:(?:US|CA|AU|NZ|HK|MX|NT|[ACRS])\$|(?:(?:kr|руб|грн|sfr)\.?|(?:rs|fr)\.|zł|kč|rmb|euros?|rupees)(?![a-z]))|[\p{Sc}円元원]/iu;
/** Letters that ids have too, as R1001 and RM12 do. They are a sign only in this case, and in their usual place. */
const LETTER_SIGN = /^(?:Rs|Rp\.?)(?![A-Za-z])|^RM?(?=\s?\d{1,3}[\s,]\d{3})|(?<=\d\s)(?:Rs|Ft|TL|lei)(?![A-Za-z])/;
const THREE_LETTERS = /(?<![a-z])[a-z]{3}(?![a-z])/gi;

const codeIn = (text: string): string | undefined =>
  text.match(THREE_LETTERS)?.find((letters) => isCurrencyCode(letters.toUpperCase()));

function markOfSign(sign: string): string {
  const bare = sign.replace('.', '').replace(/₨|rupees/i, 'rs');
  return CODE_OF_SIGN[bare.toUpperCase()] ?? bare.toLowerCase();
}

/**
 * Parts an amount from its currency: the ISO 4217 code where the text shows it, and else the sign ($, ¥, kr).
 * An amount may have both, as in "$90,000 CAD". A space is left in their place, so that 12€50 is not 1250.
 */
export function splitCurrency(text: string): { amount: string; currency?: string } {
  const letters = codeIn(text);
  const code = letters?.toUpperCase();
  const rest = letters ? text.replace(letters, ' ') : text;
  const sign = (SIGN.exec(rest) ?? LETTER_SIGN.exec(rest.trim()))?.[0];
  if (!sign) return { amount: rest, currency: code };
  const meant = markOfSign(sign);
  // Two currencies in one cell stay in the text, which is then no number.
  if (code && /^[A-Z]{3}$/.test(meant) && code !== meant) return { amount: text };
  return { amount: rest.replace(sign, ' '), currency: code ?? meant };
}

/** The currency of a cell that should name one and no more, as "EUR" and "US Dollar (USD)" do. */
export function currencyNamed(label: string): string | undefined {
  const { amount, currency } = splitCurrency(label);
  const another = amount.match(/\b[A-Z]{3}\b/g)?.some((word) => word !== currency && isCurrencyCode(word));
  return another || /\d/.test(amount) ? undefined : currency;
}
