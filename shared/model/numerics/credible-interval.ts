import { mean } from './statistics.ts';

/** A posterior mean with its 95% interval. */
export interface Interval {
  mean: number;
  low: number;
  high: number;
}

/** The share of the posterior beyond each end of an interval. */
export const TAIL = 0.025;

/** Computes the TAIL quantile (R's type 5) of the draws times `sign`. A partial insertion sort avoids a full sort. */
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
