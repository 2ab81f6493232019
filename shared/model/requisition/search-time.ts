import { mostCombinations } from './package-space.ts';
import type { PayPlan } from './pay.ts';
import { effortOf } from './promising-packages.ts';

/** Generous times on one core: to pose a job, to lay out a mix, to screen a package, and to price one on the posterior. */
const SECONDS = { job: 3e-4, mix: 5e-7, screening: 2.5e-7, pricing: 1.5e-5 };

/** A generous estimate of the time of one search of a job's packages. It depends on no clock. */
export function searchSeconds(plan: PayPlan, held: number[]): number {
  const { mixes, perks } = mostCombinations(plan, held);
  const { screenings, pricings } = effortOf(mixes, plan.items.filter(({ cash }) => cash).length - 1);
  return SECONDS.job + mixes * SECONDS.mix + perks * (screenings * SECONDS.screening + pricings * SECONDS.pricing);
}
