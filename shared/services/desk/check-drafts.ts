import type { CheckedOffer } from '../../../data-schemas/check-result.ts';
import { budgetChecker, otherOfferChecker, type PricedDraft } from '../../desk/across-drafts.ts';
import { judgeDraft } from '../../desk/judge.ts';
import { describeReason } from '../../desk/reasons.ts';
import type { Desk } from '../../desk/stored-desk.ts';
import { tidy } from '../../model/numerics/tidy.ts';
import { itemUnits, toLocal, wholeAmounts } from '../../model/requisition/pay-unit.ts';
import { localOrNull } from '../../results/local-columns.ts';
import { predictionRow, predictionWarnings } from '../../results/prediction-rows.ts';
import type { Warning } from '../../warnings/warning.ts';
import { predictOffers } from '../acceptance/predict.ts';
import type { Draft } from './read-drafts.ts';

/** Each draft's verdict, reasons, chance and cost. */
export function checkDrafts(
  drafts: Draft[],
  { model, roles, unspent }: Desk,
): { offers: CheckedOffer[]; warnings: Warning[] } {
  const { plan } = model;
  const predictions = predictOffers(
    model,
    drafts.map(({ offer }) => offer),
  );
  const judged = drafts.map(({ job, amounts }) => judgeDraft(job, amounts));
  const priced = drafts.map(
    (draft, k): PricedDraft => ({
      ...draft,
      id: draft.offer.id,
      candidate: draft.ids.candidate_id ?? draft.ids.application_id,
      salary: draft.amounts[plan.salary],
      cost: judged[k].cost,
    }),
  );
  const checks = [otherOfferChecker(priced, roles), budgetChecker(priced, unspent)];
  const offers = drafts.map(({ job, role, ids, amounts }, k): CheckedOffer => {
    const { verdict, cost } = judged[k];
    const reasons = [...judged[k].reasons, ...checks.flatMap((check) => check(priced[k]))];
    const [opening, ceiling] = [role?.opening, job.ceiling].map((one) => one?.amounts[plan.salary] ?? null);
    const units = itemUnits(plan, job.unit);
    return {
      ...predictionRow(predictions[k], ids, { plan, unit: job.unit, band: job.band }),
      verdict,
      reasons: reasons.map((reason) => describeReason(reason, job)),
      reason_codes: reasons.map(({ code }) => code),
      job_family: job.job.family,
      job_level: job.job.level,
      location: job.job.location,
      local_package: Object.fromEntries(
        plan.items.map(({ name }, item) => [name, localOrNull(amounts[item], units[item]) ?? amounts[item]]),
      ),
      cost,
      local_cost: toLocal(cost, wholeAmounts(job.unit)),
      extra_cost: role ? tidy(cost - role.opening.cost) : null,
      opening_salary: opening,
      local_opening_salary: localOrNull(opening, job.unit),
      ceiling_salary: ceiling,
      local_ceiling_salary: localOrNull(ceiling, job.unit),
      ceiling_cost: job.ceiling?.cost ?? null,
    };
  });
  return { offers, warnings: predictionWarnings(model, predictions) };
}
