import { dayOf } from '../inputs/company/offer-days.ts';
import type { OfferRecord } from '../inputs/company/records.ts';
import { groupBy } from '../model/collections/group-by.ts';
import { quantileSorted } from '../model/numerics/statistics.ts';

// What followed the opening offers: their revisions, and the wait after a decline.

/** The upper quartile of fewer raises than this is mostly chance. */
const LEAST_RAISES = 10;

export interface Revision {
  opening: number;
  change: number;
  accepted: boolean;
}

/** The offers in which an item ended at another amount than it opened at. */
export function revisionsOf(offers: OfferRecord[], item: string): Revision[] {
  return offers.flatMap(({ pay, revised, accepted }) => {
    const [opening, last] = [pay.get(item) ?? null, revised?.get(item) ?? null];
    if (opening === null || last === null || opening === last) return [];
    return { opening, change: last - opening, accepted: accepted === true };
  });
}

/** The upper quartile of the salary raises, as a share of the opening salary. Null where there are too few raises. */
export function negotiatedRaise(offers: OfferRecord[]): number | null {
  // A package's first item is its salary.
  const [salary = ''] = offers[0]?.pay.keys() ?? [];
  const raises = revisionsOf(offers, salary).flatMap(({ opening, change }) => (change > 0 ? change / opening : []));
  return raises.length < LEAST_RAISES ? null : quantileSorted(Float64Array.from(raises).sort(), 0.75);
}

/**
 * The days from each declined offer to the next offer for its requisition. An offer of the same day may be for another
 * opening, so only later days count, and each offer makes up for one decline at most.
 */
export function daysAfterDeclines(offers: OfferRecord[]): number[] {
  const dated = offers.flatMap(({ requisitionId, time, accepted }) => {
    const day = dayOf(time);
    return requisitionId === null || day === null ? [] : { requisitionId, day, accepted };
  });
  dated.sort((a, b) => a.day - b.day);
  const delays: number[] = [];
  for (const own of groupBy(dated, ({ requisitionId }) => requisitionId).values()) {
    const declines = own.filter(({ accepted }) => accepted === false);
    let waiting = 0;
    for (const { day } of own)
      if (waiting < declines.length && declines[waiting].day < day) delays.push(day - declines[waiting++].day);
  }
  return delays;
}
