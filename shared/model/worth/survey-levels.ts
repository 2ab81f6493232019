import { tidy } from '../numerics/tidy.ts';
import type { PayItem, PayPlan } from '../requisition/pay.ts';

/** The salary's levels, as changes from the usual. */
const SALARY_CHANGES = [-0.12, -0.08, -0.04, 0, 0.04, 0.08, 0.12];

/** Other cash spans its usual amount, within these shares of a year's salary. Less could not be measured, and more would swamp the rest. */
const CASH_SPAN = { least: 0.12, most: 0.4 };

/** An item that is not cash has one more, so that every count of days from 0 to 5 is among them. */
const LEVELS = 5;

/** A count whose usual value is at most this, such as days at home in a week, goes from 0 to this. */
const SMALL_COUNT = 5;

/** The largest of 1, 2 and 5 times a power of ten that is at most `size`. */
function roundStep(size: number): number {
  const power = 10 ** Math.floor(Math.log10(size));
  return power * ([5, 2].find((digit) => digit * power <= size) ?? 1);
}

const onSteps = (amounts: number[], step: number): number[] => [
  ...new Set(amounts.map((amount) => tidy(Math.round(amount / step) * step))),
];

/** The least and the most of an item. A range in the settings bounds the advice, so it widens a survey and never narrows it. */
function rangeOf(item: PayItem, usual: number, yearlySalary: number, base: number): [number, number] {
  const { cash, years, min, max } = item;
  if (!cash && max !== null && max > (min ?? 0)) return [min ?? 0, max];
  if (!cash && item.type === 'continuous' && usual > 0) return [0.5 * usual, 1.5 * usual];
  if (!cash) return usual <= SMALL_COUNT ? [0, SMALL_COUNT] : [0.8 * usual, 1.2 * usual];
  const [least, most] = [CASH_SPAN.least, CASH_SPAN.most].map((share) => share * yearlySalary * years);
  const span = Math.min(most, Math.max(least, usual, ((max ?? 0) - (min ?? 0)) * base));
  const low = Math.max(0, usual - span / 2);
  return [low, low + span];
}

/**
 * Round amounts of each item about a job's `usual` ones. `units` says how much of an item is one unit as people see it,
 * such as a pound an hour, and the levels are round in those units.
 */
export function surveyLevels({ items, salary }: PayPlan, usual: number[], units = items.map(() => 1)): number[][] {
  return items.map((item, k) => {
    if (item.type === 'binary') return [0, 1];
    if (k === salary)
      return onSteps(
        SALARY_CHANGES.map((change) => usual[k] * (1 + change)),
        units[k] * roundStep(usual[k] / units[k] / 80),
      );
    const [low, high] = rangeOf(item, usual[k], usual[salary], item.shareOf === null ? 1 : usual[item.shareOf]);
    const step = units[k] * roundStep((high - low) / units[k] / 10);
    const length = item.cash ? LEVELS : LEVELS + 1;
    const amounts = Array.from({ length }, (_, n) => low + ((high - low) * n) / (length - 1));
    return onSteps(amounts, item.type === 'integer' && !item.cash ? Math.max(1, step) : step);
  });
}
