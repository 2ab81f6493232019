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

/** The quantile at TAIL of the draws times `sign`. Only the few least are kept in order, which spares a full sort. */
function tailQuantile(draws: ArrayLike<number>, sign: 1 | -1): number {
  const position = Math.max(0, TAIL * draws.length - 0.5);
  const last = Math.ceil(position);
  const least = new Array<number>(last + 1).fill(Infinity);
  for (let d = 0; d < draws.length; d++) {
    const value = sign * draws[d];
    if (value >= least[last]) continue;
    let at = last;
    for (; at > 0 && least[at - 1] > value; at--) least[at] = least[at - 1];
    least[at] = value;
  }
  const below = least[Math.floor(position)];
  return below + (position % 1) * (least[last] - below);
}

export function summarizeDraws(draws: ArrayLike<number>): Interval {
  return { mean: mean(draws), low: tailQuantile(draws, 1), high: -tailQuantile(draws, -1) };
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
