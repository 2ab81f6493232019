import type { OwnIds, PredictedOffer } from '../../data-schemas/predict-result.ts';
import { describeJob } from '../inputs/company/job.ts';
import { groupBy } from '../model/collections/group-by.ts';
import type { Band } from '../model/market.ts';
import { tidy } from '../model/numerics/tidy.ts';
import type { PayPlan } from '../model/requisition/pay.ts';
import type { PayUnit } from '../model/requisition/pay-unit.ts';
import { bandBreach } from '../pay/band-breach.ts';
import type { AcceptanceModel } from '../pay/offer-terms.ts';
import type { Prediction } from '../services/acceptance/predict.ts';
import { firstNames } from '../text/names.ts';
import type { Warning } from '../warnings/warning.ts';
import { about, warning } from '../warnings/warning.ts';
import { acceptanceOdds } from './acceptance-rows.ts';
import { newJobWarnings, posteriorWarnings, unseenLabelWarnings } from './acceptance-warnings.ts';
import { localOrNull, unitColumns } from './local-columns.ts';

export function predictionRow(
  { offer, accept, cash, reference, extrapolated }: Prediction,
  ids: OwnIds,
  { plan, unit, band }: { plan: PayPlan; unit: PayUnit; band: Band | null },
): PredictedOffer {
  const salary = offer.pay.get(plan.items[plan.salary].name) ?? 0;
  return {
    decision_id: offer.id,
    ...ids,
    ...acceptanceOdds(accept),
    yearly_cash: tidy(cash),
    reference_pay: reference && tidy(reference.pay),
    reference_source: reference?.source ?? null,
    extrapolated,
    ...unitColumns(unit),
    local_salary: localOrNull(salary, unit),
    local_reference_pay: localOrNull(reference && tidy(reference.pay), unit),
    band_min: band?.min ?? null,
    band_max: band?.max ?? null,
    outside_band: band && bandBreach(salary, band) !== null,
  };
}

function warningsOn(model: AcceptanceModel, { offer, terms, reference, extrapolated }: Prediction): Warning[] {
  const { posterior } = model;
  return [
    ...(reference ? [] : [warning('job_has_no_reference_pay', { job: describeJob(offer.job) })]),
    ...(extrapolated && posterior.offers > 0 ? [warning('pay_extrapolated', {})] : []),
    ...newJobWarnings(posterior, offer.job),
    ...unseenLabelWarnings(model, terms),
  ];
}

/** What all the chances rest on, and then each other warning once, with the offers that it is about. */
export function predictionWarnings(model: AcceptanceModel, predictions: Prediction[]): Warning[] {
  const found = predictions.flatMap((one) => warningsOn(model, one).map((raised) => ({ raised, id: one.offer.id })));
  const named = [...groupBy(found, ({ raised }) => JSON.stringify(raised)).values()].map((same) =>
    about({ name: `${same.length > 1 ? 'Offers' : 'Offer'} ${firstNames(same.map(({ id }) => id))}` }, same[0].raised),
  );
  return [...posteriorWarnings(model.posterior), ...named];
}
