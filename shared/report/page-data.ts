import { isRequisition } from '../../data-schemas/role-kinds.ts';
import type { AcceptanceModel } from '../pay/offer-terms.ts';
import type { FirstPage } from '../results/first-page.ts';
import { optionsOf } from './markets.ts';
import type { PageData, PageRole } from './page-types.ts';
import { percentileRules } from './requisitions.ts';
import type { Role } from './role.ts';

function pageRoleOf(role: Role): PageRole {
  const { line } = role;
  const needsDecision = role.ranked.some(({ rank }) => rank === 'decision');
  if (!isRequisition(role)) return { line, needsDecision, options: optionsOf(role) };
  const { reference_pay: reference, band_min: min, band_max: max, accept_goal: goal } = role;
  return {
    line,
    needsDecision,
    pricing: { reference, salaries: { min, max }, goal, percentiles: percentileRules(role) },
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
    roles: roles.map(pageRoleOf),
    model: model && roles.some(isRequisition) ? { plan: model.plan, posterior: model.posterior } : undefined,
  };
}
