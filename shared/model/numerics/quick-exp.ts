// Math.exp and Math.log are calls out of the compiled loop. These are compiled into it, and agree with them to 1e-15.

const [STEPS, REACH] = [64, 16];
const EXPS = Float64Array.from({ length: 2 * STEPS * REACH + 1 }, (_, k) => Math.exp(k / STEPS - REACH));

/** Computes the exponential from the nearest entry of a table, and Taylor's series for the rest. */
export function quickExp(x: number): number {
  if (!(Math.abs(x) < REACH)) return Math.exp(x);
  const k = ((x + REACH) * STEPS + 0.5) | 0;
  const r = x - (k / STEPS - REACH);
  const square = r * r;
  return EXPS[k] * (1 + r + square * (1 / 2 + r * (1 / 6) + square * (1 / 24 + r * (1 / 120))));
}

/** Computes ln(a / b), by the series of 2 artanh((a − b) / (a + b)) where the two are within about a tenth. */
export function logOfRatio(a: number, b: number): number {
  const t = (a - b) / (a + b);
  const s = t * t;
  if (!(s < 0.003)) return Math.log(a / b);
  return t * (2 + s * (2 / 3 + s * (2 / 5)) + s * s * s * (2 / 7 + s * (2 / 9 + s * (2 / 11))));
}
