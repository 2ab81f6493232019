import type { Result } from '../../data-schemas/tables.ts';
import { intraclassCorrelation, type RatingSums } from '../model/calibration/agreement.ts';

/** The sums depend on the order of the rows in their last bits, so the figures are rounded to drop those. */
const rounded = (value: number): number => Number(value.toFixed(6));

export function agreementRows(byAttribute: Map<string, RatingSums>): Result<'interviewer_agreement'>[] {
  return [...byAttribute].flatMap(([attribute, sums]) => {
    const found = intraclassCorrelation(sums);
    if (!found) return [];
    return {
      attribute,
      finalists: sums.finalists,
      ratings: sums.ratings,
      agreement: rounded(found.single.estimate),
      agreement_low: rounded(found.single.low),
      agreement_high: rounded(found.single.high),
      reliability: rounded(found.ofMean),
      rating_error: rounded(found.withinSd),
    };
  });
}
