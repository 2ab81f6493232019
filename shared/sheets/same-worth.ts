import { judgeDraft } from '../desk/judge.ts';
import type { DeskPackage } from '../desk/role.ts';
import { tidy } from '../model/numerics/tidy.ts';
import { amountsOf, defaultStep, type PayPlan, packageCost, STEP_SLACK } from '../model/requisition/pay.ts';
import { toLocal, wholeAmounts } from '../model/requisition/pay-unit.ts';
import type { SheetJob, SheetWorth } from './sheet-types.ts';

// The cheapest packages within a ceiling that a typical candidate values as much as the one that was asked for.

type Terms = Pick<
  SheetJob,
  'plan' | 'unit' | 'opening' | 'ceiling' | 'band' | 'job' | 'currency' | 'inPost' | 'nextLevel'
>;

const MOST_WAYS = 3;
const MOST_COMBINATIONS = 2000;
const SHARE_STEP = 0.005;

/** A smaller share of the cost comes of rounding to steps, and is no reason to change a draft that is within. */
const LEAST_SAVING = 0.0025;

/** The inverse of `amountsOf`. */
export const valuesOf = ({ items }: PayPlan, amounts: number[]): number[] =>
  items.map(({ shareOf }, k) => (shareOf === null ? amounts[k] : tidy(amounts[k] / amounts[shareOf] || 0)));

/** The yearly salary that a package counts as, at each item's median worth. */
export function worthOf({ items }: PayPlan, worths: SheetWorth[], amounts: number[]): number {
  const total = (isCash: boolean): number =>
    items.reduce(
      (sum, { cash, years }, k) => sum + (cash === isCash ? (worths[k].worth * amounts[k]) / (cash ? years : 1) : 0),
      0,
    );
  return total(true) * Math.exp(total(false));
}

/** How an item may be raised. Its values are shares if it is one. */
interface Lever {
  item: number;
  from: number;
  most: number;
  step: number;
}

/** No lever takes back what the opening offer has, unless the candidate asked for less of it. */
function leversOf({ plan, unit, opening, ceiling, band }: Terms, asked: number[]): Lever[] {
  const opened = valuesOf(plan, opening.amounts);
  const salary = opened[plan.salary];
  const cashStep = (defaultStep(toLocal(salary, wholeAmounts(unit))) * unit.rate) / 2;
  return plan.items.map(({ cash, type, shareOf, max, step, unitCost }, item): Lever => {
    const from = Math.min(opened[item], asked[item]);
    if (item === plan.salary)
      return {
        item,
        from: Math.max(from, band?.min ?? 0),
        most: ceiling.amounts[item],
        step: step ?? defaultStep(salary),
      };
    const limit = Math.max(opened[item], max ?? (cash ? Infinity : type === 'binary' ? 1 : asked[item]));
    if (cash) return { item, from, most: limit, step: step ?? (shareOf === null ? cashStep : SHARE_STEP) };
    // A perk that nobody has priced would seem free, so it is given only where it was asked for.
    const given = Math.min(asked[item], limit);
    return unitCost === null
      ? { item, from: given, most: given, step: 1 }
      : { item, from, most: limit, step: step ?? 1 };
  });
}

/**
 * Cost and worth are linear in each item of cash, so in a cheapest package all but one of those are at an end of their
 * range. These are the packages to start from: each perk at any step, and each item of cash at either end.
 */
function corners({ items }: PayPlan, levers: Lever[]): number[][] {
  return levers.reduce<number[][]>(
    (found, { item, from, most, step }) => {
      const room = Math.floor(MOST_COMBINATIONS / found.length);
      const steps = Math.ceil((most - from) / step - STEP_SLACK);
      if (most === Infinity || steps < 1 || room < 2) return found;
      const options =
        items[item].cash || steps >= room
          ? [from, most]
          : Array.from({ length: steps + 1 }, (_, k) => Math.min(most, tidy(from + k * step)));
      return options.flatMap((value) => found.map((values) => values.with(item, value)));
    },
    [levers.map(({ from }) => from)],
  );
}

/** Each way raises other items than the cheaper ones do. A draft that is within gets only ways that cost less. */
export function sameWorthWays(job: Terms, worths: SheetWorth[], amounts: number[]): DeskPackage[] {
  const { plan } = job;
  const worthAt = (values: number[]): number => worthOf(plan, worths, amountsOf(plan, values));
  const asked = valuesOf(plan, amounts);
  const [wanted, levers] = [worthAt(asked) * (1 - 1e-9), leversOf(job, asked)];
  const raise = (values: number[], { item, from, most, step }: Lever): number[][] => {
    const [now, next] = [worthAt(values), worthAt(values.with(item, from + step))];
    if (!plan.items[item].cash || values[item] !== from || !(next > now)) return [];
    const needed = from + (step * (wanted - now)) / (next - now);
    // Steps count from the opening offer, which is on the job's own.
    const origin = valuesOf(plan, job.opening.amounts)[item];
    const value = tidy(origin + Math.ceil((needed - origin) / step) * step);
    return needed > most ? [] : [values.with(item, Math.min(most, value))];
  };
  const draft = judgeDraft(job, amounts);
  const found = corners(plan, levers)
    .flatMap((values) => (worthAt(values) >= wanted ? [values] : levers.flatMap((lever) => raise(values, lever))))
    .map((values) => {
      const own = amountsOf(plan, values);
      const raised = levers.filter(({ item, from }) => values[item] > from).map(({ item }) => item);
      return { amounts: own, cost: packageCost(plan, own), raised };
    })
    .filter((way) => judgeDraft(job, way.amounts).verdict === 'within')
    .filter(({ cost }) => draft.verdict !== 'within' || cost < draft.cost * (1 - LEAST_SAVING))
    .sort((a, b) => a.cost - b.cost || a.raised.length - b.raised.length);
  const ways: typeof found = [];
  for (const way of found)
    if (ways.length < MOST_WAYS && !ways.some(({ raised }) => raised.every((item) => way.raised.includes(item))))
      ways.push(way);
  return ways.map((way) => ({ amounts: way.amounts, cost: way.cost }));
}
