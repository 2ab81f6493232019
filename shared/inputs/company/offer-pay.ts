import type { Settings } from '../../../data-schemas/settings.ts';
import type { Table } from '../../formats/tables/table.ts';
import { warning } from '../../warnings/warning.ts';
import { featureColumn, scoredFeature } from '../logs/scores.ts';
import { HOURLY_RATE, OPENING_SALARY } from './columns.ts';
import { type Money, written } from './money.ts';
import { countsHours, hoursPerYear, paidFte, paidPer, shareWorked } from './pay-basis.ts';
import { type PayColumn, payItemsOf } from './pay-items.ts';
import type { OfferRecord } from './records.ts';
import { Row } from './rows.ts';
import { MoneyAsWritten } from './written-in.ts';

/** A bare number up to this, and below the next share of its base, is too small to be money: it is a percentage. */
const MOST_PERCENT = 200;
const LEAST_SHARE_AS_MONEY = 0.01;

/** Reads an offer's amounts as those of full time, and its salary as a year's. Its reference pay is for full time already. */
export function moneyOfOffers(settings: Settings): MoneyAsWritten {
  const given = settings.offers?.factors;
  const factors = new Map([...(given ?? [])].map(([name, factor]) => [featureColumn(name), factor]));
  const salary = featureColumn(payItemsOf(settings)[0].name);
  return new MoneyAsWritten(settings, (column, row) => {
    const name = column === OPENING_SALARY ? salary : column;
    if (name === 'reference_pay') return given?.get(name) ?? 1;
    const factor = factors.get(name) ?? 1;
    if (name !== salary) return factor / shareWorked(row);
    return countsHours(factor) ? factor : (factor * paidPer(row, settings)) / paidFte(row);
  });
}

/** Returns a function that gives a row's item as a share of its base, or null where it is an amount. */
function shareReader(table: Table, item: PayColumn, base: string, settings: Settings): (row: Row) => number | null {
  const key = featureColumn(item.name);
  const [values, bases] = [table.values(key), table.values(featureColumn(base))];
  const asWritten = written(key);
  const text = table.text(asWritten);
  const header = table.columns.get(key)?.header ?? '';
  if (!values || !text) return () => null;
  const headed = /%|percent|pct/i.test(header);
  const { offers } = settings;
  const openings = table.values(OPENING_SALARY);
  const yearlyBase = (index: number): number =>
    (bases?.[index] || (openings?.[index] ?? 0)) *
      (offers?.factors?.get(base) ?? 1) *
      paidPer(new Row(table, index), settings) || (table.values(HOURLY_RATE)?.[index] ?? 0) * hoursPerYear(settings);
  const isBareShare = (index: number): boolean =>
    !offers?.factors?.has(item.name) &&
    values[index] > 0 &&
    values[index] <= MOST_PERCENT &&
    /^[\d.,]+$/.test(text.labels[text.codes[index]]) &&
    (headed || values[index] < LEAST_SHARE_AS_MONEY * yearlyBase(index));
  let largest = 0;
  for (let index = 0; index < table.rows && (headed || item.percentOf); index++)
    if (isBareShare(index)) largest = Math.max(largest, values[index]);
  const unit = largest > 1 ? 100 : 1;
  const example = { cell: largest, percent: Number(((100 * largest) / unit).toPrecision(6)) };
  if (largest > 0 && !(headed && unit === 100))
    table.warnings.add(
      warning('amounts_read_as_shares', { header, base, example: table.confidential ? undefined : example }),
    );
  return (row) => {
    if (row.text(asWritten).includes('%')) return row.number(key);
    return largest > 0 && isBareShare(row.index) ? values[row.index] / unit : null;
  };
}

function nonCashReader(table: Table, item: PayColumn, { scales }: Settings): (row: Row) => number | null {
  const key = featureColumn(item.name);
  const scale = scales?.get(item.name);
  const scores = scale?.levels && scoredFeature(table, item.name, scale).values;
  return (row) => {
    const fault = table.faultAt(key, row.index);
    if (fault && item.binary && !scores)
      row.refuse(
        key,
        `The cell is not yes or no. Write one of those, or give its words under scales.${item.name}.levels.`,
      );
    else if (fault) row.refuse(key, fault);
    const value = scores ? scores[row.index] : (row.number(key) ?? Number.NaN);
    if (Number.isNaN(value)) return item.binary ? 0 : null;
    if (item.binary && !scores && value !== 0 && value !== 1)
      row.refuse(key, `${table.cite(value)} is not yes or no. Write 1 or 0.`);
    return value;
  };
}

/**
 * Returns a function that gives a row's package, with every cash item as an amount. An empty cell of an optional cash or
 * binary item means that the offer had none. An item that the table has no column for is unknown, and so is
 * all the cash of a row without a salary. `lead` is the column that holds the salary.
 */
export function payReader(
  table: Table,
  settings: Settings,
  money: Money,
  needsSalary: boolean,
): (row: Row, lead?: string) => Map<string, number | null> {
  const [salary, ...others] = payItemsOf(settings);
  const readers = others.map((item): ((row: Row, lead: string) => number | null) => {
    const key = featureColumn(item.name);
    if (!table.columns.has(key)) {
      table.warnings.add(warning('pay_column_missing', { item: item.name }));
      return () => null;
    }
    if (item.binary || !item.cash) return nonCashReader(table, item, settings);
    const base = item.percentOf ?? salary.name;
    const shareOf = shareReader(table, item, base, settings);
    return (row, lead) => {
      const share = shareOf(row);
      if (share === null) return money.amount(row, key, lead) ?? 0;
      if (share < 0) row.refuse(key, 'The cell is negative. Correct it.');
      return share * (money.amount(row, base === salary.name ? lead : featureColumn(base), lead) ?? 0);
    };
  });
  const salaryColumn = featureColumn(salary.name);
  const writtenSalary = written(salaryColumn);
  return (row, lead = salaryColumn) => {
    if (row.text(lead === salaryColumn ? writtenSalary : written(lead)).includes('%'))
      row.refuse(lead, 'The cell is a percentage. Give the yearly pay.');
    const amount = money.positive(row, lead);
    if (needsSalary) row.required(lead, amount);
    const pay: Pay = new Map().set(salary.name, amount);
    for (let k = 0; k < others.length; k++)
      pay.set(others[k].name, others[k].cash && amount === null ? null : readers[k](row, lead));
    return pay;
  };
}

type Pay = OfferRecord['pay'];

/** Whether an item that both packages give has another amount in each. */
export function payDiffers(a: Pay, b: Pay): boolean {
  return [...a].some(([item, amount]) => amount !== null && (b.get(item) ?? amount) !== amount);
}

/** The pay of an offer that opened with one package and ended with another, which may be the same. */
export function openedAt(pay: Pay, last: Pay): Pick<OfferRecord, 'pay' | 'revised'> {
  return payDiffers(pay, last) ? { pay, revised: last } : { pay };
}
