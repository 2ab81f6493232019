import type { Band } from '../model/market.ts';

/** An amount that was converted from local pay may differ from an equal one in its last digits. */
const CONVERSION_SLACK = 1e-9;

export const exceeds = (value: number, limit: number): boolean => value > limit * (1 + CONVERSION_SLACK);

/** The end of its band that a salary has passed, if any. */
export function bandBreach(salary: number, band: Band | null | undefined): 'below_band' | 'above_band' | null {
  if (!band) return null;
  return exceeds(band.min, salary) ? 'below_band' : exceeds(salary, band.max) ? 'above_band' : null;
}
