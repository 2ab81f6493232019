import type { Result } from '../../data-schemas/tables.ts';
import type { Job } from '../inputs/company/records.ts';
import type { Interval } from '../model/numerics/credible-interval.ts';
import { tidy } from '../model/numerics/tidy.ts';
import type { Ceiling } from '../model/requisition/ceiling.ts';
import type { PayUnit } from '../model/requisition/pay-unit.ts';

/** A package that a role could be given, with its odds. */
export interface PackageOption {
  cost: number;
  /** Each item's value, in the order of the role's items. */
  values: number[];
  expectedUtility: number;
  hireProbability: number;
  expectedHires: number;
  /** Null for a market file. */
  accept: Interval | null;
  extrapolated: boolean | null;
  /** The declines expected for each filled opening. */
  declines: number | null;
  /** A market file has none. */
  ceiling?: Ceiling;
}

interface CommonBrief {
  market: string;
  job: Job;
  openings: number;
  priority: number;
  /** A requisition's cash is `paidIn` its job's unit. */
  items: (Pick<Result<'package_items'>, 'item' | 'type'> & { unitCost: number; paidIn?: PayUnit })[];
  /** The position of the salary among the items, or -1. */
  salary: number;
  /** By rising cost. The last is the recommendation, and without a budget a requisition has no other. */
  options: PackageOption[];
  /** What the recommendation was chosen for, as a phrase. */
  goal: string;
}

export interface MarketBrief extends CommonBrief {
  kind: 'market';
  /** Our employer's id in the market file. */
  target: string;
}

export interface RequisitionBrief extends CommonBrief {
  kind: 'requisition';
  /** What its salary is measured against. */
  reference: { pay: number; name: string; marketMedian: number | null };
  recruiter: string | null;
  manager: string | null;
  /** Whether the employees' pay held the salary down. */
  limited: boolean;
  usual: { amounts: number[]; declines: number };
  /** The position of the cheapest option within `max_cut`. */
  floor: number;
}

/** All that the budget and the pay checks need to know of a role. It is small beside the role's rows. */
export type RoleBrief = MarketBrief | RequisitionBrief;

/** The unit of a role's salary. A market file has none. */
export const salaryUnitOf = ({ items, salary }: RoleBrief): PayUnit | undefined => items[salary]?.paidIn;

export const recommendedOf = ({ options }: RoleBrief): PackageOption => options[options.length - 1];

/** A role, and the package that it is to be offered. */
export interface Offered {
  role: RoleBrief;
  option: PackageOption;
}

/** The yearly cost of filling every opening at its ceiling. A market file has none, and counts at its package. */
export const costAtCeilings = (offered: Offered[]): number =>
  tidy(offered.reduce((total, { role, option }) => total + (option.ceiling ?? option).cost * role.openings, 0));
