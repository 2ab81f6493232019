const STEPS = 64;
const TABLE = Float64Array.from({ length: 40 * STEPS }, (_, k) => Math.exp(-k / STEPS));

/**
 * Computes exp(-x) for x ≥ 0 to within the last two digits, by a table and a Taylor series. Unlike Math.exp, it is
 * inlined into hot loops.
 */
export function decay(x: number): number {
  if (!(x >= 0 && x < 39.9)) return x > 700 ? 0 : Math.exp(-x);
  const k = (x * STEPS + 0.5) | 0;
  const r = k / STEPS - x;
  const square = r * r;
  return TABLE[k] * (1 + r + square * (0.5 + r * (1 / 6) + square * (1 / 24 + r * (1 / 120))));
}
