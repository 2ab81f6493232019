import { TIE } from '../choice.ts';
import type { Market, Offer } from '../market.ts';
import { hasFixedRankings } from '../matching/uncertainty.ts';
import { scramble } from '../numerics/counter-random.ts';
import { appealOf, considers } from '../utility.ts';
import { LEAD, type UtilityConstraint } from './package-solver.ts';

/**
 * With rational candidates, an offer matters only through its place in each candidate's ranking. The offers that
 * share all those places form a cell, and have the same outcome in every scenario.
 *
 * A candidate's breakpoints are the reservation utility and the acceptable rivals, in rising order. Place 2k lies
 * between breakpoints k - 1 and k, and place 2k + 1 is a tie with breakpoint k.
 */
export class Cells {
  /** False where noisy candidates or uncertain rivals make every change to an offer count. */
  readonly flat: boolean;
  readonly breakpoints: number[][];
  private readonly market: Market;

  constructor(market: Market) {
    this.market = market;
    this.flat = hasFixedRankings(market);
    const rivals = market.employers.map((_, e) => appealOf(market, e, null));
    this.breakpoints = market.candidates.map(({ reservation }, j) => {
      if (!considers(market, market.target, j)) return [];
      const acceptable = rivals.flatMap((appeal, e) =>
        considers(market, e, j) && appeal[j] >= reservation - TIE ? [appeal[j]] : [],
      );
      const rising = Float64Array.from(reservation > -Infinity ? [reservation, ...acceptable] : acceptable).sort();
      return [...rising].filter((point, k) => k === 0 || point - rising[k - 1] > TIE);
    });
  }

  placesOf(offer: Offer): number[] {
    const appeal = appealOf(this.market, this.market.target, offer);
    return this.breakpoints.map((points, j) => {
      let below = 0;
      for (let above = points.length; below < above; ) {
        const middle = (below + above) >> 1;
        if (appeal[j] - points[middle] > TIE) below = middle + 1;
        else above = middle;
      }
      return 2 * below + Number(below < points.length && points[below] - appeal[j] <= TIE);
    });
  }

  /** Equal for two offers only if they have the same outcome, barring a collision of 64 bits. */
  keyOf(offer: Offer): string {
    if (!this.flat) return offer && 'package' in offer ? offer.package.join() : `level ${offer?.level}`;
    let low = 1;
    let high = 2;
    for (const place of this.placesOf(offer)) {
      low = scramble(low, high, place);
      high = scramble(high, low, place);
    }
    return `${low} ${high}`;
  }

  /** The utilities that put an offer in one place for one candidate. */
  constraint(candidate: number, place: number): UtilityConstraint {
    const points = this.breakpoints[candidate];
    const k = place >> 1;
    if (place % 2 === 1) return { candidate, min: points[k], max: points[k] };
    return { candidate, min: (points[k - 1] ?? -Infinity) + LEAD, max: (points[k] ?? Infinity) - LEAD };
  }
}
