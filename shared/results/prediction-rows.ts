import type { PredictedOffer } from '../../data-schemas/predict-result.ts';
import { describeJob } from '../inputs/company/job.ts';
import { tidy } from '../model/numerics/tidy.ts';
import type { AcceptanceModel } from '../pay/offer-terms.ts';
import type { Prediction } from '../services/acceptance/predict.ts';
import { quote } from '../text/quote.ts';
import { describeWarning } from '../warnings/describe.ts';
import type { Warning } from '../warnings/warning.ts';
import { acceptanceOdds } from './acceptance-rows.ts';
import { EXTRAPOLATED, newJobWarnings, posteriorWarnings, unseenLabelWarnings } from './acceptance-warnings.ts';

export function predictionRow({ offer, accept, cash, reference, extrapolated }: Prediction): PredictedOffer {
  return {
    decision_id: offer.id,
    ...acceptanceOdds(accept),
    yearly_cash: tidy(cash),
    reference_pay: reference && tidy(reference.pay),
    reference_source: reference?.source ?? null,
    extrapolated,
  };
}

function warningsOn(model: AcceptanceModel, { offer, terms, reference, extrapolated }: Prediction): Warning[] {
  const { posterior } = model;
  const unpriced = `${describeJob(offer.job)} has no benchmark, band or past offer, so the chance takes no account of pay. Correct the job, or add a column reference_pay.`;
  return [
    ...(reference ? [] : [unpriced]),
    ...(extrapolated && posterior.offers > 0 ? [EXTRAPOLATED] : []),
    ...newJobWarnings(posterior, offer.job),
    ...unseenLabelWarnings(model, terms),
  ];
}

const OFFERS_NAMED = 3;

/** What all the chances rest on, and then each other warning once, with the offers that it is about. */
export function predictionWarnings(model: AcceptanceModel, predictions: Prediction[]): Warning[] {
  const about = new Map<string, string[]>();
  for (const prediction of predictions) {
    const { id } = prediction.offer;
    for (const warning of warningsOn(model, prediction).map(describeWarning))
      if (!about.get(warning)?.push(id)) about.set(warning, [id]);
  }
  const named = [...about].map(([warning, ids]) => {
    const more = ids.length > OFFERS_NAMED ? ` and ${ids.length - OFFERS_NAMED} more` : '';
    return `${ids.length > 1 ? 'Offers' : 'Offer'} ${ids.slice(0, OFFERS_NAMED).map(quote).join(', ')}${more}: ${warning}`;
  });
  return [...posteriorWarnings(model.posterior), ...named];
}
