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
 * Adds to each place the chance that its finalist joins and that fewer than the openings before did: a binomial sum.
 * `hiredSoFar` is room to work in, with an entry for each opening.
 */
function addHires(totals: Float64Array, joins: number, hiredSoFar: Float64Array): void {
  const last = hiredSoFar.length - 1;
  if (last === 0) {
    for (let place = 0, chance = joins; place < totals.length; place++, chance *= 1 - joins) totals[place] += chance;
    return;
  }
  for (let hired = 0; hired <= last; hired++) hiredSoFar[hired] = Number(hired === 0);
  for (let place = 0; place < totals.length; place++) {
    for (let hired = Math.min(place, last); hired >= 0; hired--) {
      const joined = hiredSoFar[hired] * joins;
      totals[place] += joined;
      hiredSoFar[hired] -= joined;
      if (hired < last) hiredSoFar[hired + 1] += joined;
    }
  }
}

/**
 * Offers that go down a list of so many places. Who is at each place does not matter to the chance of a hire there, so
 * one list serves every requisition of a job that has as many places and openings.
 */
export class OfferList {
  private readonly places: number;
  private readonly openings: number;
  /** The chance that a finalist has not withdrawn. */
  private readonly stays: number;
  private readonly byPackage = new WeakMap<Float64Array, { firstHire: number[]; byPlace: number[] }>();

  constructor(places: number, openings: number, withdrawal: number) {
    this.places = places;
    this.openings = Math.min(openings, places);
    this.stays = 1 - withdrawal;
  }

  private meanByPlace(accepts: Float64Array, openings: number): number[] {
    const [totals, room] = [new Float64Array(this.places), new Float64Array(openings)];
    for (let d = 0; d < accepts.length; d++) addHires(totals, accepts[d] * this.stays, room);
    return Array.from(totals, (total) => total / accepts.length);
  }

  /** `accepts` holds the chance of acceptance in each draw. */
  hire(order: OfferOrder, accepts: Float64Array): Hiring {
    let chances = this.byPackage.get(accepts);
    if (!chances) {
      const firstHire = this.meanByPlace(accepts, 1);
      chances = { firstHire, byPlace: this.openings === 1 ? firstHire : this.meanByPlace(accepts, this.openings) };
      this.byPackage.set(accepts, chances);
    }
    const { firstHire, byPlace } = chances;
    return {
      hireProbability: Math.min(1, dot(order.filled, firstHire)),
      expectedHires: dot(order.filled, byPlace),
      expectedUtility: dot(order.utilities, byPlace),
      firstChoiceProbability: dot(order.best, byPlace),
      byPlace,
    };
  }

  /** Returns the expected sum of the hires' utilities, as a function of one known chance of acceptance. */
  utilityCurve({ utilities }: OfferOrder): (accept: number) => number {
    const [byPlace, room] = [new Float64Array(this.places), new Float64Array(this.openings)];
    return (accept) => {
      for (let place = 0; place < byPlace.length; place++) byPlace[place] = 0;
      addHires(byPlace, accept * this.stays, room);
      let total = 0;
      for (let place = 0; place < byPlace.length; place++) total += utilities[place] * byPlace[place];
      return total;
    };
  }
}
