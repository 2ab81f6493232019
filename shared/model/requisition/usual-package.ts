import { FACTORS, type Factor, type JobLabels } from '../acceptance/observations.ts';
import { tidy } from '../numerics/tidy.ts';
import { defaultStep, type PayPlan } from './pay.ts';
import { mostAlike } from './pools.ts';

/** What one past offer held. A cash item that it left blank is 0. */
export interface PastPackage {
  job: JobLabels;
  reference: number;
  amounts: (number | null)[];
}

/** Fewer offers than this do not show what a job usually gets. */
const ENOUGH_OFFERS = 3;

/** Equity and bonuses follow the level more than the family. */
const LIKENESS: Factor[][] = [[...FACTORS], ['family', 'level'], ['level'], ['family'], []];

/** A share is kept to a tenth of a percent. */
const SHARE_STEP = 0.001;

/** The lower median is a value that was really offered. */
const lowerMedian = (values: number[]): number => values.toSorted((a, b) => a - b)[(values.length - 1) >> 1] ?? 0;

const roundTo = (value: number, step: number): number => tidy(Math.round(tidy(value / step)) * step);

/** For each item, the median among the past offers most like the job. Cash from other jobs is scaled by reference pay. */
export function usualValues(
  { items, salary }: PayPlan,
  past: PastPackage[],
  job: JobLabels,
  reference: number,
): number[] {
  const { records, same } = mostAlike(past, job, ENOUGH_OFFERS, LIKENESS);
  return items.map(({ cash, shareOf, step }, k) => {
    const medianOver = (divisor: (offer: PastPackage) => number): number =>
      lowerMedian(records.map((offer) => (offer.amounts[k] ?? NaN) / divisor(offer)).filter(Number.isFinite));
    if (shareOf !== null)
      return roundTo(
        medianOver(({ amounts }) => amounts[shareOf] ?? NaN),
        step ?? SHARE_STEP,
      );
    if (same || !cash) return medianOver(() => 1);
    const scaled = reference * medianOver((offer) => offer.reference);
    return roundTo(scaled, step ?? items[salary].step ?? defaultStep(reference));
  });
}
