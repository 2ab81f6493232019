import type { Market, Package } from '../../model/market.ts';
import { Grid } from '../../model/search/grid.ts';
import type { Warning } from '../../warnings/warning.ts';
import { warning } from '../../warnings/warning.ts';
import { ProblemList } from '../problems.ts';
import { namesOf, packageOf } from './items.ts';

/** A package that the user wants tried. It may leave the limits and the budget, with a warning. */
export function trialPackage(
  market: Market,
  given: Map<string, number | boolean>,
): { values: Package; warnings: Warning[] } {
  const { items, limits } = market;
  const grid = new Grid(market);
  const standing = market.employers[market.target]?.offer;
  const filled = new Map([...items.map(({ name }, k) => [name, (standing ?? grid.floor)[k]] as const), ...given]);
  const problems = new ProblemList({ placeOf: () => ({}), dropped: [] });
  const values = packageOf(items, filled, ['offer'], problems);
  problems.raise();

  const warnings: Warning[] = [];
  const omitted = namesOf(items).filter((name) => !given.has(name));
  if (omitted.length > 0 && !standing) warnings.push(warning('trial_offer_incomplete', { items: omitted }));
  const outside = namesOf(items).filter((_, k) => values[k] < limits[k].min || values[k] > limits[k].max);
  if (outside.length > 0) warnings.push(warning('trial_offer_outside_limits', { items: outside }));
  if (!grid.affords(values))
    warnings.push(warning('trial_offer_over_budget', { cost: grid.cost(values), budget: market.budget }));
  return { values, warnings };
}
