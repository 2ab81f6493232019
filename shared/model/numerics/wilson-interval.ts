import { Z_95 } from './critical-values.ts';

/** Wilson's 95% score interval for a share of so many cases. */
export function wilsonInterval(share: number, cases: number): { low: number; high: number } {
  const zSquaredOverN = Z_95 ** 2 / cases;
  const middle = (share + zSquaredOverN / 2) / (1 + zSquaredOverN);
  const halfWidth = Math.sqrt(zSquaredOverN * share * (1 - share) + zSquaredOverN ** 2 / 4) / (1 + zSquaredOverN);
  return { low: Math.max(0, middle - halfWidth), high: Math.min(1, middle + halfWidth) };
}
