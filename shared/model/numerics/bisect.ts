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
