import type { RunTables } from '../../data-schemas/tables.ts';
import type { Allocation } from '../model/budget/allocation.ts';
import { tidy } from '../model/numerics/tidy.ts';
import { warningFields } from '../warnings/describe.ts';
import type { Warning } from '../warnings/warning.ts';
import { explainCut, explainNext, explainPlan, planWarnings } from './allocation-wording.ts';
import { costAtCeilings, type PackageOption, type RoleBrief, recommendedOf, salaryUnitOf } from './brief.ts';
import { ceilingColumns } from './ceiling-columns.ts';
import { localOrNull } from './local-columns.ts';

/** The plan's tables, before they are stamped with the run. */
export type PlanTables = RunTables<'allocation_summary' | 'allocation' | 'allocation_items'>;

/** The rise in the budget whose best use is reported. */
export const NEXT_AMOUNT = 10_000;

function roleRow(role: RoleBrief, planned: PackageOption, next: PackageOption): PlanTables['allocation'][number] {
  const { market, job, openings, priority } = role;
  const best = recommendedOf(role);
  const { accept } = planned;
  return {
    market,
    job_family: job.family,
    job_level: job.level,
    location: job.location,
    openings,
    priority,
    cost: planned.cost,
    total_cost: tidy(planned.cost * openings),
    accept_probability: accept?.mean ?? null,
    accept_probability_low: accept?.low ?? null,
    accept_probability_high: accept?.high ?? null,
    hire_probability: planned.hireProbability,
    expected_hires: planned.expectedHires,
    expected_utility: planned.expectedUtility,
    extrapolated: planned.extrapolated,
    recommended_cost: best.cost,
    cut: withoutNoise((best.cost - planned.cost) * openings),
    accept_probability_loss: accept && best.accept && best.accept.mean - accept.mean,
    hire_probability_loss: best.hireProbability - planned.hireProbability,
    expected_utility_loss: best.expectedUtility - planned.expectedUtility,
    next_cost: withoutNoise((next.cost - planned.cost) * openings),
    next_gain: priority * (next.expectedUtility - planned.expectedUtility),
    explanation: explainCut({ role, option: planned }),
    ...ceilingColumns(planned.ceiling, salaryUnitOf(role)),
  };
}

/** A difference of large sums, without the noise in its last digits. */
const withoutNoise = (difference: number): number => Math.round(difference * 1e6) / 1e6;

export function allocationRows(
  roles: RoleBrief[],
  { status, picks, nextPicks, gap, budget }: Allocation & { budget: number },
  { failed, currency }: { failed: number; currency: string | null },
): PlanTables & { warnings: Warning[] } {
  const [planned, next] = [picks, nextPicks].map((chosen) => roles.map(({ options }, k) => options[chosen[k]]));
  const [best, least] = [roles.map(recommendedOf), roles.map(({ options }) => options[0])];
  const total = (options: PackageOption[], of: (option: PackageOption, role: RoleBrief) => number): number =>
    options.reduce((sum, option, k) => sum + of(option, roles[k]), 0);
  const costOf = (options: PackageOption[]): number => tidy(total(options, ({ cost }, role) => cost * role.openings));
  const meritOf = (options: PackageOption[]): number =>
    total(options, (one, role) => one.expectedUtility * role.priority);
  const hiresOf = (options: PackageOption[]): number => total(options, ({ expectedHires }) => expectedHires);
  const rows = roles.map((role, k) => roleRow(role, planned[k], next[k]));
  const offered = roles.map((role, k) => ({ role, option: planned[k] }));
  const figures = {
    total_budget: budget,
    currency,
    status,
    recommended_cost: costOf(best),
    planned_cost: costOf(planned),
    minimum_cost: costOf(least),
    unspent: Math.max(0, withoutNoise(budget - costOf(planned))),
    shortfall: status === 'short' ? withoutNoise(costOf(least) - budget) : 0,
    roles: roles.length,
    roles_cut: planned.filter((option, k) => option !== best[k]).length,
    objective: meritOf(planned),
    recommended_objective: meritOf(best),
    objective_gap: gap,
    expected_hires: hiresOf(planned),
    recommended_expected_hires: hiresOf(best),
    next_amount: NEXT_AMOUNT,
    next_gain: meritOf(next) - meritOf(planned),
    ceiling_cost: costAtCeilings(offered),
  };
  const warnings = planWarnings(figures, offered, failed);
  return {
    warnings,
    allocation_summary: [
      {
        ...figures,
        explanation: explainPlan(figures),
        next_explanation: explainNext(figures, offered, next),
        ...warningFields(warnings),
      },
    ],
    allocation: rows,
    allocation_items: roles.flatMap(({ market, items }, r) =>
      items.map(({ item, type, unitCost, paidIn }, k) => {
        const value = planned[r].values[k];
        return {
          market,
          item,
          value,
          type,
          cost: tidy(value * unitCost),
          recommended_value: best[r].values[k],
          local_value: localOrNull(value, paidIn),
        };
      }),
    ),
  };
}
