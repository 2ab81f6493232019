import { tidy } from '../model/numerics/tidy.ts';
import { STEP_SLACK } from '../model/requisition/pay.ts';
import { factorOf, type PayUnit, toLocal } from '../model/requisition/pay-unit.ts';
import type { DeskJob } from './role.ts';

/** A threshold's step is the largest round one within this share of the pay, and so at least 2% of it. */
const COARSENESS = 0.05;

/** Rounds pay down in its own unit, such as 143,210 to 140,000, so that no salary above the true figure escapes a flag. */
export function coarsePay(pay: number, unit: PayUnit): number {
  const local = toLocal(pay, unit);
  const power = 10 ** Math.floor(Math.log10(COARSENESS * local));
  const step = power * ([5, 2.5].find((one) => one * power <= COARSENESS * local) ?? 1);
  return tidy(Math.floor(local / step + STEP_SLACK) * step * factorOf(unit));
}

/** The only form in which the pay of people in post reaches a desk. */
export function peerThresholds(
  { own, level, above }: { own: number | null; level: string | null; above: number | null },
  unit: PayUnit,
): Pick<DeskJob, 'inPost' | 'nextLevel'> {
  return {
    inPost: own ? coarsePay(own, unit) : null,
    nextLevel: above && level !== null ? { level, pay: coarsePay(above, unit) } : null,
  };
}
