import type { RoleKind } from '../../data-schemas/role-kinds.ts';
import { tidy } from '../model/numerics/tidy.ts';
import { type PayUnit, yearlyIn } from '../model/requisition/pay-unit.ts';
import { itemValue } from '../text/format.ts';
import { payText, ratesText } from '../text/local-pay.ts';
import { money } from '../text/money.ts';
import { firstNames } from '../text/names.ts';

// A role's line on the first page. The report's script shares this file, so it imports no library.

export interface OfferItem {
  item: string;
  /** 1 or 0 for a binary item. */
  value: number;
  /** A market file does not say which of its items are money. */
  unit: 'money' | 'number' | 'switch';
  /** The unit in which a requisition's cash is offered. `value` stays yearly and in the run's currency. */
  paidIn?: PayUnit;
  /** Its part of the package's cost. */
  cost: number;
  /** The years over which that cost spreads it, where they are more than one. */
  years?: number;
}

/** A package with its odds. A requisition's first item is its salary. */
export interface Offer {
  items: OfferItem[];
  /** For one hire. */
  cost: number;
  chance: number;
  low: number | null;
  high: number | null;
  /** For a market: the chance of hiring our best-rated candidate. */
  firstChoice?: { chance: number; low: number | null; high: number | null };
}

export interface OfferLine {
  kind: RoleKind;
  market: string;
  job: { family: string | null; level: string | null; location: string | null };
  openings: number;
  /** Only a requisition has a chance of acceptance. */
  chanceOf: 'acceptance' | 'goal' | 'hire';
  offer: Offer;
  /** Whether the budget made the offer less than the recommendation. */
  isCut: boolean;
  /** The recommendation, where it did. */
  uncut: Offer | null;
  band: { min: number; max: number } | null;
  marketMedian: number | null;
  /** The salary of the job's usual opening offer. */
  usualSalary: number | null;
  /** A word or two for each thing that qualifies the offer. */
  flags: string[];
  /** For a market whose amounts are evidently not yearly pay. Totals leave it out. */
  isOtherUnit: boolean;
  /** For a requisition: what one hire would cost at the run's ceiling. */
  ceilingCost: number | null;
}

export const jobTitle = ({ job }: OfferLine): string =>
  [job.family, job.level, job.location].filter((part) => part !== null).join(', ');

/** 0 at the band's lowest salary and 1 at its highest. */
export function bandPosition({ band, offer }: OfferLine): number | null {
  return band && band.max > band.min ? (offer.items[0].value - band.min) / (band.max - band.min) : null;
}

export const marketRatio = ({ marketMedian, offer }: OfferLine): number | null =>
  marketMedian && offer.items[0].value / marketMedian;

export const salaryChange = ({ usualSalary, offer }: OfferLine): number | null =>
  usualSalary === null ? null : tidy(offer.items[0].value - usualSalary);

/** A market file's package that costs less than this share of every requisition's is probably not in yearly amounts. */
const OTHER_UNIT = 0.2;

/** Returns a function that tells whether a market's cost is in another unit than these requisitions' costs. */
export function otherUnitTest(requisitionCosts: number[]): (cost: number) => boolean {
  const lowest = requisitionCosts.reduce((least, cost) => Math.min(least, cost), Infinity);
  return (cost) => lowest < Infinity && cost < OTHER_UNIT * lowest;
}

/** The currency in which a line's cost is written. */
export const currencyOf = ({ isOtherUnit }: OfferLine, currency: string | null): string | null =>
  isOtherUnit ? null : currency;

/** With every opening filled. A total of converted amounts is whole, since no rate is good to the cent. */
export function totalCost<T extends OfferLine>(lines: T[], costOf = (line: T): number => line.offer.cost): number {
  const total = lines.reduce((sum, line) => sum + (line.isOtherUnit ? 0 : costOf(line) * line.openings), 0);
  return lines.some(({ offer }) => (offer.items[0].paidIn?.rate ?? 1) !== 1) ? Math.round(total) : tidy(total);
}

/** With every requisition at its ceiling. Null where none has one. */
export const totalAtCeilings = (lines: OfferLine[]): number | null =>
  lines.some(({ ceilingCost }) => ceilingCost !== null)
    ? totalCost(lines, ({ ceilingCost, offer }) => ceilingCost ?? offer.cost)
    : null;

/** A chance is compared with its goal as both are written, in whole percents. */
export const isBelowGoal = (chance: number, goal: number | null): boolean =>
  goal !== null && Math.round(100 * chance) < Math.round(100 * goal);

export const salaryUnit = ({ offer }: OfferLine, currency: string | null): PayUnit =>
  offer.items[0].paidIn ?? yearlyIn(currency);

/** The rates and hours behind the costs, in words. */
export const ratesOf = (lines: OfferLine[], currency: string | null): string | null =>
  ratesText(
    lines.map((line) => ({ unit: salaryUnit(line, currency), location: line.job.location })),
    currency,
  );

/** What a total rests on and what it leaves out, in words. Null where there is nothing to say. */
export function describeTotal(lines: OfferLine[], currency: string | null): string | null {
  const apart = lines.filter(({ isOtherUnit }) => isOtherUnit).map(({ market }) => market);
  const leftOut =
    apart.length > 0 && `Totals leave out ${firstNames(apart)}, whose amounts are too small to be yearly pay.`;
  return [ratesOf(lines, currency), leftOut].filter(Boolean).join(' ') || null;
}

/** The name of an item or a covariate, as a reader writes it. */
export const readableName = (name: string): string => (name === 'sign_on' ? 'sign-on' : name.replaceAll('_', ' '));

export function itemText({ value, unit, paidIn }: OfferItem, currency: string | null): string {
  return unit === 'money'
    ? payText(value, paidIn ?? yearlyIn(currency))
    : itemValue(unit === 'switch' ? value === 1 : value);
}

export function describeBudget(total: number, budget: number | null, currency: string | null): string {
  if (budget === null) return 'No budget is set';
  const gap = tidy(budget - total);
  const of = `the budget of ${money(budget, currency)}`;
  return gap === 0 ? `Exactly ${of}` : `${money(Math.abs(gap), currency)} ${gap > 0 ? 'under' : 'over'} ${of}`;
}
