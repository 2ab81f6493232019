import { rowsByJob } from '../collections/per-job.ts';
import { quickExp } from '../numerics/quick-exp.ts';
import { mean } from '../numerics/statistics.ts';
import type { OfferTerms } from './observations.ts';
import { type Posterior, SLOPE } from './posterior.ts';
import { chancesAt, curveWith, drawJobLogits, groupsOf, partsOfOffer, usualPayAt } from './prediction.ts';

function meanLogistic(logits: Float64Array): number {
  let total = 0;
  for (let d = 0; d < logits.length; d++) total += 1 / (1 + quickExp(-logits[d]));
  return total / logits.length;
}

/** The mean of each offer's `acceptanceCurve` with `asMade`. What the offers of a job share is drawn once. */
export function forecastAsMade(posterior: Posterior, offers: OfferTerms[]): Float64Array {
  const { layout, terms, effectFactors, payReach } = posterior;
  const forecasts = new Float64Array(offers.length);
  const beyond: number[] = [];
  for (const [d, slope] of terms[SLOPE].entries()) beyond.push(slope * effectFactors.beyond[d]);
  const slopes = Float64Array.from(terms[SLOPE]);
  const logits = slopes.slice();
  for (const { job, rows } of rowsByJob(offers)) {
    const groups = groupsOf(posterior, job);
    const ofJob = drawJobLogits(posterior, groups);
    for (const i of rows) {
      const offer = offers[i];
      const gap = offer.logRatio === null ? 0 : offer.logRatio - usualPayAt(layout, groups, offer.time);
      const within = Math.min(payReach[1], Math.max(payReach[0], gap));
      const parts = partsOfOffer(posterior, offer, groups, true);
      parts.add(terms[SLOPE], within);
      parts.add(beyond, gap - within);
      const curve = curveWith(posterior, offer, parts.addTo(ofJob, logits), slopes);
      forecasts[i] = curve.people ? mean(chancesAt(curve, 0)) : meanLogistic(logits);
    }
  }
  return forecasts;
}
