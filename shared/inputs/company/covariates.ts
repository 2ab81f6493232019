import type { Settings } from '../../../data-schemas/settings.ts';
import { meansMissing } from '../../formats/tables/numbers.ts';
import type { Table } from '../../formats/tables/table.ts';
import { warning } from '../../warnings/warning.ts';
import { type Money, written } from './money.ts';
import { isApart } from './pay-units.ts';
import type { Row } from './rows.ts';

export type Covariate = number | string | null;

export const covariateColumn = (name: string): string => `covariate ${name}`;

/** A column about another employer's offer is empty where there was none. */
export const RIVAL_OFFER: RegExp = /compet(ing|it(or|ive)|e\b)|counter.?offer|rival|(other|outside|external).?offer/i;

/** Nobody counts this many offers, so a number so large is an offer's amount. */
const LEAST_AMOUNT = 20;

/** A column in which at least this share of the cells are numbers is one of numbers, with some bad cells. */
const NUMERIC_SHARE = 0.8;

/** Returns a function that gives a row's value of a covariate. The whole column shows whether it holds labels. An amount counts here as there or not. */
export function covariateReader(table: Table, name: string, { offers }: Settings): (row: Row) => Covariate {
  const key = covariateColumn(name);
  const found = table.columns.get(key);
  const values = table.values(key)?.subarray(0, table.rows);
  if (!found || !values) return () => null;
  if (offers?.flags?.includes(name) || offers?.amounts?.includes(name))
    return (row) => Number(!meansMissing(row.text(written(key))) && values[row.index] !== 0);

  const numbers = values.filter((value) => !Number.isNaN(value));
  if (numbers.length < NUMERIC_SHARE * (numbers.length + found.column.faults.size))
    return (row) => row.label(written(key));
  if (RIVAL_OFFER.test(`${name} ${found.header}`)) {
    const amounts = numbers.some((value) => value >= LEAST_AMOUNT);
    return (row) => (amounts ? Number((row.number(key) ?? 0) > 0) : (row.number(key) ?? 0));
  }
  const blanks = table.rows - numbers.length;
  if (blanks > 0 && numbers.length > 0 && numbers.every((value) => value === 1)) return (row) => row.number(key) ?? 0;
  if (blanks > numbers.length && numbers.length > 0)
    table.warnings.add(warning('covariate_mostly_empty', { header: found.header, covariate: name }));
  return (row) => row.number(key);
}

/**
 * A covariate that is money, converted as the salary in the column `lead` is, or null where there is none. Beside an
 * hourly rate it may be given by the hour or by the year, and only its size tells which.
 */
export function covariateAmount(row: Row, name: string, money: Money, lead: string): number | null {
  const key = covariateColumn(name);
  const amount = money.amount(row, key, lead);
  if (!amount) return null;
  const salary = money.amount(row, lead);
  if (!salary || !isApart(amount, salary)) return amount;
  const inSalarysUnit = ((row.number(key) ?? 0) * salary) / (row.number(lead) ?? 1);
  return isApart(inSalarysUnit, salary) ? amount : inSalarysUnit;
}
