import { isRequisition } from '../../data-schemas/role-kinds.ts';
import { jobPlan } from '../model/requisition/job-plan.ts';
import { defaultStep, type PayPlan } from '../model/requisition/pay.ts';
import type { AcceptanceModel } from '../pay/offer-terms.ts';
import type { FirstPage } from '../results/first-page.ts';
import { unitOfRow } from '../results/local-columns.ts';
import { optionsOf } from './markets.ts';
import { posteriorForJobs } from './page-posterior.ts';
import type { PageData, PageRole } from './page-types.ts';
import { isPayOfFew, percentileRules } from './requisitions.ts';
import type { Role } from './role.ts';

function pageRoleOf(role: Role, plan: PayPlan | undefined): PageRole {
  const { line } = role;
  const needsDecision = role.ranked.some(({ rank }) => rank === 'decision');
  if (!isRequisition(role)) return { line, needsDecision, options: optionsOf(role) };
  if (isPayOfFew(role)) return { line, needsDecision };
  const { reference_pay: reference, band_min: min, band_max: max, accept_goal: goal } = role;
  const own = plan && jobPlan(plan, { min, max }, unitOfRow(role, null));
  const step = own?.items[own.salary].step ?? defaultStep(max);
  return {
    line,
    needsDecision,
    pricing: { reference, salaries: { min, max }, step, goal, percentiles: percentileRules(role) },
  };
}

/** Of the model, the page gets only what prices its own roles. The rest holds what single jobs were paid. */
export function pageDataOf(
  roles: Role[],
  { currency, budget }: FirstPage,
  model: AcceptanceModel | undefined,
): PageData {
  const pageRoles = roles.map((role) => pageRoleOf(role, model?.plan));
  const jobs = pageRoles.flatMap(({ line, pricing }) => (pricing ? line.job : []));
  if (!model || jobs.length === 0) return { currency, budget, roles: pageRoles };
  const { plan, covariates, amounts } = model;
  const posterior = posteriorForJobs(model.posterior, jobs);
  return { currency, budget, roles: pageRoles, model: { plan, covariates, amounts, posterior } };
}
