import type { Settings } from '../../../data-schemas/settings.ts';
import type { RunTables } from '../../../data-schemas/tables.ts';
import { indexByJob, jobKey } from '../../inputs/company/job.ts';
import { unifySpelling } from '../../inputs/company/spelling.ts';
import { type Allocation, allocateBudget, type Claim } from '../../model/budget/allocation.ts';
import { groupBy } from '../../model/collections/group-by.ts';
import { mean } from '../../model/numerics/statistics.ts';
import { sum } from '../../model/numerics/vectors.ts';
import type { AcceptanceModel } from '../../pay/offer-terms.ts';
import { type PayScales, peerFinder } from '../../pay/peers.ts';
import { allocationRows, NEXT_AMOUNT, type PlanTables } from '../../results/allocation-rows.ts';
import type { Offered, PackageOption, RoleBrief } from '../../results/brief.ts';
import type { DeclinePrice } from '../../results/comparison-rows.ts';
import {
  checkPay,
  employeeWarnings,
  type PayChecked,
  payCheckTotals,
  roleColumns,
} from '../../results/pay-check-rows.ts';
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

/** Equal for the roles that get one package. A market file has items of its own, so it cannot share one. */
const packageKey = (role: RoleBrief): string => (role.kind === 'market' ? `/${role.market}` : jobKey(role.job));

/**
 * The claim of some roles that have one package and one priority. A market file's merit is the expected utility of its
 * hires. A requisition's is the declines that it avoids, weighted by its reference pay as in the loss, so a budget that
 * binds lowers K. No finalist's rating is in that.
 */
function claimOf(alike: RoleBrief[], typicalPay: number): Claim {
  const [role] = alike;
  const { kind: pool, priority, options } = role;
  const openings = sum(alike.map((one) => one.openings));
  const claim = (floor: number, meritOf: (option: PackageOption) => number): Claim => ({
    key: packageKey(role),
    pool,
    openings,
    priority,
    floor,
    options: options.map((option) => ({ cost: option.cost, merit: meritOf(option) })),
  });
  if (role.kind === 'market') return claim(0, ({ expectedUtility }) => expectedUtility);
  const weight = (openings * role.reference.pay) / typicalPay;
  return claim(role.floor, ({ declines }) => weight * ((options[0].declines ?? 0) - (declines ?? 0)));
}

/** The picks are for each role. */
function planWithin(roles: RoleBrief[], budget: number): Allocation & { budget: number } {
  const typicalPay = mean(roles.flatMap((role) => (role.kind === 'requisition' ? role.reference.pay : [])));
  const alike = groupBy(roles, (role) => `${role.priority} ${packageKey(role)}`);
  const claims = [...alike.values()].map((some) => claimOf(some, typicalPay));
  const found = allocateBudget(claims, budget, NEXT_AMOUNT);
  const claimAt = new Map(claims.map(({ key }, k) => [key, k]));
  const positions = roles.map((role) => claimAt.get(packageKey(role)) ?? 0);
  const [picks, nextPicks] = [found.picks, found.nextPicks].map((chosen) => positions.map((k) => chosen[k]));
  return { ...found, picks, nextPicks, budget };
}

/** Checks each package once, and gives each of its roles a row. */
function checkPackages(offered: Offered[], scales: PayScales, isLimit: boolean): PayChecked[] {
  const [bandOf, peersOf, departureOf] = [indexByJob(scales.bands), peerFinder(scales), departureFinder(offered)];
  const checked = new Map<string, PayChecked>();
  return offered.map((one) => {
    const { role } = one;
    const key = packageKey(role);
    const first =
      checked.get(key) ??
      checkPay(one, { band: bandOf(role.job), peers: peersOf(role.job), departure: departureOf(one), isLimit });
    checked.set(key, first);
    return { ...first, row: { ...first.row, ...roleColumns(role) } };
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

  const allocation = budget === undefined ? undefined : planWithin(roles, budget);
  const { warnings, ...plan } = allocation
    ? allocationRows(roles, allocation, { failed, currency: scales.currency })
    : { allocation_summary: [], allocation: [], allocation_items: [], warnings: [] };
  const offered = roles.map((role, k) => ({
    role,
    option: role.options[allocation?.picks[k] ?? role.options.length - 1],
  }));

  const isLimit = employees?.limit ?? false;
  const checked = checkPackages(offered, scales, isLimit);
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
