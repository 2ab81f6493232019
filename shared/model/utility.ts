import { TIE } from './choice.ts';
import type { Item, Market, Offer, Package } from './market.ts';
import { tidy } from './numerics/tidy.ts';
import { dot } from './numerics/vectors.ts';

/** Scales each item of a package to 0..1, by (38) to (40). */
export function scaledPackage(items: Item[], values: Package): number[] {
  return items.map(({ min, max }, k) => (values[k] - min) / (max - min));
}

/** Computes a package's cost (36). */
export function costOf(items: Item[], values: Package): number {
  return tidy(items.reduce((sum, { cost }, k) => sum + cost * values[k], 0));
}

/** The utility of one unit of salary under some weights. It is 0 in a market without a salary. */
export function utilityOfSalary({ items, salary }: Pick<Market, 'items' | 'salary'>, weights: number[]): number {
  return salary < 0 ? 0 : weights[salary] / (items[salary].max - items[salary].min);
}

/** What one unit of each item is worth in salary under some weights. Undefined where salary has no weight. */
export function worthInSalary(market: Pick<Market, 'items' | 'salary'>, weights: number[]): number[] | undefined {
  const unit = utilityOfSalary(market, weights);
  return unit > 0 ? market.items.map(({ min, max }, k) => tidy(weights[k] / (max - min) / unit)) : undefined;
}

/** Each candidate's utility for an employer (9). `offer` matters for the target alone. */
export function appealOf(market: Market, employer: number, offer: Offer): Float64Array {
  const { appeal, offer: standing } = market.employers[employer];
  if (appeal) return appeal;
  const made = employer === market.target ? offer : standing && { package: standing };
  const utilities = new Float64Array(market.candidates.length);
  if (!made) return utilities.fill(Number.NaN);
  if ('level' in made) return utilities.fill(made.level);
  const scaled = scaledPackage(market.items, made.package);
  for (let j = 0; j < utilities.length; j++) utilities[j] = dot(market.candidates[j].weights, scaled);
  return utilities;
}

/** Whether an employer is hiring and would consider a candidate. If not, the candidate never applies there. */
export function considers(market: Market, employer: number, candidate: number): boolean {
  const { openings, utilities, minUtility } = market.employers[employer];
  return openings > 0 && utilities[candidate] >= minUtility - TIE;
}
