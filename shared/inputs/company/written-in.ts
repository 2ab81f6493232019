import type { Settings } from '../../../data-schemas/settings.ts';
import type { Place } from '../../errors.ts';
import { HOURLY_RATE } from './columns.ts';
import { Money } from './money.ts';
import { paidPer, periodsInYear } from './pay-basis.ts';
import type { WrittenIn } from './records.ts';
import type { Row } from './rows.ts';

const UNITS = ['hour', 'day', 'week', 'fortnight', 'month'] as const;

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
    const periods = factor * paidPer(row, settings);
    const unit = UNITS.find((one) =>
      [settings.hours_per_year, undefined].some((hours) => periodsInYear(one, hours) === periods),
    );
    return { currency: this.mark ?? null, per: name === HOURLY_RATE ? 'hour' : (unit ?? 'year') };
  }
}
