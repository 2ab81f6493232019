import type { Settings } from '../../../data-schemas/settings.ts';
import type { RunRow } from '../../../data-schemas/tables.ts';
import { indexByJob, jobKey } from '../../inputs/company/job.ts';
import { unifySpelling } from '../../inputs/company/spelling.ts';
import { allocateBudget } from '../../model/budget/allocation.ts';
import { type PayScales, peerFinder } from '../../pay/peers.ts';
import { allocationRows, NEXT_AMOUNT, type PlanTables } from '../../results/allocation-rows.ts';
import type { RoleBrief } from '../../results/brief.ts';
import { checkPay, employeeWarnings, payCheckTotals } from '../../results/pay-check-rows.ts';
import type { Warning } from '../../warnings/warning.ts';
import { warning } from '../../warnings/warning.ts';
import { departureFinder } from './same-job.ts';

/** What is decided across a run's roles. */
export interface Allocated {
  tables: PlanTables & { pay_checks: RunRow<'pay_checks'>[] };
  /** For the run as a whole. */
  warnings: Warning[];
  /** For each role that has any: what its row of `recommendations` should also say. */
  roleWarnings: Map<string, Warning[]>;
}

/** The plan within `total_budget`, and the checks of the packages that are to be offered. `failed` roles have none. */
export function decideAcrossRoles(
  roles: RoleBrief[],
  failed: number,
  scales: PayScales,
  settings: Settings,
): Allocated {
  const { total_budget: budget, employees } = settings;
  const [requisitions, markets] = ['requisition', 'market'].map((kind) => roles.filter((role) => role.kind === kind));
  unifySpelling([requisitions, scales.benchmarks, scales.bands, scales.employees?.groups ?? [], markets]);

  // A market file has items of its own, so it cannot share a package.
  const claims = roles.map((role) => ({
    ...role,
    key: role.kind === 'requisition' ? jobKey(role.job) : `/${role.market}`,
  }));
  const allocation = budget === undefined ? undefined : { ...allocateBudget(claims, budget, NEXT_AMOUNT), budget };
  const { warnings, ...plan } = allocation
    ? allocationRows(roles, allocation, { failed, currency: scales.currency })
    : { allocation_summary: [], allocation: [], allocation_items: [], warnings: [] };
  const offered = roles.map((role, k) => ({
    role,
    option: role.options[allocation?.picks[k] ?? role.options.length - 1],
  }));

  const [bandOf, peersOf, departureOf] = [indexByJob(scales.bands), peerFinder(scales), departureFinder(offered)];
  const isLimit = employees?.limit ?? false;
  const checked = offered.map((one) =>
    checkPay(one, {
      band: bandOf(one.role.job),
      peers: peersOf(one.role.job),
      departure: departureOf(one),
      isLimit,
    }),
  );
  const checks = checked.map(({ row }) => row);
  const roleWarnings = checked.map(({ row: { market, basis }, warnings }): [string, Warning[]] => [
    market,
    [...(basis === 'plan' ? [warning('package_cut', {})] : []), ...warnings],
  ]);
  return {
    tables: { ...plan, pay_checks: checks },
    warnings: [...warnings, ...payCheckTotals(checks), ...employeeWarnings(checks, scales.employees, isLimit)],
    roleWarnings: new Map(roleWarnings.filter(([, warnings]) => warnings.length > 0)),
  };
}
