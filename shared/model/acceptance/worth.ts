import { mean } from '../numerics/statistics.ts';
import { shorten, standardNormals } from './draws.ts';
import type { Layout, WorthDraws } from './posterior.ts';
import type { Gaussian, ItemPrior, Prior } from './priors.ts';

// An item's column is its share of the package's value if it is cash, and otherwise its amount. To first order, the
// coefficient of that column is the effect of pay times the item's departure: the log of its worth over the worth at which
// the value was computed, or for an item that is not cash its worth itself.

/**
 * Items are not handed out at random either. Those who get much of one and those who get little, a feature's scale apart,
 * may differ in the pay that they need. This is a judgement of that difference's standard deviation, as a share of pay.
 */
const CONFOUNDING = 0.05;

/** Worths keep more digits than other draws, since an item may be counted in small units. */
const keep = (value: number): number => Number(value.toPrecision(4));

/** Draws each item's departure, given each draw of the effect of pay. `likelihoods` are those of the layout's features. */
export function drawWorths(
  prior: Prior,
  { features }: Layout,
  likelihoods: Gaussian[],
  effects: number[],
): Pick<WorthDraws, 'departures' | 'priorShare'>[] {
  const allowance = prior.seenSd > 0 ? CONFOUNDING : 0;
  return (prior.items ?? []).map(({ mean: centre, sd }: ItemPrior, item) => {
    const k = features.findIndex(({ source, index }) => source === 'item' && index === item);
    const { precision, shift } = likelihoods[k] ?? { precision: 0, shift: 0 };
    const shares = effects.map((effect) => {
      const error =
        precision > 0 ? (1 / (precision * effect ** 2) + allowance ** 2) / features[k].scale ** 2 : Infinity;
      return sd > 0 ? 1 / (1 + sd ** 2 / error) : 1;
    });
    const departures = standardNormals(`worth ${item}`).map((normal, d) => {
      const seen = shares[d] < 1 ? shift / precision / (features[k].scale * effects[d]) : 0;
      return keep(shares[d] * centre + (1 - shares[d]) * seen + sd * Math.sqrt(shares[d]) * normal);
    });
    return { departures, priorShare: shorten(mean(shares)) };
  });
}
