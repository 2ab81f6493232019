import { rowsByJob } from '../collections/per-job.ts';
import { mean } from '../numerics/statistics.ts';
import type { OfferTerms } from './observations.ts';
import { type Posterior, SLOPE } from './posterior.ts';
import { chancesAt, curveWith, drawJobLogits, groupsOf, partsOfOffer, usualPayAt } from './prediction.ts';

/** The mean of each offer's `acceptanceCurve` with `asMade`. What the offers of a job share is drawn once. */
export function forecastAsMade(posterior: Posterior, offers: OfferTerms[]): Float64Array {
  const forecasts = new Float64Array(offers.length);
  const slopes = Float64Array.from(posterior.terms[SLOPE]);
  const [logits, chances] = [slopes.slice(), slopes.slice()];
  for (const { job, rows } of rowsByJob(offers)) {
    const groups = groupsOf(posterior, job);
    const ofJob = drawJobLogits(posterior, groups);
    for (const i of rows) {
      const offer = offers[i];
      logits.set(ofJob);
      partsOfOffer(posterior, offer, groups, true).addTo(logits);
      const gap = offer.logRatio === null ? 0 : offer.logRatio - usualPayAt(posterior.layout, groups, offer.time);
      forecasts[i] = mean(chancesAt(curveWith(posterior, offer, logits, slopes), gap, undefined, chances));
    }
  }
  return forecasts;
}
