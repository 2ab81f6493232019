import type { Result } from '../../data-schemas/tables.ts';
import type { OfferRecord } from '../inputs/company/records.ts';
import { quantileSorted } from '../model/numerics/statistics.ts';
import { tidy } from '../model/numerics/tidy.ts';
import { daysAfterDeclines, revisionsOf } from '../pay/negotiation.ts';

/** A figure from fewer offers than this could point to a person. */
const LEAST_OFFERS = 5;

const shareOf = (count: number, all: number): number | null => (all < LEAST_OFFERS ? null : tidy(count / all));

function quartiles(values: number[]): (number | null)[] {
  const sorted = Float64Array.from(values).sort();
  return [0.25, 0.5, 0.75].map((share) => (values.length < LEAST_OFFERS ? null : tidy(quantileSorted(sorted, share))));
}

/** Empty where no offer is known to have been revised, since most exports then just do not say. */
export function negotiationRows(offers: OfferRecord[]): Result<'negotiation'>[] {
  const revised = offers.filter((offer) => offer.revised);
  if (revised.length === 0) return [];
  return [null, ...offers[0].pay.keys()].map((item) => {
    const revisions = item === null ? [] : revisionsOf(revised, item);
    const changed: { accepted: boolean | null }[] = item === null ? revised : revisions;
    const known = offers.filter(({ pay }) => item === null || pay.get(item) !== null).length;
    const [change_p25, change_p50, change_p75] = quartiles(revisions.map(({ change }) => change));
    const [change_share_p25, change_share_p50, change_share_p75] = quartiles(
      revisions.every(({ opening }) => opening > 0) ? revisions.map(({ opening, change }) => change / opening) : [],
    );
    return {
      item,
      offers: known,
      revised: changed.length,
      revised_share: shareOf(changed.length, known),
      accepted_share: shareOf(changed.filter(({ accepted }) => accepted).length, changed.length),
      change_p25,
      change_p50,
      change_p75,
      change_share_p25,
      change_share_p50,
      change_share_p75,
    };
  });
}

export function declineDelayRows(offers: OfferRecord[]): Result<'decline_delays'>[] {
  if (offers.length === 0) return [];
  const delays = daysAfterDeclines(offers);
  const [days_p25, days_p50, days_p75] = quartiles(delays);
  const declines = offers.filter(({ accepted }) => accepted === false).length;
  return [{ declines, followed: delays.length, days_p25, days_p50, days_p75 }];
}
