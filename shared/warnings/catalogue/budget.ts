import type { PayUnit } from '../../model/requisition/pay-unit.ts';
import { amount, counted, figure, grouped, itemValue } from '../../text/format.ts';
import { quotedPay } from '../../text/local-pay.ts';
import { firstNames } from '../../text/names.ts';
import { quote } from '../../text/quote.ts';
import { caution, decision, note } from './kind.ts';

// The warnings of the total budget, and of the checks of pay.

const money = (value: number): string => grouped(value, 2);

/** The figures of `allocation_summary` that the plan is described by. */
export type PlanTotals = Record<
  | 'total_budget'
  | 'recommended_cost'
  | 'planned_cost'
  | 'minimum_cost'
  | 'shortfall'
  | 'roles'
  | 'roles_cut'
  | 'expected_hires'
  | 'recommended_expected_hires',
  number
>;

export const describeShortfall = (plan: PlanTotals): string =>
  `The budget of ${money(plan.total_budget)} is ${money(plan.shortfall)} short: even the cheapest packages, at the band minimums, cost ${money(plan.minimum_cost)}. The plan lists those. Raise total_budget, or close some openings.`;

export const describeCuts = (plan: PlanTotals): string =>
  `The recommendations cost ${money(plan.recommended_cost)}, which is ${money(plan.recommended_cost - plan.total_budget)} over the budget of ${money(plan.total_budget)}. The plan cuts ${grouped(plan.roles_cut, 0)} of ${counted(plan.roles, 'role')} and costs ${money(plan.planned_cost)}. Expected hires go from ${grouped(plan.recommended_expected_hires, 1)} to ${grouped(plan.expected_hires, 1)}.`;

export interface Roles {
  roles: string[];
}

export interface AbovePeers {
  salary: number;
  unit?: PayUnit;
  typical: number;
  people: number;
  liftCost: number;
  /** Null for the people in the job itself. */
  nextLevel: string | null;
  /** The kind of role, where `employees.limit` is set and did not hold the salary down. */
  despiteLimit: 'market' | 'requisition' | null;
}

const DESPITE_LIMIT = {
  requisition: ' Even the lowest salary allowed is above that, so employees.limit cannot hold.',
  market: ' employees.limit does not bind a market file, so set its limits.',
};

export interface Departure {
  other: string;
  certain: boolean;
  differences: { item: string; type: string; ours: number; theirs: number }[];
}

function describeDeparture({ other, differences, certain }: Departure): string {
  const items = differences.map(({ item, type, ours, theirs }) => {
    const [a, b] = [ours, theirs].map((value) => itemValue(type === 'binary' ? value === 1 : value));
    return `${item} ${a} against ${b}`;
  });
  const remedy = certain
    ? 'Align them under limits in the market file, or record why they differ.'
    : 'If they are different jobs, give job_family and location in the market file.';
  return `The package departs from that of ${quote(other)}, which ${certain ? 'is' : 'may be'} the same job: ${items.join(', ')}. ${remedy}`;
}

/** Each flag of `pay_checks`, as the run's warnings count it. */
export const PAY_FLAGS = {
  departs_from_job: 'a package that departs from that of the same job',
  below_band: 'a salary below the band',
  above_band: 'a salary above the band',
  above_employees: 'a salary above what people in the job earn',
  above_next_level: 'a salary above what people at the next level earn',
  limited_by_employees: 'a salary held down by employees.limit',
};
export type PayFlag = keyof typeof PAY_FLAGS;

const CUT = 'The offer is cut to fit the budget. Approve the cut, or raise the budget.';
const NOT_COMPARED = 'Some offers were not compared with the pay of people in the same job.';

export const BUDGET_WARNINGS = {
  budget_short: decision(
    'Even the cheapest packages cost more than the budget. Raise it, or close some openings.',
    describeShortfall,
  ),
  budget_cuts: decision(
    CUT,
    (plan: PlanTotals) => `${describeCuts(plan)} Offer the planned packages, which the report lists.`,
  ),
  package_cut: decision(
    CUT,
    () => 'The plan within total_budget changes this package. Offer the planned one, which the report lists.',
  ),
  cuts_halve_hires: decision(
    'The cuts more than halve the chance of some hires. Closing an opening may serve better.',
    ({ roles }: Roles) =>
      `The plan more than halves the chance of a hire for ${firstNames(roles)}. Closing an opening may serve better.`,
  ),
  budget_omits_failed_roles: decision(
    'The budget leaves no money for the roles that have no package. Set some aside.',
    ({ failed }: { failed: number }) =>
      `The plan leaves no money for ${counted(failed, 'role')} without a recommendation.`,
  ),
  salary_above_employees: decision(
    'The salary is above what people in that job or the next level earn. Decide whether to lift them.',
    ({ salary, unit, typical, people, liftCost, nextLevel, despiteLimit }: AbovePeers) =>
      `The salary, ${quotedPay(salary, unit)}, is above the ${quotedPay(typical, unit, (pay) => grouped(pay, 6))} that the ${amount(people)} people ${nextLevel === null ? 'already in the job' : `at the next level, ${quote(nextLevel)},`} typically earn. Lifting those below it would cost at least ${amount(liftCost)} a year${unit && unit.rate !== 1 ? ', in the currency of the totals' : ''}.${despiteLimit ? DESPITE_LIMIT[despiteLimit] : ''}`,
  ),
  package_departs_from_job: decision(
    'One job has two different packages. Align them, or record why they differ.',
    describeDeparture,
  ),
  salary_outside_band: decision(
    'The salary is outside the band. Approve the exception, or change it.',
    ({ salary, min, max }: { salary: number; min: number; max: number }) =>
      `The salary, ${amount(salary)}, is ${salary < min ? 'below' : 'above'} the job's band of ${amount(min)} to ${amount(max)}. Put the band under limits in the market file.`,
  ),

  cuts_extrapolated: caution(
    'No past offer paid like this, so its chance is less sure.',
    ({ roles }: Roles) =>
      `The plan pays less than any past offer, relative to reference pay, for ${firstNames(roles)}. Those odds are extrapolated.`,
  ),
  budget_mixes_units: caution(
    'The total may add amounts that are not in the same unit.',
    ({ roles }: Roles) =>
      `The budget adds the costs of ${firstNames(roles)} to the requisitions', but they are far smaller. Give every market file yearly amounts in the same currency.`,
  ),
  salary_limited_by_employees: caution(
    'The salary is held to what people in post earn.',
    ({ atLowest }: { atLowest: boolean }) =>
      `employees.limit holds the salary to ${atLowest ? 'the lowest allowed' : 'what people in post earn'}. The job's band would allow more.`,
  ),
  too_few_employees: caution(
    NOT_COMPARED,
    ({ roles, least }: Roles & { least: number }) =>
      `Pay is not compared with employees' for ${counted(roles.length, 'role')}, whose job has fewer than ${least} people under that spelling: ${firstNames(roles)}.`,
  ),
  employees_lack_job_part: caution(
    NOT_COMPARED,
    ({ part, column }: { part: string; column: string }) =>
      `The employees give no ${column}, so each offer is compared with people of every ${part}. Map it under employees.columns.`,
  ),
  limit_without_employees: caution(
    NOT_COMPARED,
    () => 'employees.limit has no effect, because inputs/employees/ has no table.',
  ),

  pay_checks_counted: note(
    'The checks of pay, counted.',
    ({ flag, roles }: Roles & { flag: PayFlag }) =>
      `The pay checks found ${PAY_FLAGS[flag]} in ${counted(roles.length, 'role')}: ${firstNames(roles)}.`,
  ),
  job_review_shortened: note(
    'Some bands were not reviewed.',
    ({ left, most }: { left: number; most: number }) =>
      `job_review leaves out ${counted(left, 'band')} with no offer and no open role, since it takes only the first ${grouped(most, 0)} such bands by name. To have others reviewed, remove the rows of inputs/bands that you do not use.`,
  ),
  jobs_sampled: caution(
    'There are too many jobs to weigh them all together.',
    ({ jobs, most }: { jobs: number; most: number }) =>
      `There is time to search the packages of ${grouped(most, 0)} of your ${counted(jobs, 'job')} together. Each open role has its own search, but a sample of the jobs sets the price of a decline, which can move a salary by a step. For the jobs with the least hiring, job_review has no package, and does not judge whether the band holds offers back. With more open jobs than that, there is no spend_frontier. To have every job searched, give the items in pay fewer steps.`,
  ),
  plan_not_proved_best: note(
    'Another plan could be slightly better.',
    ({ gap }: { gap: number }) =>
      `The plan is not proved best: another could be better by up to ${figure(gap)}, in declines or in utility.`,
  ),
};
