import { addMultiple } from '../numerics/vectors.ts';
import type { OfferTerms } from './observations.ts';
import type { Posterior, WorthDraws } from './posterior.ts';
import { usualValue } from './usual.ts';

/** A search prices thousands of packages with one posterior. */
const excessByItem = new WeakMap<WorthDraws, number[]>();

/** For each draw, by what share a cash item's worth exceeds the one at which values are computed. */
function excessOf(worth: WorthDraws): number[] {
  const excess = excessByItem.get(worth) ?? worth.departures.map(Math.expm1);
  excessByItem.set(worth, excess);
  return excess;
}

/**
 * Returns a function that gives, for each draw, what a package's mix of items adds to its log ratio of pay, against the
 * usual mix of the job in these groups. For a package that is only a salary, there is none.
 */
export function mixShifter(
  { worths, layout }: Posterior,
  groups: number[],
): ((items: OfferTerms['items']) => Float64Array) | undefined {
  if (worths.length < 2) return undefined;
  const usual = worths.map(({ typical, cash }, item) => {
    const k = layout.features.findIndex(({ source, index }) => source === 'item' && index === item);
    if (k < 0) return typical;
    const value = layout.features[k].centre + layout.features[k].scale * usualValue(layout.usualFeatures[k], groups);
    return cash ? Math.max(0, value) : value;
  });
  const draws = worths[0].departures.length;
  const valueOver = (items: OfferTerms['items']): Float64Array => {
    const values = new Float64Array(draws).fill(1);
    for (const [k, worth] of worths.entries()) {
      const share = items[k] ?? usual[k];
      if (worth.cash && share !== 0) addMultiple(values, share, excessOf(worth));
    }
    return values;
  };
  const usualValues = valueOver([]);
  return (items) => {
    const shifts = valueOver(items);
    for (let d = 0; d < draws; d++) shifts[d] = Math.log(shifts[d] / usualValues[d]);
    for (const [k, { cash, departures }] of worths.entries())
      if (!cash) addMultiple(shifts, (items[k] ?? usual[k]) - usual[k], departures);
    return shifts;
  };
}
