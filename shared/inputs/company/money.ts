import type { Settings } from '../../../data-schemas/settings.ts';
import { InputError, type Place } from '../../errors.ts';
import { codesOf, currencyNamed, isSharedSign, splitCurrency } from '../../formats/tables/currency.ts';
import type { Wanted } from '../../formats/tables/header.ts';
import { tidy } from '../../model/numerics/tidy.ts';
import { featureColumn } from '../logs/scores.ts';
import { HOURLY_RATE } from './columns.ts';
import { hoursPerYear, paidFte, periodsInYear } from './pay-basis.ts';
import type { Row } from './rows.ts';

// A mark is a currency's code, or a sign that may stand for several currencies.

/** The currency that a header names, as "Base (EUR)" does. A code must be in capitals, since "all" and "top" are codes too. */
function markOfHeader(header: string): string | undefined {
  const words = header.match(/(?<!\p{L})[A-Z]{3}(?!\p{L})|[A-Z]{0,2}\p{Sc}/gu) ?? [];
  const marks = words.flatMap((word) => (ENGLISH_WORDS.includes(word) ? [] : (splitCurrency(word).currency ?? [])));
  return marks.find((mark) => !isSharedSign(mark)) ?? marks[0];
}

const ENGLISH_WORDS = ['ALL', 'TOP', 'TRY', 'CUP', 'PEN', 'SOS'];

/** The name under which a column of numbers is also read as it was written. */
export const written = (name: string): string => `written ${name}`;

/** A column as numbers, and again as text, which shows a percent sign or a word. */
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
  // Whoever writes C$ in one place may well mean US dollars by a bare $ in another.
  const bare = marks.get('$');
  const named = [...marks].find(([mark]) => mark !== '$' && mark !== 'USD');
  if (bare && named)
    throw InputError.at(
      bare,
      `is in $, and line ${named[1].line} of ${named[1].file} is in ${named[0]}. Are they one currency? If so, set currency: ${named[0]} in the settings. If not, set currency to the one that $ stands for, and give exchange_rates.${named[0]}.`,
    );
  return shared?.length === 1 ? shared[0] : null;
}

/** A year of 14 monthly payments, or of 35-hour weeks, is within this ratio of the usual count. */
const SAME_PERIOD = 1.35;

/** Reads the amounts of one table in the workspace's currency. */
export class Money {
  /** The marks that were seen, where the settings name no currency. */
  readonly marks = new Map<string, Place>();
  private readonly settings: Settings;
  private readonly factorOf: (name: string, row: Row) => number;
  private readonly headers = new Map<string, string | undefined>();

  /** `factorOf` turns a column's amounts into whole units, and a rate of pay into a full-time year's. */
  constructor(settings: Settings, factorOf: (name: string, row: Row) => number = () => 1) {
    this.settings = settings;
    this.factorOf = factorOf;
  }

  /** An amount without a mark is in the currency of its row, else of its header, else of the column `lead`. */
  amount(row: Row, name: string, lead = name): number | null {
    const cell = row.number(name);
    if (cell === null) return null;
    if (cell < 0) row.refuse(name, `${row.table.cite(cell)} is negative. Correct it.`);
    if (cell <= 0) return cell;
    const factor = name === HOURLY_RATE ? hoursPerYear(this.settings, row) : this.factorOf(name, row);
    this.checkPeriod(row, name, factor);
    const value = factor === 1 ? cell : tidy(cell * factor);
    const stated = this.statedIn(row);
    const signed = row.table.numbers(name)?.currencyAt(row.index);
    if (stated && signed && !codesOf(signed).some((code) => codesOf(stated).includes(code)))
      row.refuse(name, `The cell is in ${signed}, and the row's currency is ${stated}. Make them agree.`);
    const own = this.markAt(row, name);
    // A code in the header outranks the row's, since it marks a column that was converted.
    const converted = !signed && own && !isSharedSign(own);
    const mark = converted ? own : (stated ?? own ?? this.markAt(row, lead));
    if (!mark || row.fault) return value;
    const rate = this.rateOf(mark, row.table.placeOf(mark === stated ? 'currency' : name, row.index));
    return rate === 1 ? value : tidy(value * rate);
  }

  /** A cell that names its period, as 22/hr does, must be one that `factor` makes yearly. */
  private checkPeriod(row: Row, name: string, factor: number): void {
    const period = row.table.numbers(name)?.periods.get(row.index);
    if (!period) return;
    if ([...(this.settings.pay ?? [])].some(([item, { years = 1 }]) => featureColumn(item) === name && years > 1))
      row.refuse(
        name,
        `The cell is an amount per ${period}, and the item is spread over years. Give its whole amount.`,
      );
    const count = periodsInYear(period, hoursPerYear(this.settings, row)) ?? 1;
    if ([factor, factor * paidFte(row)].some((one) => Math.max(one / count, count / one) < SAME_PERIOD)) return;
    row.refuse(
      name,
      `The cell is an amount per ${period}, and its column is not read so. Give each row's period in a paid_per column, or set the column's factor to ${count} if all are per ${period}.`,
    );
  }

  private statedIn(row: Row): string | undefined {
    const label = row.label('currency');
    if (label === null) return undefined;
    const currency = currencyNamed(label);
    if (!currency) row.refuse('currency', `${row.table.cite(label)} is not a currency. Write a code such as USD.`);
    return currency;
  }

  /** The currency mark of a cell or of its header, whichever is more specific. */
  private markAt({ table, index }: Row, name: string): string | undefined {
    if (!this.headers.has(name)) this.headers.set(name, markOfHeader(table.columns.get(name)?.header ?? ''));
    const [headed, signed] = [this.headers.get(name), table.numbers(name)?.currencyAt(index)];
    return headed && (!signed || codesOf(signed).includes(headed)) ? headed : signed;
  }

  /** As `amount`, for pay that cannot be 0. */
  positive(row: Row, name: string, lead = name): number | null {
    const value = this.amount(row, name, lead);
    if (value === 0) row.refuse(name, 'The cell is 0. Give the yearly pay.');
    return value;
  }

  /** What one unit of a currency is worth in the workspace's. */
  rateOf(mark: string, place: Place): number {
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
