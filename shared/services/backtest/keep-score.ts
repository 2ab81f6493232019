import { isRequisition } from '../../../data-schemas/role-kinds.ts';
import type { Settings } from '../../../data-schemas/settings.ts';
import type { Result, Tables } from '../../../data-schemas/tables.ts';
import { payItemsOf } from '../../inputs/company/pay-items.ts';
import type { Company, OfferRecord } from '../../inputs/company/records.ts';
import { isoTime } from '../../results/backtest-rows.ts';
import { compareText } from '../../text/labels.ts';

export type EarlierRun = Pick<Tables, 'runs' | 'recommendations' | 'package_items' | 'advice_outcomes'>;

type AdviceOutcome = Result<'advice_outcomes'>;
type Advised = Omit<AdviceOutcome, 'offer_id' | 'offered_at' | 'offered_salary' | 'accepted'>;

/**
 * The last advice on each requisition. A run that kept score of one had seen its outcome, so the advice that it scored
 * stands, and not its own.
 */
function lastAdvice(latestFirst: EarlierRun[]): Map<string, Advised> {
  const advice = new Map<string, Advised>();
  for (const { runs, recommendations, package_items, advice_outcomes } of latestFirst.toReversed()) {
    // A requisition's salary is its first item.
    const salaries = new Map(package_items.toReversed().map(({ market, value }) => [market, value]));
    for (const {
      market,
      cost,
      accept_probability,
      accept_probability_low,
      accept_probability_high,
    } of recommendations.filter(isRequisition)) {
      advice.set(market, {
        requisition_id: market,
        advised_run_id: runs[0].run_id,
        advised_at: runs[0].pinned_at,
        advised_salary: salaries.get(market) ?? null,
        advised_cost: cost,
        accept_probability,
        accept_probability_low,
        accept_probability_high,
      });
    }
    for (const { run_id: _, ...scored } of advice_outcomes) advice.set(scored.requisition_id, scored);
  }
  return advice;
}

/**
 * Sets earlier advice beside the offers that were then made. A requisition has closed once it is no longer listed, or
 * its openings are filled. One that closed with no offer on record has a row without one.
 */
export function keepScore(company: Company, latestFirst: EarlierRun[], settings: Settings): AdviceOutcome[] {
  const salary = payItemsOf(settings)[0].name;
  const offersOf = new Map<string | null, OfferRecord[]>();
  for (const offer of company.offers)
    if (!offersOf.get(offer.requisitionId)?.push(offer)) offersOf.set(offer.requisitionId, [offer]);
  const openings = new Map([
    ...company.requisitions.map(({ id, openings }) => [id, openings] as const),
    ...company.badRequisitions.map(({ id }) => [id, Infinity] as const),
  ]);
  return [...lastAdvice(latestFirst)]
    .sort(([a], [b]) => compareText(a, b))
    .flatMap(([id, advised]) => {
      const offers = (offersOf.get(id) ?? []).toSorted(
        (a, b) => (a.time ?? 0) - (b.time ?? 0) || compareText(a.id, b.id),
      );
      if (offers.filter(({ accepted }) => accepted).length < (openings.get(id) ?? 0)) return [];
      return (offers.length > 0 ? offers : [undefined]).map((offer) => ({
        ...advised,
        offer_id: offer?.id ?? null,
        offered_at: isoTime(offer?.time ?? null),
        offered_salary: offer?.pay.get(salary) ?? null,
        accepted: offer?.accepted ?? null,
      }));
    });
}
