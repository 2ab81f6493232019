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

/** For each place, the chance that its finalist is the first to join. `stays` is the chance of not having withdrawn. */
function firstHireByPlace(accepts: Float64Array, stays: number, places: number): number[] {
  const totals = new Float64Array(places);
  for (let d = 0; d < accepts.length; d++) {
    const joins = accepts[d] * stays;
    for (let place = 0, chance = joins; place < places; place++, chance *= 1 - joins) totals[place] += chance;
  }
  return Array.from(totals, (total) => total / accepts.length);
}

/** For each place, the chance that its finalist joins and that fewer than `openings` before did: a binomial sum. */
function hireByPlace(accepts: Float64Array, stays: number, places: number, openings: number): number[] {
  const totals = new Float64Array(places);
  const hiredSoFar = new Float64Array(Math.min(openings, places));
  for (let d = 0; d < accepts.length; d++) {
    const joins = accepts[d] * stays;
    for (let hired = 0; hired < hiredSoFar.length; hired++) hiredSoFar[hired] = Number(hired === 0);
    for (let place = 0; place < places; place++) {
      for (let hired = Math.min(place, hiredSoFar.length - 1); hired >= 0; hired--) {
        const joined = hiredSoFar[hired] * joins;
        totals[place] += joined;
        hiredSoFar[hired] -= joined;
        if (hired + 1 < hiredSoFar.length) hiredSoFar[hired + 1] += joined;
      }
    }
  }
  return Array.from(totals, (total) => total / accepts.length);
}

/** `accepts` holds the chance of acceptance in each draw, and `withdrawal` is the chance that a finalist has left. */
export function hire(order: OfferOrder, accepts: Float64Array, withdrawal: number, openings: number): Hiring {
  const places = order.filled.length;
  const firstHire = firstHireByPlace(accepts, 1 - withdrawal, places);
  const byPlace = openings === 1 ? firstHire : hireByPlace(accepts, 1 - withdrawal, places, openings);
  return {
    hireProbability: Math.min(1, dot(order.filled, firstHire)),
    expectedHires: dot(order.filled, byPlace),
    expectedUtility: dot(order.utilities, byPlace),
    firstChoiceProbability: dot(order.best, byPlace),
    byPlace,
  };
}
