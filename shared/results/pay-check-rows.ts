import type { Row } from '../../data-schemas/tables.ts';
import type { PayBand, Workforce } from '../inputs/company/records.ts';
import { headcount, LEAST_GROUP, liftCost } from '../model/equity/microaggregation.ts';
import type { PeerGroup, Peers } from '../pay/peers.ts';
import type { Departure } from '../services/budget/same-job.ts';
import { amount, counted, itemValue } from '../text/format.ts';
import { quote } from '../text/quote.ts';
import { warningFields } from '../warnings/describe.ts';
import type { Warning } from '../warnings/warning.ts';
import { type Offered, recommendedOf } from './brief.ts';
import { groundsOf } from './grounds.ts';

type PayCheck = Omit<Row<'pay_checks'>, 'run_id'>;

/** What one package is checked against. */
interface Standards {
  band: PayBand | undefined;
  peers: Peers;
  departure: Departure | null;
  /** Whether the settings make the employees' pay a limit. */
  isLimit: boolean;
}

/** Each flag, as the run's warnings count it. */
const FLAGS = {
  departs_from_job: 'a package that departs from that of the same job',
  below_band: 'a salary below the band',
  above_band: 'a salary above the band',
  above_employees: 'a salary above what people in the job earn',
  above_next_level: 'a salary above what people at the next level earn',
  limited_by_employees: 'a salary held down by employees.limit',
};

type Finding = [keyof typeof FLAGS, string];

function describeDeparture({ other, differences, certain }: Departure): string {
  const items = differences.map(({ item, type, ours, theirs }) => {
    const [a, b] = [ours, theirs].map((value) => itemValue(type === 'binary' ? value === 1 : value));
    return `${item} ${a} against ${b}`;
  });
  const remedy = certain
    ? 'Align them under limits in the market file, or record why they differ.'
    : 'If they are different jobs, give job_family and location in the market file.';
  return `The package departs from that of ${quote(other.role.market)}, which ${certain ? 'is' : 'may be'} the same job: ${items.join(', ')}. ${remedy}`;
}

function bandFindings(salary: number, band: PayBand | undefined): Finding[] {
  if (!band || (band.min <= salary && salary <= band.max)) return [];
  const side = salary < band.min ? 'below' : 'above';
  const text = `The salary, ${amount(salary)}, is ${side} the job's band of ${amount(band.min)} to ${amount(band.max)}. Put the band under limits in the market file.`;
  return [[`${side}_band`, text]];
}

const liftOf = (group: PeerGroup | null, salary: number | null): number | null =>
  group && salary !== null ? Math.round(liftCost(group.blocks, salary)) : null;

function peerFindings({ role }: Offered, salary: number, { peers, isLimit }: Standards): Finding[] {
  const unheld =
    role.target === null
      ? ' Even the lowest salary allowed is above that, so employees.limit cannot hold.'
      : ' employees.limit does not bind a market file, so set its limits.';
  const above = (flag: Finding[0], group: PeerGroup | null, where: string): Finding[] => {
    if (!group || salary <= group.pay) return [];
    const text = `The salary, ${amount(salary)}, is above the ${amount(group.pay)} that the ${amount(headcount(group.blocks))} people ${where} typically earn. Lifting those below it would cost at least ${amount(liftOf(group, salary) ?? 0)} a year.`;
    return [[flag, text + (isLimit ? unheld : '')]];
  };
  return [
    ...above('above_employees', peers.own, 'already in the job'),
    ...above('above_next_level', peers.above, `at the next level, ${quote(peers.nextLevel ?? '')},`),
  ];
}

const limitedTo = (level: string): string =>
  `employees.limit holds the salary to ${level}. The job's band would allow more.`;

export function payCheckRow(offered: Offered, standards: Standards): PayCheck {
  const { role, option } = offered;
  const { band, peers, departure } = standards;
  const { job, reference } = role;
  const salary = role.salary < 0 ? null : option.values[role.salary];
  const isCut = option !== recommendedOf(role);
  const findings: Finding[] = departure ? [['departs_from_job', describeDeparture(departure)]] : [];
  if (salary !== null) findings.push(...bandFindings(salary, band), ...peerFindings(offered, salary, standards));
  const isAbove = findings.some(([flag]) => flag === 'above_employees' || flag === 'above_next_level');
  if (role.limited && !isCut)
    findings.push(['limited_by_employees', limitedTo(isAbove ? 'the lowest allowed' : 'what people in post earn')]);
  const isBanded = band && salary !== null;
  return {
    market: role.market,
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
    advertise_low: reference && Math.min(reference.low, salary ?? Infinity),
    advertise_high: reference?.high ?? null,
    employees: peers.own && headcount(peers.own.blocks),
    employee_pay: peers.own?.pay ?? null,
    lift_cost: liftOf(peers.own, salary),
    next_level: peers.nextLevel,
    next_level_pay: peers.above?.pay ?? null,
    next_level_lift_cost: liftOf(peers.above, salary),
    departs_from: departure?.other.role.market ?? null,
    flags: findings.map(([flag]) => flag),
    ...warningFields(findings.map(([, text]) => text)),
    grounds: groundsOf(offered),
  };
}

const ROLES_NAMED = 3;

export function nameRoles(roles: { market: string }[]): string {
  const named = roles.slice(0, ROLES_NAMED).map(({ market }) => quote(market));
  return named.join(', ') + (roles.length > named.length ? ` and ${amount(roles.length - named.length)} more` : '');
}

/** One warning for each flag that any role has. */
export function payCheckTotals(checks: PayCheck[]): string[] {
  return Object.entries(FLAGS).flatMap(([flag, what]) => {
    const flagged = checks.filter(({ flags }) => flags.includes(flag));
    if (flagged.length === 0) return [];
    return [
      `The pay checks found ${what} in ${counted(flagged.length, 'role')}: ${nameRoles(flagged)}. See pay_checks.`,
    ];
  });
}

/** Says which roles were not held to their employees, so that the lack of a flag is not taken for a pass. */
export function employeeWarnings(checks: PayCheck[], workforce: Workforce | undefined, isLimit: boolean): Warning[] {
  if (!workforce) return isLimit ? ['employees.limit has no effect, because inputs/employees/ has no table.'] : [];
  const unchecked = checks.filter(({ employees }) => employees === null);
  const columns = { family: 'job_family', level: 'job_level', location: 'location' } as const;
  const unmapped = (['family', 'level', 'location'] as const).filter(
    (part) => !workforce.parts.includes(part) && checks.some((row) => row[columns[part]] !== null),
  );
  return [
    ...(unchecked.length > 0
      ? [
          `Pay is not compared with employees' for ${counted(unchecked.length, 'role')}, whose job has fewer than ${LEAST_GROUP} people under that spelling: ${nameRoles(unchecked)}.`,
        ]
      : []),
    ...(workforce.groups.length > 0 ? unmapped : []).map(
      (part) =>
        `The employees give no ${columns[part]}, so each offer is compared with people of every ${part}. Map it under employees.columns.`,
    ),
  ];
}
