let codes: Set<string> | undefined;

/** Most tables name no currency by its code, and listing the codes takes a noticeable part of a command's start. */
function isCurrencyCode(letters: string): boolean {
  if (letters.length !== 3) return false;
  codes ??= new Set(Intl.supportedValuesOf('currency'));
  return codes.has(letters);
}

/** The signs that stand for one currency only. */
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
};

const SIGN = /(?<![a-z])(?:(?:US|CA|AU|NZ|HK|MX|[ACRS])\$|(?:kr\.?|zł|kč)(?![a-z]))|\p{Sc}/iu;
const THREE_LETTERS = /(?<![a-z])[a-z]{3}(?![a-z])/i;

/**
 * Parts an amount from its currency: the ISO 4217 code where the text shows it, and else the sign ($, ¥, kr).
 * An amount may have both, as in "$90,000 CAD".
 */
export function splitCurrency(text: string): { amount: string; currency?: string } {
  const letters = THREE_LETTERS.exec(text)?.[0] ?? '';
  const code = isCurrencyCode(letters.toUpperCase()) ? letters.toUpperCase() : undefined;
  const rest = code ? text.replace(letters, '') : text;
  const sign = SIGN.exec(rest)?.[0];
  if (!sign) return { amount: rest, currency: code };
  const meant = CODE_OF_SIGN[sign.toUpperCase()];
  // Two currencies in one cell stay in the text, which is then no number.
  if (code && meant && code !== meant) return { amount: text };
  return { amount: rest.replace(sign, ''), currency: code ?? meant ?? sign.toLowerCase().replace('.', '') };
}
