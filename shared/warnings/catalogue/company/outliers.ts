import { amount, counted } from '../../../text/format.ts';
import { quote } from '../../../text/quote.ts';
import { caution, decision } from '../kind.ts';

// Warnings about single cells that are unlike the rest of their tables. None quotes an amount.

export interface Outlier {
  line: number;
  column: string;
  /** A rough factor for pay, and years for a date. */
  by: number;
  /** How many more there are than have a warning of their own. */
  more: number;
}

const HEADLINE = 'Some cells look mistyped, and were left out.';

const andMore = (more: number): string => (more > 0 ? ` The same goes for ${counted(more, 'other cell')}.` : '');

const UNUSUAL_PAY = 'Your pay may be in another unit or currency than qoffer took it for.';

export const OUTLIER_WARNINGS = {
  pay_looks_monthly: decision(
    UNUSUAL_PAY,
    ({ low, mark, factor }: { low: number; mark: string; factor: string }) =>
      `has pay that is mostly under ${amount(low)}, which is little for a year in ${mark}. It is read as yearly. If it is monthly, set ${factor}: 12, and the factor of each other table that is. If it is yearly, set possible_salary.min.`,
  ),
  pay_high_for_dollars: decision(
    UNUSUAL_PAY,
    ({ line, most }: { line: number; most: number }) =>
      `has pay of over ${amount(most)} a year on line ${line}, and $ is the only sign of its currency. That is no salary in dollars. Set currency in the settings, such as USD or COP.`,
  ),
  pay_outlier: caution(
    HEADLINE,
    ({ line, column, by, more }: Outlier) =>
      `has an amount on line ${line}, under ${quote(column)}, that differs from the usual for its job by a factor of about ${amount(by)}. It is left out.${andMore(more)} Correct it if it is mistyped. If it is for part time, map paid_fte. If it is for another job, give its level and location.`,
  ),
  date_outlier: caution(
    HEADLINE,
    ({ line, column, by, more }: Outlier) =>
      `has a date on line ${line}, under ${quote(column)}, that is about ${counted(Math.round(by), 'year')} from the others. The row counts as undated.${andMore(more)} Correct it if it is mistyped.`,
  ),
};
