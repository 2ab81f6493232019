import { isRequisition } from '../../data-schemas/role-kinds.ts';
import { jobPlan } from '../model/requisition/job-plan.ts';
import { defaultStep, type PayPlan } from '../model/requisition/pay.ts';
import type { AcceptanceModel } from '../pay/offer-terms.ts';
import type { FirstPage } from '../results/first-page.ts';
import { unitOfRow } from '../results/local-columns.ts';
import { optionsOf } from './markets.ts';
import type { PageData, PageRole } from './page-types.ts';
import { percentileRules } from './requisitions.ts';
import type { Role } from './role.ts';

function pageRoleOf(role: Role, plan: PayPlan | undefined): PageRole {
  const { line } = role;
  const needsDecision = role.ranked.some(({ rank }) => rank === 'decision');
  if (!isRequisition(role)) return { line, needsDecision, options: optionsOf(role) };
  const { reference_pay: reference, band_min: min, band_max: max, accept_goal: goal } = role;
  const own = plan && jobPlan(plan, { min, max }, unitOfRow(role, null));
  const step = own?.items[own.salary].step ?? defaultStep(max);
  return {
    line,
    needsDecision,
    pricing: { reference, salaries: { min, max }, step, goal, percentiles: percentileRules(role) },
  };
}

/** Of the model, the page gets the posterior and the items. The rest holds what single jobs were paid. */
export function pageDataOf(
  roles: Role[],
  { currency, budget }: FirstPage,
  model: AcceptanceModel | undefined,
): PageData {
  return {
    currency,
    budget,
    roles: roles.map((role) => pageRoleOf(role, model?.plan)),
    model: model && roles.some(isRequisition) ? { plan: model.plan, posterior: model.posterior } : undefined,
  };
}
