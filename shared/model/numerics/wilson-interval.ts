import { Z_95 } from './critical-values.ts';

/** Wilson's 95% score interval for a share of so many cases. */
export function wilsonInterval(share: number, cases: number): { low: number; high: number } {
  const pull = Z_95 ** 2 / cases;
  const middle = (share + pull / 2) / (1 + pull);
  const reach = Math.sqrt(pull * share * (1 - share) + pull ** 2 / 4) / (1 + pull);
  return { low: Math.max(0, middle - reach), high: Math.min(1, middle + reach) };
}
