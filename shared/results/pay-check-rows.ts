import type { RunRow } from '../../data-schemas/tables.ts';
import type { PayBand, Workforce } from '../inputs/company/records.ts';
import { headcount, LEAST_GROUP, liftCost } from '../model/equity/microaggregation.ts';
import { bandBreach } from '../pay/band-breach.ts';
import type { PeerGroup, Peers } from '../pay/peers.ts';
import type { Departure } from '../services/budget/same-job.ts';
import { PAY_FLAGS, type PayFlag } from '../warnings/catalogue/budget.ts';
import { warningFields } from '../warnings/describe.ts';
import type { Warning } from '../warnings/warning.ts';
import { warning } from '../warnings/warning.ts';
import { type Offered, type RoleBrief, recommendedOf, salaryUnitOf } from './brief.ts';
import { groundsOf } from './grounds.ts';
import { localOrNull, unitColumns } from './local-columns.ts';

type PayCheck = RunRow<'pay_checks'>;

/** What one package is checked against. */
interface Standards {
  band: PayBand | undefined;
  peers: Peers;
  departure: Departure | null;
  /** Whether the settings make the employees' pay a limit. */
  isLimit: boolean;
}

type Finding = [PayFlag, Warning];

function departureFindings(departure: Departure | null): Finding[] {
  if (!departure) return [];
  return [
    ['departs_from_job', warning('package_departs_from_job', { ...departure, other: departure.other.role.market })],
  ];
}

function bandFindings(salary: number, band: PayBand | undefined): Finding[] {
  const flag = bandBreach(salary, band);
  return band && flag ? [[flag, warning('salary_outside_band', { salary, min: band.min, max: band.max })]] : [];
}

const liftOf = (group: PeerGroup | null, salary: number | null): number | null =>
  group && salary !== null ? Math.round(liftCost(group.blocks, salary)) : null;

function peerFindings({ role }: Offered, salary: number, { peers, isLimit }: Standards): Finding[] {
  const above = (flag: PayFlag, group: PeerGroup | null, nextLevel: string | null): Finding[] => {
    if (!group || salary <= group.pay) return [];
    const values = {
      salary,
      unit: salaryUnitOf(role),
      typical: group.pay,
      people: headcount(group.blocks),
      liftCost: liftOf(group, salary) ?? 0,
    };
    return [
      [flag, warning('salary_above_employees', { ...values, nextLevel, despiteLimit: isLimit ? role.kind : null })],
    ];
  };
  return [...above('above_employees', peers.own, null), ...above('above_next_level', peers.above, peers.nextLevel)];
}

/** A package's row of `pay_checks`, and the warnings in it. */
export interface PayChecked {
  row: PayCheck;
  warnings: Warning[];
}

/** The only columns in which the roles of one job differ. */
export function roleColumns(role: RoleBrief): Pick<PayCheck, 'market' | 'recruiter' | 'manager'> {
  const { recruiter = null, manager = null } = role.kind === 'requisition' ? role : {};
  return { market: role.market, recruiter, manager };
}

export function checkPay(offered: Offered, standards: Standards): PayChecked {
  const { role, option } = offered;
  const { band, peers, departure } = standards;
  const { job } = role;
  const reference = role.kind === 'requisition' ? role.reference : null;
  const salary = role.salary < 0 ? null : option.values[role.salary];
  const isCut = option !== recommendedOf(role);
  const findings = departureFindings(departure);
  if (salary !== null) findings.push(...bandFindings(salary, band), ...peerFindings(offered, salary, standards));
  const isAbove = findings.some(([flag]) => flag === 'above_employees' || flag === 'above_next_level');
  if (role.kind === 'requisition' && role.limited && !isCut)
    findings.push(['limited_by_employees', warning('salary_limited_by_employees', { atLowest: isAbove })]);
  const isBanded = band && salary !== null;
  const warnings = findings.map(([, one]) => one);
  const unit = salaryUnitOf(role);
  const ceiling = option.ceiling?.salary ?? null;
  const row: PayCheck = {
    ...roleColumns(role),
    job_family: job.family,
    job_level: job.level,
    location: job.location,
    basis: isCut ? 'plan' : 'recommendation',
    salary,
    market_ratio: reference?.marketMedian && salary !== null ? salary / reference.marketMedian : null,
    band_min: band?.min ?? null,
    band_max: band?.max ?? null,
    compa_ratio: isBanded ? salary / ((band.min + band.max) / 2) : null,
    band_position: isBanded && band.max > band.min ? (salary - band.min) / (band.max - band.min) : null,
    advertise_low: reference && salary,
    advertise_high: ceiling,
    employees: peers.own && headcount(peers.own.blocks),
    employee_pay: peers.own?.pay ?? null,
    lift_cost: liftOf(peers.own, salary),
    next_level: peers.nextLevel,
    next_level_pay: peers.above?.pay ?? null,
    next_level_lift_cost: liftOf(peers.above, salary),
    departs_from: departure?.other.role.market ?? null,
    flags: findings.map(([flag]) => flag),
    ...warningFields(warnings),
    grounds: groundsOf(offered),
    ...unitColumns(unit),
    local_salary: localOrNull(salary, unit),
    local_advertise_low: localOrNull(salary, unit),
    local_advertise_high: localOrNull(ceiling, unit),
    ceiling_cost: option.ceiling?.cost ?? null,
  };
  return { row, warnings };
}

/** One warning for each flag that any role has. */
export function payCheckTotals(checks: PayCheck[]): Warning[] {
  return (Object.keys(PAY_FLAGS) as PayFlag[]).flatMap((flag) => {
    const roles = checks.filter(({ flags }) => flags.includes(flag)).map(({ market }) => market);
    return roles.length > 0 ? [warning('pay_checks_counted', { flag, roles })] : [];
  });
}

/** Says which roles were not held to their employees, so that the lack of a flag is not taken for a pass. */
export function employeeWarnings(checks: PayCheck[], workforce: Workforce | undefined, isLimit: boolean): Warning[] {
  if (!workforce) return isLimit ? [warning('limit_without_employees', {})] : [];
  const unchecked = checks.filter(({ employees }) => employees === null).map(({ market }) => market);
  const columns = { family: 'job_family', level: 'job_level', location: 'location' } as const;
  const unmapped = (['family', 'level', 'location'] as const).filter(
    (part) => !workforce.parts.includes(part) && checks.some((row) => row[columns[part]] !== null),
  );
  return [
    ...(unchecked.length > 0 ? [warning('too_few_employees', { roles: unchecked, least: LEAST_GROUP })] : []),
    ...(workforce.groups.length > 0 ? unmapped : []).map((part) =>
      warning('employees_lack_job_part', { part, column: columns[part] }),
    ),
  ];
}
