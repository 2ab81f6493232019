import { isRequisition } from '../../../data-schemas/role-kinds.ts';
import type { Settings } from '../../../data-schemas/settings.ts';
import { FOLLOWED_WITHIN } from '../../../data-schemas/tables/backtest.ts';
import type { Result, Row, Tables } from '../../../data-schemas/tables.ts';
import { payItemsOf } from '../../inputs/company/pay-items.ts';
import type { Company, OfferRecord } from '../../inputs/company/records.ts';
import { isoTime } from '../../results/backtest-rows.ts';
import { compareText } from '../../text/labels.ts';

export const SCORED_TABLES = ['runs', 'package_items', 'allocation_items', 'advice_outcomes'] as const;
export const SCORED_COLUMNS = [
  'market',
  'cost',
  'accept_probability',
  'accept_probability_low',
  'accept_probability_high',
] as const;

export interface EarlierRun extends Pick<Tables, (typeof SCORED_TABLES)[number]> {
  recommendations: Pick<Row<'recommendations'>, (typeof SCORED_COLUMNS)[number] | 'kind'>[];
}

type AdviceOutcome = Result<'advice_outcomes'>;
type Advised = Omit<AdviceOutcome, 'offer_id' | 'offered_at' | 'offered_salary' | 'accepted' | 'followed'>;

const MS_IN_DAY = 24 * 3600 * 1000;

/** A requisition's salary is its first item. */
const salariesIn = (items: { market: string; value: number }[]): Map<string, number> =>
  new Map(items.toReversed().map(({ market, value }) => [market, value]));

/** An offer's date may have no time of day, so one of the same day as the advice counts as made after it. */
function wasFollowed(
  { planned_salary, advised_at }: Advised,
  salary: number | null,
  time: number | null,
): boolean | null {
  const advisedOn = Math.floor(Date.parse(advised_at) / MS_IN_DAY) * MS_IN_DAY;
  if (planned_salary === null || salary === null || (time !== null && time < advisedOn)) return null;
  return Math.abs(salary - planned_salary) <= FOLLOWED_WITHIN * planned_salary;
}

/**
 * The last advice on each requisition. A run that kept score of one had seen its outcome, so the advice that it scored
 * stands, and not its own.
 */
function lastAdvice(latestFirst: EarlierRun[]): Map<string, Advised> {
  const advice = new Map<string, Advised>();
  const plans = new Map<string, Map<string, number>>();
  for (const { runs, recommendations, package_items, allocation_items, advice_outcomes } of latestFirst.toReversed()) {
    const salaries = salariesIn(package_items);
    const planned = new Map([...salaries, ...salariesIn(allocation_items)]);
    plans.set(runs[0].run_id, planned);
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
        planned_salary: planned.get(market) ?? null,
        advised_cost: cost,
        accept_probability,
        accept_probability_low,
        accept_probability_high,
      });
    }
    for (const { run_id: _, ...scored } of advice_outcomes) {
      // Before release 0.3, the score did not record the plan.
      scored.planned_salary ??= plans.get(scored.advised_run_id)?.get(scored.requisition_id) ?? null;
      advice.set(scored.requisition_id, scored);
    }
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
        offered_salary: settings.hide_offered_salary ? null : (offer?.pay.get(salary) ?? null),
        accepted: offer?.accepted ?? null,
        followed: offer ? wasFollowed(advised, offer.pay.get(salary) ?? null, offer.time) : null,
      }));
    });
}
