// Acceptance drifts by a straight trend plus a random walk. Both are 0 at the last offer.

/** The times of the first and the last dated offer, in years. */
export interface Span {
  first: number;
  last: number;
}

/** The random walk is straight within each of so many equal periods. */
const PERIODS = 4;

/** How long after the last offer on record the next one is taken to be made, in years, where it has no date. */
const USUAL_HORIZON = 0.25;

/** A trend is carried on for at most this many years beyond the offers. */
const LONGEST_TREND = 1;

/** The number of the drift's columns: the trend's, and one for each period's step. */
export const DRIFT_COLUMNS = 1 + PERIODS;

/** One of the drift's columns at a time. A step's coefficient has the unit of a year's walk. */
export function driftColumn({ first, last }: Span, column: number, time: number): number {
  if (column === 0) return Math.min(last + LONGEST_TREND, Math.max(first - LONGEST_TREND, time)) - last;
  const length = (last - first) / PERIODS;
  const passed = Math.min(1, Math.max(0, (time - first) / length - (column - 1)));
  return (passed - 1) * Math.sqrt(length);
}

/** The years of random walk between the offers on record and a time, of which they say nothing. */
export function unseenYears(span: Span | null, time: number | null): number {
  if (span === null || time === null) return USUAL_HORIZON;
  return Math.max(USUAL_HORIZON, time - span.last, span.first - time);
}
