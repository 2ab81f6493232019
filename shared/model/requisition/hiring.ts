import { dot } from '../numerics/vectors.ts';
import type { OfferOrder } from './offer-order.ts';

/** What becomes of a requisition when offers go down the manager's order until its openings are filled. */
export interface Hiring {
  /** The chance of at least one hire. */
  hireProbability: number;
  expectedHires: number;
  /** The expected sum of the hires' utilities. */
  expectedUtility: number;
  /** The chance that the best-rated finalist is hired. */
  firstChoiceProbability: number;
  /** The chance that the finalist at each place is hired. */
  byPlace: number[];
}

/**
 * For each place, the chance that its finalist joins and that fewer than `openings` of those before did: a binomial
 * sum. `joins` holds, for each draw of the posterior, the chance that a finalist is still there and accepts.
 */
export function hireByPlace(joins: ArrayLike<number>, places: number, openings: number): number[] {
  const byPlace = new Array<number>(places).fill(0);
  const hiredSoFar = new Float64Array(Math.min(openings, places));
  for (let d = 0; d < joins.length; d++) {
    const chance = joins[d];
    hiredSoFar.fill(0);
    hiredSoFar[0] = 1 / joins.length;
    for (let place = 0; place < places; place++) {
      for (let hired = Math.min(place, hiredSoFar.length - 1); hired >= 0; hired--) {
        const joined = hiredSoFar[hired] * chance;
        byPlace[place] += joined;
        hiredSoFar[hired] -= joined;
        if (hired + 1 < hiredSoFar.length) hiredSoFar[hired + 1] += joined;
      }
    }
  }
  return byPlace;
}

/** `accepts` holds the chance of acceptance in each draw, and `withdrawal` is the chance that a finalist has left. */
export function hire(order: OfferOrder, accepts: Float64Array, withdrawal: number, openings: number): Hiring {
  const joins = accepts.map((chance) => chance * (1 - withdrawal));
  const firstHire = hireByPlace(joins, order.filled.length, 1);
  const byPlace = openings === 1 ? firstHire : hireByPlace(joins, order.filled.length, openings);
  return {
    hireProbability: Math.min(1, dot(order.filled, firstHire)),
    expectedHires: dot(order.filled, byPlace),
    expectedUtility: dot(order.utilities, byPlace),
    firstChoiceProbability: dot(order.best, byPlace),
    byPlace,
  };
}
