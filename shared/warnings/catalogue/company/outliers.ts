import { amount, counted } from '../../../text/format.ts';
import { quote } from '../../../text/quote.ts';
import { caution } from '../kind.ts';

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

export const OUTLIER_WARNINGS = {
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
