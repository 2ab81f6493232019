import { LIMITS } from '../../../data-schemas/limits.ts';
import type { MarketFile, OfferSpec } from '../../../data-schemas/market.ts';
import type { Path } from '../../formats/schema-issues.ts';
import type { Band, Employer, Item, Market, Package } from '../../model/market.ts';
import { axisOf, Grid } from '../../model/search/grid.ts';
import { foldName } from '../../text/labels.ts';
import { quote } from '../../text/quote.ts';
import { suggest } from '../../text/suggest.ts';
import type { ProblemList } from '../problems.ts';

/** Nobody offers this many days or hours, so whole numbers that reach it are money. */
const LEAST_AMOUNT = 500;

const isAmount = (name: string, max: number, { salary_item }: MarketFile): boolean =>
  name === salary_item || /salary|wage|bonus/i.test(name) || max >= LEAST_AMOUNT;

export function itemsOf(file: MarketFile, problems: ProblemList): Item[] {
  const items = [...(file.items ?? [])].map(([name, spec]): Item => {
    if (spec.type === 'binary')
      return { name, type: spec.type, min: 0, max: 1, step: 1, cost: spec.cost, cash: spec.cash ?? false };
    if (!(spec.min < spec.max)) {
      problems.add(['items', name, 'max'], `must be above min, ${spec.min}. To fix an item's value, use limits.`);
    }
    return {
      ...spec,
      name,
      step: spec.step ?? (spec.type === 'integer' ? 1 : null),
      cash: spec.cash ?? (spec.type === 'continuous' || isAmount(name, spec.max, file)),
    };
  });
  if (items.length > LIMITS.items) problems.add(['items'], `has ${items.length} items. Keep at most ${LIMITS.items}.`);
  return items;
}

/** What is wrong with giving an item this value, if anything. */
export function faultOf({ type, min, max }: Item, given: number | boolean): string | undefined {
  if (type === 'binary') return [0, 1].includes(Number(given)) ? undefined : `is ${given}. Make it true or false.`;
  if (typeof given !== 'number' || Number.isNaN(given)) return `is ${given}. Make it a number from ${min} to ${max}.`;
  if (given < min || given > max)
    return `is ${given}, outside ${min} to ${max}. Correct it, or widen the item's range.`;
  return type === 'integer' && !Number.isInteger(given) ? `is ${given}. Make it a whole number.` : undefined;
}

export function packageOf(
  items: Item[],
  offer: Map<string, number | boolean>,
  path: Path,
  problems: ProblemList,
): Package {
  problems.unknown(path, offer.keys(), namesOf(items), 'item');
  return items.map((item) => {
    const given = offer.get(item.name);
    const fault = given === undefined ? 'is missing. An offer gives a value for every item.' : faultOf(item, given);
    if (fault) problems.add([...path, item.name], fault);
    return Number(given);
  });
}

/** A rival's offer, in which any item may be a range. An item that it does not name keeps its range in `otherwise`. */
export function offerOf(
  items: Item[],
  offer: OfferSpec,
  path: Path,
  problems: ProblemList,
  otherwise?: Band[],
): Pick<Employer, 'offer' | 'ranges'> {
  const [lows, highs] = (['min', 'max'] as const).map((end, side) => {
    const kept = otherwise?.map((range, k): [string, number] => [items[k].name, range[end]]) ?? [];
    const given = [...offer].map(([name, value]): [string, number | boolean] => [
      name,
      Array.isArray(value) ? value[side] : typeof value === 'object' ? value[end] : value,
    ]);
    return packageOf(items, new Map([...kept, ...given]), path, problems);
  });
  for (const [k, { name }] of items.entries())
    if (lows[k] > highs[k]) problems.add([...path, name], 'has its min above its max. Swap them.');
  return {
    offer: lows.map((low, k) => (low + highs[k]) / 2),
    ranges: lows.some((low, k) => low < highs[k]) ? lows.map((min, k) => ({ min, max: highs[k] })) : undefined,
  };
}

export function salaryOf({ salary_item }: MarketFile, items: Item[], problems: ProblemList): number {
  const names = namesOf(items);
  if (salary_item !== undefined && !names.includes(salary_item))
    problems.add(['salary_item'], `is ${quote(salary_item)}, which is no item. ${suggest(salary_item, names)}`);
  const named = names.findIndex((name) => foldName(name) === foldName(salary_item ?? 'salary'));
  return named >= 0 ? named : items.findIndex(({ cash }) => cash);
}

export function namesOf(items: Item[]): string[] {
  return items.map(({ name }) => name);
}

/** The pay band of each item. An item that `limits` does not name keeps its band in `otherwise`. */
export function limitsOf(
  items: Item[],
  limits: MarketFile['limits'],
  path: Path,
  problems: ProblemList,
  otherwise: Band[] = items,
): Band[] {
  problems.unknown(path, limits?.keys(), namesOf(items), 'item');
  return items.map((item, k) => {
    const given = limits?.get(item.name);
    if (!given) return { min: otherwise[k].min, max: otherwise[k].max };
    const band = {
      min: Math.max(item.min, Number(given.min ?? item.min)),
      max: Math.min(item.max, Number(given.max ?? item.max)),
    };
    if (item.min < item.max && (band.min > band.max || axisOf(item, band).steps < 0)) {
      const steps = item.step ? ` in steps of ${item.step}` : '';
      problems.add([...path, item.name], `allows no value of the item's ${item.min} to ${item.max}${steps}. Widen it.`);
    }
    return band;
  });
}

export function checkBudget(market: Market, path: Path, problems: ProblemList): void {
  const grid = new Grid(market);
  if (grid.affords(grid.floor)) return;
  problems.add(
    path,
    `is below ${grid.cost(grid.floor)}, the cost of the cheapest package. Raise it, or lower the limits.`,
  );
}
