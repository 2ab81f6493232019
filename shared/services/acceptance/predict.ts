import type { OfferRecord } from '../../inputs/company/records.ts';
import { acceptanceCurve, isExtrapolated } from '../../model/acceptance/prediction.ts';
import { type Interval, summarizeDraws } from '../../model/numerics/credible-interval.ts';
import { type AcceptanceModel, type AssessedOffer, assessOffer } from '../../pay/offer-terms.ts';
import { referenceFinder } from '../../pay/reference-pay.ts';

export interface Prediction extends AssessedOffer {
  offer: OfferRecord;
  accept: Interval;
  /** Null where the offer has no reference pay, and so is taken to pay what its job usually does. */
  extrapolated: boolean | null;
}

/** The chance that each offer is accepted. This file and its imports use no library and nothing of Node's. */
export function predictOffers(model: AcceptanceModel, offers: OfferRecord[]): Prediction[] {
  const finder = referenceFinder(model.references);
  return offers.map((offer) => {
    const assessed = assessOffer(model, finder, offer);
    const { logRatio } = assessed.terms;
    return {
      ...assessed,
      offer,
      accept: summarizeDraws(acceptanceCurve(model.posterior, assessed.terms)(logRatio)),
      extrapolated: logRatio === null ? null : isExtrapolated(model.posterior, logRatio),
    };
  });
}
