import { isRequisition } from '../../data-schemas/role-kinds.ts';
import type { Tables } from '../../data-schemas/tables.ts';
import { jobKey } from '../inputs/company/job.ts';
import { pool } from '../model/collections/pooled.ts';
import { jobPlan } from '../model/requisition/job-plan.ts';
import { defaultStep, type PayPlan } from '../model/requisition/pay.ts';
import type { AcceptanceModel } from '../pay/offer-terms.ts';
import { unitOfRow } from '../results/local-columns.ts';
import { optionsOf } from './markets.ts';
import { posteriorForJobs } from './page-posterior.ts';
import type { PageData, PageModel, PageRole, Pricing, RoleDetails } from './page-types.ts';
import { payCheckOf, plannedOf } from './plan.ts';
import { isPayOfFew, percentileRules } from './requisitions.ts';
import type { Role } from './role.ts';
import { writtenOf } from './written-roles.ts';

function pricingOf(role: Role, plan: PayPlan | undefined): Pricing | undefined {
  const { advice } = role;
  if (!isRequisition(advice) || isPayOfFew(role)) return undefined;
  const { reference_pay: reference, band_min: min, band_max: max, accept_goal: goal } = advice;
  const own = plan && jobPlan(plan, { min, max }, unitOfRow(advice, null));
  const step = own?.items[own.salary].step ?? defaultStep(max);
  return { reference, salaries: { min, max }, step, goal, percentiles: percentileRules(role) };
}

export function pageRolesOf(roles: Role[], tables: Tables, plan: PayPlan | undefined): PageRole[] {
  return roles.map((role) => ({
    line: role.line,
    needsDecision: role.ranked.some(({ rank }) => rank === 'decision'),
    pricing: pricingOf(role, plan),
    options: role.market && optionsOf(role.market),
    planned: plannedOf(role, tables),
    check: payCheckOf(role, tables.runs[0].currency),
  }));
}

/** Of the model, the page gets only what prices its own roles. The rest holds what single jobs were paid. */
function pageModelOf(roles: PageRole[], model: AcceptanceModel): PageModel | undefined {
  const jobs = new Map(roles.flatMap(({ line: { job }, pricing }) => (pricing ? [[jobKey(job), job]] : [])));
  const { plan, covariates, amounts, posterior } = model;
  return jobs.size > 0
    ? { plan, covariates, amounts, posterior: posteriorForJobs(posterior, [...jobs.values()]) }
    : undefined;
}

export function pageDataOf(
  roles: PageRole[],
  details: RoleDetails[],
  { runs: [{ currency }], allocation_summary: [plan] }: Tables,
  model: AcceptanceModel | undefined,
): PageData {
  return {
    currency,
    budget: plan?.total_budget ?? null,
    nextAmount: plan?.next_amount ?? 0,
    lines: pool(roles.map(({ line }) => line)),
    roles: pool(roles, ['line']),
    details: pool(details.slice(writtenOf(details).length)),
    model: model && pageModelOf(roles, model),
  };
}
