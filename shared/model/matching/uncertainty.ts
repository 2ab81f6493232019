import { isRational } from '../choice.ts';
import type { Market, Offer } from '../market.ts';
import { draw } from '../numerics/counter-random.ts';
import { scaledPackage } from '../utility.ts';

export function isUncertain({ employers, candidates }: Market): boolean {
  return employers.some(({ ranges }) => ranges) || candidates.some(({ spread }) => spread > 0);
}

/** Draws, for each scenario, the rivals' items that are ranges and the candidates' weights that have a spread. */
export class Uncertainty {
  private readonly market: Market;
  /** `offers[employer * items + item]`, scaled to 0..1. */
  private readonly offers: Float64Array;
  /** The employers whose appeal comes from a package, and those of them whose package is drawn. */
  private valued: number[] = [];
  private readonly ranged: number[];
  private readonly weights: Float64Array;

  constructor(market: Market) {
    const { employers, items } = market;
    this.market = market;
    this.offers = Float64Array.from(
      employers.flatMap(({ offer }) => (offer ? scaledPackage(items, offer) : items.map(() => 0))),
    );
    this.ranged = [...employers.keys()].filter((e) => employers[e].ranges);
    this.weights = new Float64Array(items.length);
  }

  setOffer(offer: Offer): void {
    const { employers, items, target } = this.market;
    const real = offer !== null && 'package' in offer;
    if (real) this.offers.set(scaledPackage(items, offer.package), target * items.length);
    this.valued = [...employers.keys()].filter((e) => real || e !== target);
  }

  /** Overwrites `appeal[employer][candidate]` wherever it is uncertain. */
  draw(appeal: Float64Array[], low: number, high: number): void {
    const { offers, weights } = this;
    const { employers, candidates, items } = this.market;
    const width = items.length;
    for (const e of this.ranged) {
      const { ranges = [] } = employers[e];
      for (let k = 0; k < width; k++) {
        const { min, max } = ranges[k];
        const uniform = draw(low, high, ~(e * width + k));
        const value =
          min + (items[k].type === 'continuous' ? uniform * (max - min) : Math.floor(uniform * (max - min + 1)));
        offers[e * width + k] = (value - items[k].min) / (items[k].max - items[k].min);
      }
    }
    for (let j = 0; j < candidates.length; j++) {
      const { spread, weights: given } = candidates[j];
      let total = 0;
      for (let k = 0, at = 2 * j * width; k < width; k++, at += 2) {
        weights[k] = given[k];
        if (spread > 0)
          weights[k] *= Math.exp(
            spread * Math.sqrt(-2 * Math.log(draw(low, high, at))) * Math.cos(2 * Math.PI * draw(low, high, at + 1)),
          );
        total += weights[k];
      }
      for (const e of spread > 0 ? this.valued : this.ranged) {
        let sum = 0;
        for (let k = 0; k < width; k++) sum += weights[k] * offers[e * width + k];
        appeal[e][j] = sum / total;
      }
    }
  }
}

/** Whether an offer alone fixes every candidate's ranking, up to ties. */
export function hasFixedRankings(market: Market): boolean {
  return !isUncertain(market) && market.candidates.every(({ rationality }) => isRational(rationality));
}
