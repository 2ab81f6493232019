import { logOfRatio } from '../numerics/quick-exp.ts';
import { Combination } from './combination.ts';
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
 * usual mix of the job in these groups. Each call overwrites the last one's result. For a package that is only
 * a salary, there is none.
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
  const shifts = new Float64Array(worths[0].departures.length);
  const ones = shifts.slice().fill(1);
  const valueOver = (items: OfferTerms['items'], values: Float64Array): Float64Array => {
    const parts = new Combination();
    for (let k = 0; k < worths.length; k++) if (worths[k].cash) parts.add(excessOf(worths[k]), items[k] ?? usual[k]);
    return parts.addTo(ones, values);
  };
  const usualValues = valueOver([], shifts.slice());
  return (items) => {
    divideAndLog(valueOver(items, shifts), usualValues);
    const parts = new Combination();
    for (let k = 0; k < worths.length; k++)
      if (!worths[k].cash) parts.add(worths[k].departures, (items[k] ?? usual[k]) - usual[k]);
    return parts.addTo(shifts);
  };
}

function divideAndLog(values: Float64Array, divisors: Float64Array): void {
  for (let d = 0; d < values.length; d++) values[d] = logOfRatio(values[d], divisors[d]);
}
