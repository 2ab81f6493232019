import { choose, safeBeta, TIE } from '../choice.ts';
import type { Market, Offer } from '../market.ts';
import { draw, type Key, scramble } from '../numerics/counter-random.ts';
import { Managers } from './managers.ts';
import { Rankings } from './rankings.ts';

/**
 * The stochastic deferred acceptance (18 to 35). This is the hot path: a scenario allocates nothing, and
 * test/oracles holds it to a plain version and to exact enumeration.
 *
 * An application is a place in `Rankings.order`, so a rejected candidate's next one lies `n` further on.
 *
 * A noisy employer with one opening never gathers its pool. It streams: taking the applicants one by one, each
 * replaces the one held with probability weight / total weight so far, which is the logit choice (20). From a total
 * of S, the next replacement comes when the total passes S / uniform. So one draw sets an allowance, and nearly every
 * application is just a subtraction from it. Every other choice goes through `settle`, which gathers the pool.
 */
export class Matcher {
  /** Employer `e` holds the applications `seats[firstSeat[e]]` onwards, `filled[e]` of them. */
  readonly seats: Int32Array;
  readonly firstSeat: Int32Array;
  readonly filled: Int32Array;
  /** Whether any random draw mattered in the last scenario. If not, all scenarios are alike. */
  stochastic = false;

  private readonly market: Market;
  private readonly rankings: Rankings;
  private readonly managers: Managers;
  private readonly n: number;
  private readonly m: number;
  /** ε for an employer that streams, and 1 for any other: a round's draw below this gathers the pool. */
  private readonly gatherBelow: Float64Array;
  /** `logit[e * n + j]` is exp((U - the employer's best U) / β). */
  private readonly logit: Float64Array;
  /** The same weights, by application. */
  private readonly weight: Float64Array;
  /** If any employer's way of choosing is drawn for each scenario: each pair's last application. */
  private readonly applicationOf: Int32Array;
  private readonly heldWeight: Float64Array;
  private readonly allowance: Float64Array;
  private readonly ceiling: Float64Array;
  private readonly waiting: Int32Array;
  // Gathered pools are linked lists through `gathered`, which start at `lastGathered[e]`.
  private readonly gathered: Int32Array;
  private readonly link: Int32Array;
  private readonly lastGathered: Int32Array;
  private readonly gatherers: Int32Array;
  private readonly pool: Int32Array;
  private readonly utilities: Float64Array;
  private readonly scratch: Float64Array;

  constructor(market: Market) {
    const n = market.candidates.length;
    const m = market.employers.length;
    this.market = market;
    this.rankings = new Rankings(market);
    this.managers = new Managers(market);
    this.n = n;
    this.m = m;
    this.firstSeat = new Int32Array(m + 1);
    for (let e = 0; e < m; e++) this.firstSeat[e + 1] = this.firstSeat[e] + Math.min(n, market.employers[e].openings);
    this.seats = new Int32Array(this.firstSeat[m]);
    this.filled = new Int32Array(m);
    this.gatherBelow = new Float64Array(m + 1).fill(1);
    this.logit = new Float64Array(n * m);
    this.weight = new Float64Array(n * (m + 1));
    this.heldWeight = new Float64Array(m);
    this.allowance = new Float64Array(m + 1).fill(-Infinity);
    this.ceiling = new Float64Array(m);
    this.waiting = new Int32Array(n);
    this.gathered = new Int32Array(n);
    this.link = new Int32Array(n);
    this.lastGathered = new Int32Array(m).fill(-1);
    this.gatherers = new Int32Array(m);
    this.pool = new Int32Array(n);
    this.utilities = new Float64Array(n);
    this.scratch = new Float64Array(n);
    this.applicationOf = new Int32Array(this.managers.drawn.length > 0 ? n * m : 0).fill(-1);
    for (let e = 0; e < m; e++) this.tabulate(e);
  }

  setOffer(offer: Offer): void {
    this.rankings.setOffer(offer);
    for (let j = 0; j < this.n; j++) this.weigh(j);
  }

  /** Runs one scenario. Its draws depend on the key and its number alone. */
  run(key: Key, scenario: number): void {
    const { rankings } = this;
    const low = scramble(key[0], key[1], scenario);
    const high = scramble(key[1], key[0], scenario);
    rankings.drawScenario(high, low);
    const { uncertainty, noisyCount } = rankings;
    if (uncertainty) for (let j = 0; j < this.n; j++) this.weigh(j);
    else for (let k = 0; k < noisyCount; k++) this.weigh(rankings.noisyCandidates[k]);
    const { drawn } = this.managers;
    for (const e of drawn) this.redraw(e, low, high);
    this.stochastic = noisyCount > 0 || uncertainty !== undefined || drawn.length > 0;
    this.match(low, high);
  }

  private tabulate(e: number): void {
    const { n, logit, managers } = this;
    const utilities = managers.utilities[e];
    const beta = managers.beta[e];
    const best = managers.highest[e];
    const streams = this.market.employers[e].openings === 1 && beta > 0 && beta > safeBeta(best - managers.lowest[e]);
    this.gatherBelow[e] = streams ? managers.epsilon[e] : 1;
    for (let j = 0; j < n; j++) logit[e * n + j] = streams ? Math.exp((utilities[j] - best) / beta) : 0;
  }

  /** Draws how an employer chooses in this scenario, and renews the weights of the applications to it. */
  private redraw(e: number, low: number, high: number): void {
    const { n, weight, logit, applicationOf } = this;
    const { order } = this.rankings;
    this.managers.draw(e, low, high);
    this.tabulate(e);
    for (let pair = e * n; pair < (e + 1) * n; pair++) {
      if (applicationOf[pair] >= 0 && order[applicationOf[pair]] === e) weight[applicationOf[pair]] = logit[pair];
    }
  }

  private weigh(j: number): void {
    const { n, m, weight, logit, applicationOf } = this;
    const { order } = this.rankings;
    for (let at = j; order[at] !== m; at += n) weight[at] = logit[order[at] * n + j];
    if (applicationOf.length > 0) for (let at = j; order[at] !== m; at += n) applicationOf[order[at] * n + j] = at;
  }

  private match(keyLow: number, keyHigh: number): void {
    // Each `| 0` spares the loops a check of a type or of an overflow.
    const low = keyLow | 0;
    const high = keyHigh | 0;
    const n = this.n | 0;
    const m = this.m | 0;
    const { weight, heldWeight, allowance, ceiling, gatherBelow, waiting, seats, firstSeat, filled } = this;
    const { order } = this.rankings;
    for (let j = 0; j < n; j++) waiting[j] = j;
    filled.fill(0);
    heldWeight.fill(0);

    for (let applying = n, round = 0; applying > 0; round += m) {
      // Each employer chooses afresh, so each gets a new allowance. Late rounds touch only a few.
      const few = applying < m;
      for (let k = 0, end = few ? applying : m; k < end; k++) {
        const e = few ? order[waiting[k]] : k;
        const above = draw(low, high, (round + e) | 0) - gatherBelow[e];
        if (above > 0) {
          ceiling[e] = (heldWeight[e] * (1 - gatherBelow[e])) / above;
          allowance[e] = ceiling[e] - heldWeight[e];
        } else allowance[e] = -Infinity;
      }

      let rejected = 0;
      let gathered = 0;
      let gatherers = 0;
      for (let k = 0; k < applying; k++) {
        const application = waiting[k];
        const e = order[application];
        const left = allowance[e] - weight[application];
        allowance[e] = left;
        if (left >= 0) {
          waiting[rejected] = (application + n) | 0;
          rejected = (rejected + 1) | 0;
        } else if (left > -Infinity) {
          if (filled[e] > 0) waiting[rejected++] = seats[firstSeat[e]] + n;
          seats[firstSeat[e]] = application;
          filled[e] = 1;
          heldWeight[e] = weight[application];
          const total = ceiling[e] - left;
          ceiling[e] = total / draw(low, high, ~application);
          allowance[e] = ceiling[e] - total;
          this.stochastic = true;
        } else if (e < m) {
          if (this.lastGathered[e] < 0) this.gatherers[gatherers++] = e;
          this.gathered[gathered] = application;
          this.link[gathered] = this.lastGathered[e];
          this.lastGathered[e] = gathered++;
        }
      }
      for (let k = 0; k < gatherers; k++) rejected = this.settle(this.gatherers[k], rejected, low, high);
      applying = rejected;
    }
  }

  /** Chooses among a gathered pool and those held, and adds the rest to the waiting. Returns how many now wait. */
  private settle(e: number, waitingSoFar: number, low: number, high: number): number {
    const { n, pool, utilities, seats, waiting } = this;
    const first = this.firstSeat[e];
    const openings = this.firstSeat[e + 1] - first;
    let size = 0;
    for (let at = this.lastGathered[e]; at >= 0; at = this.link[at]) pool[size++] = this.gathered[at];
    this.lastGathered[e] = -1;
    // An application is made once, so it can name the draws of this choice.
    const stream = scramble(low, high, ~pool[0]);
    for (let k = 0; k < this.filled[e]; k++) pool[size++] = seats[first + k];

    const beta = this.managers.beta[e];
    // An employer that streams gathers only in a round in which it has already lapsed into random choice.
    const epsilon = this.gatherBelow[e] < 1 ? 1 : this.managers.epsilon[e];
    const kept = Math.min(size, openings);
    this.stochastic ||= beta > 0 || epsilon > 0;
    if (size > kept) {
      const given = this.managers.utilities[e];
      for (let k = 0; k < size; k++) utilities[k] = given[pool[k] % n];
    }
    // A rational employer may as well drop its worst as pick its best, whichever takes fewer passes.
    const drops = size === kept || (beta === 0 && epsilon === 0 && size - kept < kept);
    if (drops) for (let k = 0; k < size; k++) utilities[k] = -utilities[k];
    let rejected = waitingSoFar;
    for (let k = 0, picks = drops ? size - kept : kept; k < picks; k++) {
      const uniform = draw(stream, high, k);
      const pick =
        beta === 0 && epsilon === 0
          ? this.best(size, uniform)
          : choose(utilities, size, beta, epsilon, uniform, this.scratch);
      if (drops) waiting[rejected++] = pool[pick] + n;
      else seats[first + k] = pool[pick];
      pool[pick] = pool[--size];
      utilities[pick] = utilities[size];
    }
    for (let k = 0; k < size; k++) {
      if (drops) seats[first + k] = pool[k];
      else waiting[rejected++] = pool[k] + n;
    }
    this.filled[e] = kept;
    this.heldWeight[e] = this.weight[seats[first]];
    return rejected;
  }

  /** The rational choice among the first `size` utilities. Only a tie is left to chance. */
  private best(size: number, uniform: number): number {
    const { utilities } = this;
    let top = 0;
    let tied = false;
    for (let k = 1; k < size; k++) {
      const lead = utilities[k] - utilities[top];
      if (lead < -TIE) continue;
      tied = lead <= TIE;
      if (lead > 0) top = k;
    }
    if (!tied) return top;
    this.stochastic = true;
    return choose(utilities, size, 0, 0, uniform, this.scratch);
  }
}
