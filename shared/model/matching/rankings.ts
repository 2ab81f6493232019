import { choose, isRational, safeBeta, TIE } from '../choice.ts';
import type { Market, Offer } from '../market.ts';
import { draw, substream } from '../numerics/counter-random.ts';
import { appealOf, considers } from '../utility.ts';
import { applicationsBeforeLeaving } from './declining.ts';
import { STREAMS } from './streams.ts';
import { isUncertain, Uncertainty } from './uncertainty.ts';

/**
 * The order in which each candidate applies. That order never depends on what employers answer, so a scenario draws
 * it whole before its first round, and a rational candidate without ties keeps one order for all scenarios.
 */
export class Rankings {
  /** `order[position * candidates + candidate]` is an employer, or the number of employers past the end. */
  readonly order: Uint16Array;
  /** The candidates whose order is drawn in each scenario are the first `noisyCount` of these. */
  readonly noisyCandidates: Int32Array;
  noisyCount = 0;
  /** Set where offers or weights are drawn for each scenario, so that every order is. */
  readonly uncertainty?: Uncertainty;

  private readonly market: Market;
  private readonly n: number;
  private readonly m: number;
  /** `appeal[employer][candidate]` */
  private readonly appeal: Float64Array[];
  /** Each candidate's β and reservation utility in the present scenario. */
  private readonly beta: Float64Array;
  private readonly reservation: Float64Array;
  /** `considered[candidate * m + employer]` */
  private readonly considered: Uint8Array;
  // For each candidate, a row of the acceptable employers from best to worst, with utilities and logit weights.
  private readonly sorted: Uint16Array;
  private readonly utility: Float64Array;
  private readonly weight: Float64Array;
  private readonly length: Int32Array;
  /** For each candidate, a row of all employers in the order of the last sort, which the next one starts from. */
  private readonly previous: Uint16Array;
  private readonly untried: Uint16Array;
  private readonly values: Float64Array;
  private readonly scratch: Float64Array;

  constructor(market: Market) {
    const n = market.candidates.length;
    const m = market.employers.length;
    this.market = market;
    this.n = n;
    this.m = m;
    this.order = new Uint16Array(n * (m + 1));
    this.noisyCandidates = new Int32Array(n);
    this.appeal = market.employers.map((_, e) => appealOf(market, e, null));
    this.uncertainty = isUncertain(market) ? new Uncertainty(market) : undefined;
    this.beta = this.uncertainty?.beta ?? Float64Array.from(market.candidates, (one) => one.rationality.beta);
    this.reservation = this.uncertainty?.reservation ?? Float64Array.from(market.candidates, (one) => one.reservation);
    this.considered = new Uint8Array(n * m).map((_, at) => Number(considers(market, at % m, Math.floor(at / m))));
    this.sorted = new Uint16Array(n * m);
    this.utility = new Float64Array(n * m);
    this.weight = new Float64Array(n * m);
    this.length = new Int32Array(n);
    this.previous = new Uint16Array(n * m).map((_, at) => at % m);
    this.untried = new Uint16Array(m);
    this.values = new Float64Array(m);
    this.scratch = new Float64Array(m);
  }

  setOffer(offer: Offer): void {
    const { target } = this.market;
    if (target >= 0) this.appeal[target] = appealOf(this.market, target, offer);
    this.uncertainty?.setOffer(offer);
    this.sortAll();
  }

  /** Draws the orders that vary between scenarios. */
  drawScenario(low: number, high: number): void {
    if (this.uncertainty) {
      this.uncertainty.draw(this.appeal, low, high);
      this.sortAll();
    }
    for (let k = 0; k < this.noisyCount; k++) {
      const j = this.noisyCandidates[k];
      const { epsilon } = this.market.candidates[j].rationality;
      const beta = this.beta[j];
      const first = j * this.m;
      const range = this.utility[first] - this.utility[first + this.length[j] - 1];
      if (beta === 0 && epsilon === 0) this.shuffleTies(j, low, high);
      else if (beta > safeBeta(range)) this.drawByWeight(j, epsilon, low, high);
      else this.drawByUtility(j, beta, epsilon, low, high);
    }
    if (this.uncertainty) this.drawDeclining(this.uncertainty, substream(low, high, STREAMS.declining), high);
  }

  /** Ends each order where the candidate takes the outside option. */
  private drawDeclining({ decliners, outside }: Uncertainty, low: number, high: number): void {
    const { n, m, order, values, market } = this;
    for (const j of decliners) {
      const length = this.length[j];
      let ours = -1;
      for (let k = 0; k < length; k++) {
        const e = order[k * n + j];
        values[k] = this.appeal[e][j] - outside[j];
        if (e === market.target) ours = k;
      }
      const stream = substream(low, high, j);
      const made = applicationsBeforeLeaving(
        market.candidates[j],
        this.beta[j],
        values,
        length,
        ours,
        stream,
        high,
        this.scratch,
      );
      order[made * n + j] = m;
    }
  }

  private sortAll(): void {
    this.noisyCount = 0;
    for (let j = 0; j < this.n; j++) {
      this.sort(j);
      if (this.list(j)) this.noisyCandidates[this.noisyCount++] = j;
    }
  }

  /** An insertion sort, since little moves from one call to the next. */
  private sort(j: number): void {
    const { m, previous, values, appeal } = this;
    const first = j * m;
    for (let k = 0; k < m; k++) {
      const e = previous[first + k];
      const given = appeal[e][j];
      const value = Number.isNaN(given) ? -Infinity : given;
      let at = k;
      for (; at > 0 && (values[at - 1] < value || (values[at - 1] === value && previous[first + at - 1] > e)); at--) {
        values[at] = values[at - 1];
        previous[first + at] = previous[first + at - 1];
      }
      values[at] = value;
      previous[first + at] = e;
    }
  }

  /** Lists the acceptable employers of the candidate just sorted. Returns whether the order is left to chance. */
  private list(j: number): boolean {
    const { n, m, sorted, utility, values, market } = this;
    const reservation = this.reservation[j];
    const beta = this.beta[j];
    const rational = isRational(market.candidates[j].rationality);
    const first = j * m;
    let end = first;
    let tied = false;
    for (let k = 0; k < m && values[k] > -Infinity && values[k] >= reservation - TIE; k++) {
      const e = this.previous[first + k];
      if (!this.considered[first + e]) continue;
      let at = end++;
      // Tied employers get one utility and stand in the market's order, so rounding never shows in a result.
      const value = at > first && utility[at - 1] - values[k] <= TIE ? utility[at - 1] : values[k];
      utility[at] = value;
      tied ||= at > first && utility[at - 1] === value;
      for (; at > first && utility[at - 1] === value && sorted[at - 1] > e; at--) sorted[at] = sorted[at - 1];
      sorted[at] = e;
    }
    const length = end - first;
    this.length[j] = length;
    for (let k = 0; k < length; k++) this.order[k * n + j] = sorted[first + k];
    this.order[length * n + j] = m;
    if (beta > 0) {
      for (let at = first; at < end; at++) this.weight[at] = Math.exp((utility[at] - utility[first]) / beta);
    }
    return length > 1 && (tied || !rational);
  }

  private shuffleTies(j: number, low: number, high: number): void {
    const { n, order, utility } = this;
    const first = j * this.m;
    for (let k = 0, start = 0; k < this.length[j]; k++) {
      if (utility[first + k] !== utility[first + start]) start = k;
      const swap = k === start ? k : start + Math.floor(draw(low, high, first + k) * (k - start + 1));
      order[k * n + j] = order[swap * n + j];
      order[swap * n + j] = this.sorted[first + k];
    }
  }

  /** (21), scanning from the best employer not yet tried, which is where most draws end. */
  private drawByWeight(j: number, epsilon: number, low: number, high: number): void {
    const { untried, values } = this;
    const first = j * this.m;
    const length = this.length[j];
    for (let k = 0; k < length; k++) {
      untried[k] = this.sorted[first + k];
      values[k] = this.weight[first + k];
    }
    let total = 0;
    let stale = Infinity;
    for (let k = 0; k < length; k++) {
      // Subtraction loses digits, so the total is summed again once most of it has gone.
      if (total < stale) {
        total = 0;
        for (let at = k; at < length; at++) total += values[at];
        stale = total * 1e-5;
      }
      const uniform = draw(low, high, first + k);
      let pick = k;
      if (uniform < epsilon) pick += Math.floor((uniform / epsilon) * (length - k));
      else {
        let mark = ((uniform - epsilon) / (1 - epsilon)) * total - values[pick];
        while (mark >= 0 && pick < length - 1) mark -= values[++pick];
      }
      this.order[k * this.n + j] = untried[pick];
      total -= values[pick];
      for (; pick > k; pick--) {
        untried[pick] = untried[pick - 1];
        values[pick] = values[pick - 1];
      }
    }
  }

  /** (21) where β is too small for tabulated weights. */
  private drawByUtility(j: number, beta: number, epsilon: number, low: number, high: number): void {
    const { untried, values } = this;
    const first = j * this.m;
    const length = this.length[j];
    for (let k = 0; k < length; k++) {
      untried[k] = this.sorted[first + k];
      values[k] = this.utility[first + k];
    }
    for (let k = 0, size = length; size > 0; k++) {
      const pick = choose(values, size--, beta, epsilon, draw(low, high, first + k), this.scratch);
      this.order[k * this.n + j] = untried[pick];
      untried[pick] = untried[size];
      values[pick] = values[size];
    }
  }
}
