/** With fewer cases than this there is no backtest. */
export const LEAST_CASES = 20;
/** The first fifth of the cases, and at least ten, only teach. */
const [FIRST_SHARE, LEAST_FIRST] = [0.2, 10];

/**
 * Where each period of a walk forward starts, and last where the final one ends. The cases are in order of `keys`, and
 * those with one key, such as one day's, stay in one period. No outcome has a say in it.
 */
export function periodBounds(keys: ArrayLike<number>, periods: number): number[] {
  const count = keys.length;
  if (count < LEAST_CASES) return [count];
  const first = Math.max(LEAST_FIRST, FIRST_SHARE * count);
  const bounds = Array.from({ length: periods + 1 }, (_, period) => {
    let at = Math.round(first + (period * (count - first)) / periods);
    while (at < count && keys[at] === keys[at - 1]) at++;
    return at;
  });
  return [...new Set(bounds)];
}
