// Acceptance drifts by a straight trend plus a random walk. Both are 0 at the last offer.

/** The times of the first and the last dated offer, in years. */
export interface Span {
  first: number;
  last: number;
}

/** The random walk is straight within each of so many equal periods. */
export const PERIODS = 4;

/** How long after the last offer on record the next one is taken to be made, in years, where it has no date. */
const USUAL_HORIZON = 0.25;

/** A trend is carried on for at most this many years beyond the offers. */
const LONGEST_TREND = 1;

/** The columns of the trend and of each period's step. A step's coefficient has the unit of a year's walk. */
export function driftColumns({ first, last }: Span, time: number): number[] {
  const length = (last - first) / PERIODS;
  const steps = Array.from({ length: PERIODS }, (_, period) => {
    const passed = Math.min(1, Math.max(0, (time - first) / length - period));
    return (passed - 1) * Math.sqrt(length);
  });
  return [Math.min(last + LONGEST_TREND, Math.max(first - LONGEST_TREND, time)) - last, ...steps];
}

/** The years of random walk between the offers on record and a time, of which they say nothing. */
export function unseenYears(span: Span | null, time: number | null): number {
  if (span === null || time === null) return USUAL_HORIZON;
  return Math.max(USUAL_HORIZON, time - span.last, span.first - time);
}
