// Amounts as people type them into a page. It needs no browser and no library.

/** A box's number, or the sentence to show beside the box. */
export type ParsedAmount = { value: number; problem?: undefined } | { value?: undefined; problem: string };

export interface AmountBox {
  /** The box's currency. A sign or code of another is refused. */
  currency?: string | null;
  /** An amount that is usual here, such as the advised salary. With it, the box may not be empty or far from that. */
  usual?: number;
  /** The largest amount that is believable. */
  most?: number;
}

const MULTIPLES: Record<string, number> = { k: 1e3, m: 1e6 };

/** An amount this many times the usual one, or this small a part of it, is a slip or is in another period. */
const FURTHEST_FACTOR = 4;
const LARGEST_AMOUNT = 1e12;
const LARGEST_PERCENT = 300;

const SIGN = String.raw`[a-z]{0,3}\p{Sc}|[a-z]{3}`;
const AMOUNT = new RegExp(String.raw`^(${SIGN})? ?([\d.,][\d.,'’ ]*?) ?([km])? ?(${SIGN})?$`, 'iu');

/** Thousands in threes, or in India's twos before the last three, and then any decimals after the other mark. */
const GROUPED = /^([1-9]\d{0,2}([,.'’ ])(?:\d{2,3}\2)*\d{3})(?:(?!\2)[.,](\d*))?$/;
const UNGROUPED = /^(\d*)(?:\.(\d*)|,(\d{0,2}))?$/;

const written = (value: number): string => value.toLocaleString('en-US');
const normalized = (text: string): string => text.normalize('NFKC').replace(/\s+/g, ' ').trim();

/** One point is a decimal point. A comma is one only before one or two digits. */
function parseDigits(digits: string): number {
  const plain = UNGROUPED.exec(digits);
  if (plain) return /\d/.test(digits) ? Number(`0${plain[1]}.${plain[2] ?? plain[3] ?? ''}`) : Number.NaN;
  const grouped = GROUPED.exec(digits);
  return grouped ? Number(`${grouped[1].replace(/\D/g, '')}.${grouped[3] ?? ''}`) : Number.NaN;
}

function signsOf(currency: string): string[] {
  return (['code', 'symbol', 'narrowSymbol'] as const).flatMap((currencyDisplay) =>
    new Intl.NumberFormat('en-US', { style: 'currency', currency, currencyDisplay })
      .formatToParts(1)
      .flatMap(({ type, value }) => (type === 'currency' ? value : [])),
  );
}

/** Parses `50k`, `108,500`, `£14.25` or `83 000 €`. An empty box is 0, unless it has a usual amount. */
export function parseAmount(text: string, { currency, usual, most = LARGEST_AMOUNT }: AmountBox = {}): ParsedAmount {
  const typed = normalized(text);
  const example = `Type an amount, such as ${usual ? written(usual) : '5,000 or 5k'}.`;
  if (typed === '') return usual ? { problem: example } : { value: 0 };
  if (/^\D{0,4}[-−]/.test(typed) && /\d/.test(typed)) return { problem: 'An amount cannot be negative.' };
  if (typed.includes('%')) return { problem: `This box takes no share. ${example}` };
  const [, before, digits = '', multiple, after] = AMOUNT.exec(typed) ?? [];
  const value = Number((parseDigits(digits) * (MULTIPLES[multiple?.toLowerCase()] ?? 1)).toPrecision(15));
  if (Number.isNaN(value)) return { problem: example };
  const isForeign = (sign?: string): boolean =>
    sign !== undefined && !(currency ? signsOf(currency).includes(sign.toUpperCase()) : /\p{Sc}/u.test(sign));
  if (isForeign(before) || isForeign(after)) return { problem: currency ? `Type the amount in ${currency}.` : example };
  if (!multiple && /^[1-9]\d{0,2}\.\d{3}$/.test(digits))
    return { problem: `Do you mean ${digits.replace('.', ',')}? Type that, or at most two decimals.` };
  if (usual && (value > usual * FURTHEST_FACTOR || value < usual / FURTHEST_FACTOR))
    return { problem: `Do you mean ${written(value)}? Amounts here are near ${written(usual)}.` };
  return value > most ? { problem: `Do you mean ${written(value)}? That is too large here.` } : { value };
}

/** Parses a percentage, `10` or `12.5%`, into a share. An empty box is 0. `base` is the amount of which it is a share. */
export function parseShare(text: string, base?: number): ParsedAmount {
  const typed = normalized(text);
  const percent = /^[\d.,]+ ?%$/.test(typed) ? parseDigits(typed.replace(/ ?%/, '')) : undefined;
  const value = percent ?? parseAmount(typed).value;
  if (value === undefined || Number.isNaN(value)) return { problem: 'Type a percentage, such as 10 or 12.5%.' };
  if (value > LARGEST_PERCENT || (percent === undefined && /[^\d.,]/.test(typed))) {
    const remedy = base ? ` For that, type ${Number(((100 * value) / base).toFixed(2))}.` : '';
    return { problem: `This box takes a percentage. Is ${written(value)} an amount?${remedy}` };
  }
  return { value: Number((value / 100).toPrecision(15)) };
}
