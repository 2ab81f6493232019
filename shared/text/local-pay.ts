import { factorOf, grainOf, type PayUnit, toLocal } from '../model/requisition/pay-unit.ts';
import { amount } from './format.ts';
import { money } from './money.ts';
import { firstNames } from './names.ts';

// Pay in a job's own currency and period. Each function takes it yearly and in the workspace's currency.

export const isConverted = (unit: PayUnit | undefined): unit is PayUnit => unit !== undefined && factorOf(unit) !== 1;

/** Such as " an hour". Yearly pay needs no word. */
export const periodText = ({ per }: PayUnit): string =>
  per === 'year' ? '' : per === 'hour' ? ' an hour' : ` a ${per}`;

/** An hourly rate always shows its cents. */
export const localMoney = (value: number, unit: PayUnit): string =>
  money(toLocal(value, unit), unit.currency, unit.per === 'hour');

/** Such as £14.25 an hour, or €83,000. */
export const payText = (value: number, unit: PayUnit): string => localMoney(value, unit) + periodText(unit);

/** An estimate, rounded so that it is a whole local amount, or for an hourly rate whole cents. */
export function roundedPay(value: number, unit: PayUnit): number {
  const grain = grainOf(unit);
  return Math.round(value / grain) * grain;
}

/** Such as £13.00 to £16.50 an hour. Ends that read alike stand once. */
export const payRangeText = (ends: number[], unit: PayUnit): string =>
  [...new Set(ends.map((end) => localMoney(end, unit)))].join(' to ') + periodText(unit);

/** An amount or a range in a table, rounded, with a dash where it is unknown. */
export const payCell = (ends: (number | null)[], unit: PayUnit): string =>
  ends.every((end) => end !== null)
    ? payRangeText(
        ends.map((end) => roundedPay(end, unit)),
        unit,
      )
    : '–';

/** Pay within a sentence. `bare` writes it where it needs no conversion, and so no sign of a currency. */
export const quotedPay = (
  value: number,
  unit: PayUnit | undefined,
  bare: (value: number) => string = amount,
): string => (isConverted(unit) ? payText(bare === amount ? value : roundedPay(value, unit), unit) : bare(value));

const distinct = (texts: string[]): string[] => [...new Set(texts)].sort();

/** What turns local pay into costs and totals. Null where nothing is converted. */
export function ratesText(paid: { unit: PayUnit; location: string | null }[], currency: string | null): string | null {
  if (!paid.some(({ unit }) => isConverted(unit))) return null;
  const rates = paid.flatMap(({ unit }) =>
    unit.rate === 1 ? [] : `1 ${unit.currency} = ${amount(unit.rate)} ${currency}`,
  );
  const hourly = paid.filter(({ unit }) => unit.per === 'hour');
  const years = [...new Set(hourly.map(({ unit }) => unit.periods))];
  const hours = years.map((count) => {
    const places = distinct(hourly.flatMap(({ unit, location }) => (unit.periods === count && location) || []));
    return `${amount(count)} hours a year${years.length > 1 && places.length > 0 ? ` in ${firstNames(places)}` : ''}`;
  });
  const terms = [rates, hours].flatMap(distinct);
  return `Packages are in local pay. Costs and totals are yearly${currency ? ` and in ${currency}` : ''}${terms.length > 0 ? `, at ${terms.join('; ')}` : ''}.`;
}
