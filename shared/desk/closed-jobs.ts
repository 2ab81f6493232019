import type { Row } from '../../data-schemas/tables.ts';
import type { AcceptanceModel } from '../pay/offer-terms.ts';
import { type PayScales, peerFinder } from '../pay/peers.ts';
import { referenceFinder } from '../pay/reference-pay.ts';
import type { DeskJob } from './role.ts';
import { deskPackage, jobOfRow } from './roles-of-run.ts';
import { peerThresholds } from './thresholds.ts';
import { usualAmounts } from './usual-amounts.ts';

/** The reviewed jobs with no openings. The ceiling package of each is its usual items at its ceiling salary. */
export function closedJobsOf(reviews: Row<'job_review'>[], model: AcceptanceModel, scales: PayScales): DeskJob[] {
  const [peersOf, references] = [peerFinder(scales), referenceFinder(model.references)];
  return reviews
    .filter(({ openings }) => openings === 0)
    .map((row) => {
      const known = jobOfRow(row, model);
      const { own, nextLevel, above } = peersOf(known.job);
      const salary = row.ceiling_salary;
      return {
        ...known,
        ceiling: salary === null ? null : deskPackage(model.plan, usualAmounts(model, references, known.job, salary)),
        ...peerThresholds({ own: own?.pay ?? null, level: nextLevel, above: above?.pay ?? null }, known.unit),
      };
    });
}
