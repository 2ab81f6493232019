import type { Result, RunRow, RunTables } from '../../data-schemas/tables.ts';
import { indexByJob } from '../inputs/company/job.ts';
import type { Company, OfferRecord } from '../inputs/company/records.ts';
import { groupBy } from '../model/collections/group-by.ts';
import { median } from '../model/numerics/statistics.ts';
import { tidy } from '../model/numerics/tidy.ts';
import { wilsonInterval } from '../model/numerics/wilson-interval.ts';
import { type AcceptanceModel, referenceOfOffer } from '../pay/offer-terms.ts';
import { ageing, referenceFinder } from '../pay/reference-pay.ts';
import { compareText, foldLabel } from '../text/labels.ts';
import { declineDelayRows, negotiationRows } from './negotiation-rows.ts';

/** A group of fewer than `least` offers could point to a person, and one of fewer than `wanted` is mostly noise. */
const BIN = { least: 10, wanted: 30, most: 8 };

/** A reason that is rarer than this may be a note about one person. */
const LEAST_WITH_REASON = 3;

interface Placed {
  at: number;
  accepted: boolean;
}

/** Groups of about equal size, in order. Offers with one value stay together. */
function binsOf(offers: OfferRecord[], place: (offer: OfferRecord) => number | null): Placed[][] {
  const placed = offers.flatMap((offer) => {
    const at = place(offer);
    return at === null ? [] : [{ at, accepted: offer.accepted === true }];
  });
  if (placed.length < BIN.least) return [];
  placed.sort((a, b) => a.at - b.at);
  const size = Math.floor(placed.length / Math.max(1, Math.min(BIN.most, Math.floor(placed.length / BIN.wanted))));
  const bins: Placed[][] = [[]];
  for (const [k, one] of placed.entries()) {
    const full = bins[bins.length - 1].length >= size && one.at > placed[k - 1].at && placed.length - k >= size / 2;
    if (full) bins.push([]);
    bins[bins.length - 1].push(one);
  }
  return bins;
}

function binRows(by: 'pay' | 'period', bins: Placed[][]): Result<'offer_history'>[] {
  return bins.map((bin, k) => {
    const accepted = bin.filter((one) => one.accepted).length;
    const { low, high } = wilsonInterval(accepted / bin.length, bin.length);
    const middle = median(bin.map(({ at }) => at));
    return {
      binned_by: by,
      bin: k + 1,
      offers: bin.length,
      accepted,
      accepted_share_low: low,
      accepted_share_high: high,
      pay_ratio: by === 'pay' ? tidy(middle) : null,
      middle_at: by === 'period' ? new Date(middle).toISOString() : null,
    };
  });
}

function reasonRows(offers: OfferRecord[]): Result<'decline_reasons'>[] {
  const declined = offers.filter(({ accepted }) => accepted === false);
  const given = declined.flatMap(({ declineReason }) => declineReason ?? []).sort(compareText);
  if (given.length === 0) return [];
  const named = [...groupBy(given, foldLabel).values()]
    .filter(({ length }) => length >= LEAST_WITH_REASON)
    .map((same) => ({ kind: 'named', reason: same[0], offers: same.length }))
    .sort((a, b) => b.offers - a.offers);
  return [
    ...named,
    { kind: 'rare', reason: null, offers: named.reduce((rest, row) => rest - row.offers, given.length) },
    { kind: 'none', reason: null, offers: declined.length - given.length },
  ].filter((row) => row.offers > 0);
}

function referenceRows(company: Company, model: AcceptanceModel): RunRow<'pay_references'>[] {
  const [benchmarkOf, bandOf] = [indexByJob(company.benchmarks), indexByJob(company.bands)];
  const rows = company.requisitions.map(({ id, job }) => {
    const [benchmark, band] = [benchmarkOf(job), bandOf(job)];
    const aged = (pay?: number | null): number | null =>
      benchmark && pay ? tidy(pay * ageing(model.references, benchmark.asOf, null)) : null;
    return {
      market: id,
      band_min: band?.min ?? null,
      band_max: band?.max ?? null,
      p10: aged(benchmark?.p10),
      p25: aged(benchmark?.p25),
      p50: aged(benchmark?.p50),
      p75: aged(benchmark?.p75),
      p90: aged(benchmark?.p90),
    };
  });
  return rows.sort((a, b) => compareText(a.market, b.market));
}

/** What a company's own tables say. A company with neither offers nor requisitions has no model. */
export function historyRows(
  company: Company,
  model: AcceptanceModel | undefined,
): RunTables<'offer_history' | 'decline_reasons' | 'pay_references' | 'negotiation' | 'decline_delays'> {
  if (!model)
    return { offer_history: [], decline_reasons: [], pay_references: [], negotiation: [], decline_delays: [] };
  const finder = referenceFinder(model.references);
  const payRatio = (offer: OfferRecord): number | null => {
    const [salary, reference] = [
      offer.pay.get(model.plan.items[model.plan.salary].name),
      referenceOfOffer(offer, finder),
    ];
    return salary && reference ? tidy(salary / reference.pay) : null;
  };
  const [byPay, byPeriod] = [binsOf(company.offers, payRatio), binsOf(company.offers, ({ time }) => time)];
  return {
    offer_history: [...binRows('pay', byPay), ...binRows('period', byPeriod)],
    decline_reasons: reasonRows(company.offers),
    pay_references: referenceRows(company, model),
    negotiation: negotiationRows(company.offers),
    decline_delays: declineDelayRows(company.offers),
  };
}
