import type { Settings } from '../../../data-schemas/settings.ts';
import type { Place } from '../../errors.ts';
import { FULL_TIME_HOURS, HOURLY_RATE } from './columns.ts';
import { Money } from './money.ts';
import { countsHours, hoursPerYear, paidPer, periodsInYear } from './pay-basis.ts';
import type { WrittenIn } from './records.ts';
import type { Row } from './rows.ts';

/** Each period, by how many of it make a year. */
const UNITS = new Map((['day', 'week', 'fortnight', 'month'] as const).map((unit) => [periodsInYear(unit), unit]));

/** Money that can also say how an amount was written. */
export class MoneyAsWritten extends Money {
  private mark?: string;

  override rateOf(mark: string, place: Place): number {
    this.mark = mark;
    return super.rateOf(mark, place);
  }

  /** `factor` is the setting for the whole column. One that is no period, such as 1000, leaves the pay yearly. */
  writtenIn(row: Row, name: string, settings: Settings, factor = 1): WrittenIn {
    this.mark = undefined;
    this.amount(row, name);
    const currency = this.mark ?? null;
    const periods = name === HOURLY_RATE ? hoursPerYear(settings, row) : factor * paidPer(row, settings);
    if (periods === hoursPerYear(settings, row) || countsHours(periods))
      return { currency, per: 'hour', hours: periods, ...(row.number(FULL_TIME_HOURS) !== null && { ownHours: true }) };
    return { currency, per: UNITS.get(periods) ?? 'year' };
  }
}
