import { isRational } from '../choice.ts';
import type { Candidate, Market, PreferenceDraw } from '../market.ts';
import { draw, drawNormal, substream } from '../numerics/counter-random.ts';
import { scaledPackage } from '../utility.ts';
import type { Columns } from './kernel.ts';
import { STREAMS } from './streams.ts';

const varies = ({ spread, draws, outside, reservationSpread }: Candidate): boolean =>
  Boolean(spread > 0 || draws || outside || reservationSpread);

/** Whether each scenario draws anything on the candidates' side beyond their choices among the employers. */
export function isUncertain({ employers, candidates }: Market): boolean {
  return employers.some(({ ranges }) => ranges) || candidates.some(varies);
}

/** One item of a rival's offer that is a range, scaled to 0..1. An integer item takes one of `values` values. */
interface Range {
  at: number;
  min: number;
  span: number;
  values: number;
}

/**
 * Draws, for each scenario, the rivals' items that are ranges and all that is uncertain about each candidate: weights,
 * β, the reservation and the outside option. It writes them into the kernel's columns, whose rows are `width` long.
 */
export class Uncertainty {
  private readonly market: Market;
  private readonly columns: Columns;
  private readonly width: number;
  private readonly ranges: Range[];
  /** The candidates with anything to draw. */
  private readonly varying: number[];
  /** For each candidate, the scaled packages that stand for the reservation and the outside option. */
  private readonly thresholds: { reservation?: number[]; outside?: number[] }[];

  constructor(market: Market, columns: Columns, width: number) {
    const { employers, candidates, items } = market;
    this.market = market;
    this.columns = columns;
    this.width = width;
    this.varying = [...candidates.keys()].filter((j) => varies(candidates[j]));
    this.thresholds = candidates.map(({ reservationOffer, outside }) => ({
      reservation: reservationOffer && scaledPackage(items, reservationOffer),
      outside: outside && scaledPackage(items, outside.offer),
    }));
    const everyItem = employers.flatMap(({ ranges = [] }, e) =>
      ranges.map(({ min, max }, k): Range => {
        const scale = items[k].max - items[k].min;
        const values = items[k].type === 'continuous' ? 0 : max - min + 1;
        return { at: e * width + k, min: (min - items[k].min) / scale, span: (max - min) / scale, values };
      }),
    );
    for (const { at, min } of everyItem) columns.rivalOffers[at] = min;
    this.ranges = everyItem.filter(({ span }) => span > 0);
  }

  drawScenario(low: number, high: number): void {
    const { candidates } = this.market;
    this.drawRanges(substream(low, high, STREAMS.ranges), high);
    const ofWeights = substream(low, high, STREAMS.itemWeights);
    const ofThresholds = substream(low, high, STREAMS.thresholds);
    // Candidates whose preferences come from one fit share the same draw of its error.
    const place = draw(substream(low, high, STREAMS.preferences), high, 0);
    for (const j of this.varying) {
      const { draws, weights } = candidates[j];
      const drawn = draws?.[Math.floor(place * draws.length)];
      this.drawWeights(j, drawn?.weights ?? weights, ofWeights, high);
      this.drawThresholds(j, drawn, ofThresholds, high);
    }
  }

  private drawRanges(low: number, high: number): void {
    const { rivalOffers } = this.columns;
    for (const { at, min, span, values } of this.ranges) {
      const uniform = draw(low, high, at);
      rivalOffers[at] = min + span * (values > 0 ? Math.floor(uniform * values) / (values - 1) : uniform);
    }
  }

  private drawWeights(j: number, given: number[], low: number, high: number): void {
    const { weights } = this.columns;
    const { spread, inMoney } = this.market.candidates[j];
    const first = j * this.width;
    let total = 0;
    for (let k = 0; k < given.length; k++) {
      const exact = spread === 0 || (inMoney && k === this.market.salary);
      weights[first + k] = exact ? given[k] : given[k] * Math.exp(spread * drawNormal(low, high, first + k));
      total += weights[first + k];
    }
    // Scaling to 1 would let the items' ranges alter what β is in money.
    if (spread > 0 && !inMoney) for (let k = 0; k < given.length; k++) weights[first + k] /= total;
  }

  /** A scaled package's utility, by the weights that were just drawn. */
  private utilityOf(j: number, scaled: number[]): number {
    let sum = 0;
    for (let k = 0; k < scaled.length; k++) sum += this.columns.weights[j * this.width + k] * scaled[k];
    return sum;
  }

  /** Sets β, the reservation and the outside option of the candidate whose weights were just drawn. */
  private drawThresholds(j: number, drawn: PreferenceDraw | undefined, low: number, high: number): void {
    const { columns } = this;
    const { rationality, reservation, reservationSpread, outside } = this.market.candidates[j];
    const scaled = this.thresholds[j];
    if (drawn && rationality.source === 'calibrated') columns.candidateBeta[j] = rationality.beta * drawn.betaRatio;
    columns.reservation[j] = scaled.reservation ? this.utilityOf(j, scaled.reservation) : reservation;
    if (reservationSpread) columns.reservation[j] += reservationSpread * drawNormal(low, high, 2 * j);
    if (!outside || !scaled.outside) return;
    const scale = drawn?.offset === undefined ? outside.scale : outside.scale * drawn.betaRatio;
    const scatter = outside.spread && outside.spread * drawNormal(low, high, 2 * j + 1);
    columns.outside[j] = this.utilityOf(j, scaled.outside) + scale * ((drawn?.offset ?? outside.offset) + scatter);
  }
}

/** Whether an offer alone fixes every candidate's ranking, up to ties. */
export function hasFixedRankings(market: Market): boolean {
  return !isUncertain(market) && market.candidates.every(({ rationality }) => isRational(rationality));
}
