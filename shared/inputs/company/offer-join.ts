import { hashText } from '../../formats/tables/columns.ts';
import { counted, grouped } from '../../text/format.ts';
import { AMBIGUOUS, type ApplicationIndex } from './application-index.ts';
import type { OfferRow } from './offers.ts';

/** The finalist to whom each offer was made, or a negative number, with warnings about those that have none. */
export function joinOffers(offers: OfferRow[], index: ApplicationIndex): { finalists: number[]; warnings: string[] } {
  const finalists = offers.map(({ application, candidate, offer: { requisitionId } }) => {
    const decision = requisitionId === null ? Number.NaN : hashText(requisitionId);
    return index.find(application ?? Number.NaN, candidate ?? Number.NaN, decision, false);
  });
  const lost = offers.filter((_, k) => finalists[k] < 0);
  if (lost.length === 0 || index.finalists === 0) return { finalists, warnings: [] };
  const { file, line } = lost[0].offer.place;
  const ambiguous = finalists.filter((found) => found === AMBIGUOUS).length;
  const remedy =
    ambiguous > 0
      ? `${grouped(ambiguous, 0)} of them went to people who were finalists more than once. Map requisition_id under offers.columns.`
      : 'To join them, map the same candidate_id or application_id under columns and offers.columns.';
  const which = `${counted(lost.length, 'offer')} of ${grouped(offers.length, 0)}`;
  return {
    finalists,
    warnings: [
      `No finalist of the hiring logs is found for ${which}, the first on line ${line} of ${file}. They count, but with no score. ${remedy}`,
    ],
  };
}
