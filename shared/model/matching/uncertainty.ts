import { isRational } from '../choice.ts';
import type { Candidate, Market, Offer, PreferenceDraw } from '../market.ts';
import { draw, drawNormal, substream } from '../numerics/counter-random.ts';
import { dot } from '../numerics/vectors.ts';
import { scaledPackage } from '../utility.ts';
import { STREAMS } from './streams.ts';

const varies = ({ spread, draws, outside, reservationSpread }: Candidate): boolean =>
  Boolean(spread > 0 || draws || outside || reservationSpread);

/** Whether each scenario draws anything on the candidates' side beyond their choices among the employers. */
export function isUncertain({ employers, candidates }: Market): boolean {
  return employers.some(({ ranges }) => ranges) || candidates.some(varies);
}

/** Draws, for each scenario, the rivals' items that are ranges and all that is uncertain about each candidate. */
export class Uncertainty {
  /** Each candidate's β, reservation utility and utility for the outside option in the present scenario. */
  readonly beta: Float64Array;
  readonly reservation: Float64Array;
  readonly outside: Float64Array;
  /** The candidates who have an outside option. */
  readonly decliners: number[];

  private readonly market: Market;
  /** `offers[employer * items + item]`, scaled to 0..1. */
  private readonly offers: Float64Array;
  /** For each candidate, the scaled packages that stand for the reservation and the outside option. */
  private readonly thresholds: { reservation?: number[]; outside?: number[] }[];
  /** The employers whose appeal comes from a package, and those of them whose package is drawn. */
  private valued: number[] = [];
  private readonly ranged: number[];
  private readonly weights: Float64Array;

  constructor(market: Market) {
    const { employers, candidates, items } = market;
    this.market = market;
    this.beta = Float64Array.from(candidates, ({ rationality }) => rationality.beta);
    this.reservation = Float64Array.from(candidates, ({ reservation }) => reservation);
    this.outside = new Float64Array(candidates.length);
    this.decliners = [...candidates.keys()].filter((j) => candidates[j].outside);
    this.offers = Float64Array.from(
      employers.flatMap(({ offer }) => (offer ? scaledPackage(items, offer) : items.map(() => 0))),
    );
    this.thresholds = candidates.map(({ reservationOffer, outside }) => ({
      reservation: reservationOffer && scaledPackage(items, reservationOffer),
      outside: outside && scaledPackage(items, outside.offer),
    }));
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
    const { candidates } = this.market;
    const width = weights.length;
    this.drawRanges(substream(low, high, STREAMS.ranges), high);
    const ofWeights = substream(low, high, STREAMS.itemWeights);
    const ofThresholds = substream(low, high, STREAMS.thresholds);
    // Candidates who lean on one fit share its error.
    const place = draw(substream(low, high, STREAMS.preferences), high, 0);
    for (let j = 0; j < candidates.length; j++) {
      const { spread, draws, weights: given } = candidates[j];
      const drawn = draws?.[Math.floor(place * draws.length)];
      this.drawWeights(j, drawn?.weights ?? given, ofWeights, high);
      for (const e of spread > 0 || drawn?.weights ? this.valued : this.ranged) {
        let sum = 0;
        for (let k = 0; k < width; k++) sum += weights[k] * offers[e * width + k];
        appeal[e][j] = sum;
      }
      this.drawThresholds(j, drawn, ofThresholds, high);
    }
  }

  private drawRanges(low: number, high: number): void {
    const { employers, items } = this.market;
    const width = items.length;
    for (const e of this.ranged) {
      const { ranges = [] } = employers[e];
      for (let k = 0; k < width; k++) {
        const { min, max } = ranges[k];
        const uniform = draw(low, high, e * width + k);
        const value =
          min + (items[k].type === 'continuous' ? uniform * (max - min) : Math.floor(uniform * (max - min + 1)));
        this.offers[e * width + k] = (value - items[k].min) / (items[k].max - items[k].min);
      }
    }
  }

  private drawWeights(j: number, given: number[], low: number, high: number): void {
    const { weights } = this;
    const { spread, inMoney } = this.market.candidates[j];
    const width = weights.length;
    let total = 0;
    for (let k = 0; k < width; k++) {
      const exact = spread === 0 || (inMoney && k === this.market.salary);
      weights[k] = exact ? given[k] : given[k] * Math.exp(spread * drawNormal(low, high, j * width + k));
      total += weights[k];
    }
    // Scaling to 1 would let the items' ranges alter what β is in money.
    if (spread > 0 && !inMoney) for (let k = 0; k < width; k++) weights[k] /= total;
  }

  /** Sets β, the reservation and the outside option of the candidate whose weights were just drawn. */
  private drawThresholds(j: number, drawn: PreferenceDraw | undefined, low: number, high: number): void {
    const { rationality, reservation, reservationSpread, outside } = this.market.candidates[j];
    const scaled = this.thresholds[j];
    if (drawn && rationality.source === 'calibrated') this.beta[j] = rationality.beta * drawn.betaRatio;
    this.reservation[j] = scaled.reservation ? dot(this.weights, scaled.reservation) : reservation;
    if (reservationSpread) this.reservation[j] += reservationSpread * drawNormal(low, high, 2 * j);
    if (!outside || !scaled.outside) return;
    const scale = drawn?.offset === undefined ? outside.scale : outside.scale * drawn.betaRatio;
    const scatter = outside.spread && outside.spread * drawNormal(low, high, 2 * j + 1);
    this.outside[j] = dot(this.weights, scaled.outside) + scale * ((drawn?.offset ?? outside.offset) + scatter);
  }
}

/** Whether an offer alone fixes every candidate's ranking, up to ties. */
export function hasFixedRankings(market: Market): boolean {
  return !isUncertain(market) && market.candidates.every(({ rationality }) => isRational(rationality));
}
