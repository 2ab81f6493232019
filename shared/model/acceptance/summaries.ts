/** A posterior mean with its 95% interval. */
export interface Interval {
  mean: number;
  low: number;
  high: number;
}

/** The share of the posterior beyond each end of an interval. */
export const TAIL = 0.025;

/** The quantile of sorted draws, each standing for the middle of its share: R's type 5. */
export function quantileSorted(sorted: ArrayLike<number>, share: number): number {
  const position = Math.min(sorted.length - 1, Math.max(0, share * sorted.length - 0.5));
  const below = Math.floor(position);
  return sorted[below] + (position - below) * (sorted[Math.ceil(position)] - sorted[below]);
}

export function median(values: number[]): number {
  return quantileSorted(Float64Array.from(values).sort(), 0.5);
}

export function mean(values: ArrayLike<number>): number {
  let total = 0;
  for (let k = 0; k < values.length; k++) total += values[k];
  return total / values.length;
}

export function summarizeDraws(draws: ArrayLike<number>): Interval {
  const sorted = Float64Array.from(draws).sort();
  return { mean: mean(draws), low: quantileSorted(sorted, TAIL), high: quantileSorted(sorted, 1 - TAIL) };
}

export const logistic = (logit: number): number => 1 / (1 + Math.exp(-logit));

/** Enough halvings to bring any bracket used here to about nine digits. */
const HALVINGS = 36;

/** Bisection: the least value in a range at which a rising condition holds, or the range's top if it never does. */
export function bisect(holds: (value: number) => boolean, from: number, to: number): number {
  if (holds(from)) return from;
  let [low, high] = [from, to];
  for (let k = 0; k < HALVINGS; k++) {
    const middle = (low + high) / 2;
    if (holds(middle)) high = middle;
    else low = middle;
  }
  return high;
}
