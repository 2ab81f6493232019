/** Returns a function that computes each answer once, and keeps it for as long as the function itself is kept. */
export function memoize<Arguments extends (string | number | null)[], T>(
  compute: (...values: Arguments) => T,
): (...values: Arguments) => T {
  const known = new Map<string, T>();
  return (...values) => {
    const key = JSON.stringify(values);
    if (!known.has(key)) known.set(key, compute(...values));
    return known.get(key) as T;
  };
}
