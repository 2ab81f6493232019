import type { Settings } from '../../../data-schemas/settings.ts';
import { InputError, type Place } from '../../errors.ts';
import type { Wanted } from '../../formats/tables/header.ts';
import { quote } from '../../text/quote.ts';
import type { Row } from './rows.ts';

// A mark is a currency's code, or a sign that may stand for several currencies.

/** The currencies that each sign may stand for. */
const SIGNS = new Map(
  Object.entries({
    $: 'USD CAD AUD NZD SGD HKD MXN TWD ARS CLP COP BRL',
    US$: 'USD',
    CA$: 'CAD',
    C$: 'CAD',
    AU$: 'AUD',
    A$: 'AUD',
    NZ$: 'NZD',
    HK$: 'HKD',
    S$: 'SGD',
    R$: 'BRL',
    '€': 'EUR',
    '£': 'GBP',
    '¥': 'JPY CNY',
    '₹': 'INR',
    '₩': 'KRW',
    '₪': 'ILS',
    KR: 'SEK NOK DKK ISK',
    ZŁ: 'PLN',
  }).map(([sign, codes]) => [sign, codes.split(' ')]),
);

const codesOf = (mark: string): string[] => SIGNS.get(mark) ?? [mark];

/** The mark of a currency in a cell, if it has one. */
function markIn(text: string): string | undefined {
  const upper = text.normalize('NFKC').toUpperCase();
  return (/(?<![A-Z])[A-Z]{3}(?![A-Z])/.exec(upper) ?? /[A-Z]{0,2}\$|\p{Sc}|KR|ZŁ/u.exec(upper))?.[0];
}

/** The name under which a column of numbers is also read as it was written. */
export const written = (name: string): string => `written ${name}`;

/** A column as numbers, and again as text, which shows their signs. */
export function withWritten(column: Wanted): Wanted[] {
  return [column, { name: written(column.name), headers: column.headers, kind: 'text' }];
}

/** The one currency that some marks show, or null if they leave it open. It refuses marks of several. */
export function soleCurrency(marks: Map<string, Place>): string | null {
  let shared: string[] | undefined;
  let first: [string, Place] | undefined;
  for (const [mark, place] of marks) {
    first ??= [mark, place];
    shared = codesOf(mark).filter((code) => shared?.includes(code) ?? true);
    if (shared.length > 0) continue;
    throw InputError.at(
      place,
      `is in ${mark}, and line ${first[1].line} of ${first[1].file} is in ${first[0]}. Set currency in the settings, and give the other currencies under exchange_rates.`,
    );
  }
  return shared?.length === 1 ? shared[0] : null;
}

/** Reads the amounts of one table in the workspace's currency. */
export class Money {
  /** The marks that were seen, where the settings name no currency. */
  readonly marks = new Map<string, Place>();
  private readonly settings: Settings;

  constructor(settings: Settings) {
    this.settings = settings;
  }

  /** An amount without a mark is in the currency of its row, else of the column `lead`, else of the workspace. */
  amount(row: Row, name: string, lead = name): number | null {
    const value = row.number(name);
    if (value === null) return null;
    if (value < 0) row.refuse(name, `${value} is negative. Correct it.`);
    if (value <= 0) return value;
    const stated = row.label('currency')?.toUpperCase();
    if (stated && markIn(stated) !== stated)
      row.refuse('currency', `${quote(row.text('currency'))} is not a currency. Write a code such as USD.`);
    const signed = markIn(row.text(written(name)));
    if (stated && signed && !codesOf(signed).some((code) => codesOf(stated).includes(code)))
      row.refuse(name, `is in ${signed}, and the row's currency is ${stated}. Make them agree.`);
    const mark = stated ?? signed ?? markIn(row.text(written(lead)));
    if (!mark || row.fault) return value;
    return value * this.rateOf(mark, row.table.placeOf(stated ? 'currency' : name, row.index));
  }

  /** As `amount`, for pay that cannot be 0. */
  positive(row: Row, name: string, lead = name): number | null {
    const value = this.amount(row, name, lead);
    if (value === 0) row.refuse(name, 'is 0. Give the yearly pay.');
    return value;
  }

  private rateOf(mark: string, place: Place): number {
    const { currency, exchange_rates: rates } = this.settings;
    if (!currency) {
      if (!this.marks.has(mark)) soleCurrency(this.marks.set(mark, place));
      return 1;
    }
    const codes = codesOf(mark);
    if (codes.includes(currency)) return 1;
    const rated = codes.flatMap((code) => rates?.get(code) ?? []);
    if (rated.length === 1) return rated[0];
    const remedy =
      rated.length > 1
        ? `${mark} may be any of several currencies under exchange_rates. Add a currency column.`
        : `Give what one ${codes[0]} is worth in ${currency} under exchange_rates.${codes[0]} in the settings.`;
    throw InputError.at(place, `is in ${mark}, and the workspace's currency is ${currency}. ${remedy}`);
  }
}
