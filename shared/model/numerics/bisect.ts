/** Enough halvings to bring any bracket used here to about nine digits. */
const HALVINGS = 36;

/**
 * Finds by bisection the least value in a range at which a monotone condition holds. Returns `to` if it never holds.
 */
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

/** The position of the first step at which a rising condition holds, or of the last step. */
export function firstStep(count: number, holds: (k: number) => boolean): number {
  let [low, high] = [0, count - 1];
  while (low < high) {
    const middle = Math.floor((low + high) / 2);
    if (holds(middle)) high = middle;
    else low = middle + 1;
  }
  return low;
}
