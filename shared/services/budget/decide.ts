import type { Settings } from '../../../data-schemas/settings.ts';
import type { RunTables } from '../../../data-schemas/tables.ts';
import { indexByJob, jobKey } from '../../inputs/company/job.ts';
import { unifySpelling } from '../../inputs/company/spelling.ts';
import { allocateBudget, type Claim } from '../../model/budget/allocation.ts';
import { mean } from '../../model/numerics/statistics.ts';
import type { AcceptanceModel } from '../../pay/offer-terms.ts';
import { type PayScales, peerFinder } from '../../pay/peers.ts';
import { allocationRows, NEXT_AMOUNT, type PlanTables } from '../../results/allocation-rows.ts';
import type { PackageOption, RoleBrief } from '../../results/brief.ts';
import type { DeclinePrice } from '../../results/comparison-rows.ts';
import { checkPay, employeeWarnings, payCheckTotals } from '../../results/pay-check-rows.ts';
import type { Warning } from '../../warnings/warning.ts';
import { warning } from '../../warnings/warning.ts';
import { compareOffers } from './compare.ts';
import { departureFinder } from './same-job.ts';

/** What is decided across a run's roles. */
export interface Allocated {
  tables: PlanTables & RunTables<'pay_checks' | 'advice_comparison'>;
  /** For the run as a whole. */
  warnings: Warning[];
  /** For each role that has any: what its row of `recommendations` should also say. */
  roleWarnings: Map<string, Warning[]>;
}

/**
 * A market file's merit is the expected utility of its hires. A requisition's is the declines that it avoids, weighted by
 * its reference pay as in the loss, so a budget that binds lowers K. No finalist's rating is in that.
 */
export function claimsOf(roles: RoleBrief[]): Claim[] {
  const typicalPay = mean(roles.flatMap((role) => (role.kind === 'requisition' ? role.reference.pay : [])));
  return roles.map((role) => {
    const { kind: pool, openings, priority, options } = role;
    const claim = (key: string, floor: number, meritOf: (option: PackageOption) => number): Claim => ({
      key,
      pool,
      openings,
      priority,
      floor,
      options: options.map((option) => ({ cost: option.cost, merit: meritOf(option) })),
    });
    // A market file has items of its own, so it cannot share a package.
    if (role.kind === 'market') return claim(`/${role.market}`, 0, ({ expectedUtility }) => expectedUtility);
    const weight = (openings * role.reference.pay) / typicalPay;
    return claim(
      jobKey(role.job),
      role.floor,
      ({ declines }) => weight * ((options[0].declines ?? 0) - (declines ?? 0)),
    );
  });
}

/** The plan within `total_budget`, and the checks of the packages that are to be offered. `failed` roles have none. */
export function decideAcrossRoles(
  roles: RoleBrief[],
  failed: number,
  scales: PayScales,
  settings: Settings,
  acceptance?: { model: AcceptanceModel; declinePrice: DeclinePrice | null },
): Allocated {
  const { total_budget: budget, employees } = settings;
  const [requisitions, markets] = ['requisition', 'market'].map((kind) => roles.filter((role) => role.kind === kind));
  unifySpelling([requisitions, scales.benchmarks, scales.bands, scales.employees?.groups ?? [], markets]);

  const claims = claimsOf(roles);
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
    tables: {
      ...plan,
      pay_checks: checks,
      advice_comparison: acceptance ? compareOffers(offered, acceptance.model, acceptance.declinePrice) : [],
    },
    warnings: [...warnings, ...payCheckTotals(checks), ...employeeWarnings(checks, scales.employees, isLimit)],
    roleWarnings: new Map(roleWarnings.filter(([, warnings]) => warnings.length > 0)),
  };
}
