import type { RoleKind } from '../../data-schemas/role-kinds.ts';
import { tidy } from '../model/numerics/tidy.ts';
import { type PayUnit, yearlyIn } from '../model/requisition/pay-unit.ts';
import { itemValue } from '../text/format.ts';
import { payText, ratesText } from '../text/local-pay.ts';
import { money } from '../text/money.ts';

// A role's line on the first page. The report's script shares this file, so it imports no library.

export interface OfferItem {
  item: string;
  /** 1 or 0 for a binary item. */
  value: number;
  /** A market file does not say which of its items are money. */
  unit: 'money' | 'number' | 'switch';
  /** The unit in which a requisition's cash is offered. `value` stays yearly and in the run's currency. */
  paidIn?: PayUnit;
}

/** A package with its odds. A requisition's first item is its salary. */
export interface Offer {
  items: OfferItem[];
  /** For one hire. */
  cost: number;
  chance: number;
  low: number | null;
  high: number | null;
  /** For a market's recommendation: the chance of hiring our best-rated candidate. */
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
  band: { min: number; max: number } | null;
  marketMedian: number | null;
  /** The salary of the job's usual opening offer. */
  usualSalary: number | null;
  /** A word or two for each thing that qualifies the offer. */
  flags: string[];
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

/** With every opening filled. */
export const totalCost = (lines: OfferLine[]): number =>
  tidy(lines.reduce((sum, { offer, openings }) => sum + offer.cost * openings, 0));

export const salaryUnit = ({ offer }: OfferLine, currency: string | null): PayUnit =>
  offer.items[0].paidIn ?? yearlyIn(currency);

/** The rates and hours behind the costs, in words. */
export const ratesOf = (lines: OfferLine[], currency: string | null): string | null =>
  ratesText(
    lines.map((line) => ({ unit: salaryUnit(line, currency), location: line.job.location })),
    currency,
  );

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
