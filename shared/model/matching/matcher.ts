import { isRational, TIE } from '../choice.ts';
import type { Market, Offer } from '../market.ts';
import { type Key, scramble } from '../numerics/counter-random.ts';
import { sum } from '../numerics/vectors.ts';
import { appealOf, considers, scaledPackage } from '../utility.ts';
import { type Columns, FLAGS, type Kernel, reserveKernel, SUMS } from './kernel.ts';
import { keyUnitFor, Managers } from './managers.ts';
import { isUncertain, Uncertainty } from './uncertainty.ts';

/** A pass holds at most this many offers. Sharing a scenario's draws among more would save almost nothing. */
export const MOST_OFFERS = 512;

/** Returns whether two acceptable rivals have the same utility. It sorts `appeals` in place. */
function hasTie(appeals: Float64Array, reservation: number): boolean {
  return appeals.sort().some((appeal, k) => k > 0 && appeal >= reservation - TIE && appeal - appeals[k - 1] <= TIE);
}

/**
 * Writes a market into the kernel and runs its scenarios, for many offers at a time. The kernel holds one market, so a
 * new matcher invalidates the previous one. The tests compare it with a plain implementation and with exact
 * enumeration.
 */
export class Matcher {
  readonly market: Market;
  readonly columns: Columns;
  /** Whether the outcome is random under every offer. If not, it is random only where our offer ties with a rival's. */
  readonly stochastic: boolean;
  private readonly kernel: Kernel;
  private readonly width: number;
  private readonly managers: Managers;
  private readonly uncertainty?: Uncertainty;
  private offerCount = 0;

  /** The kernel sums the hires' utilities in units of `quantum`. */
  constructor(market: Market, quantum: number) {
    const { candidates, employers, items, target } = market;
    const seats = employers.map(({ openings }) => Math.min(openings, candidates.length));
    const keyUnit = keyUnitFor(candidates.length);
    this.market = market;
    this.width = 2 * Math.ceil((items.length + 1) / 2);
    ({ kernel: this.kernel, columns: this.columns } = reserveKernel({
      candidates: candidates.length,
      employers: employers.length,
      width: this.width,
      target,
      allSeats: sum(seats),
      ourSeats: seats[target] ?? 0,
      capacity: MOST_OFFERS,
    }));
    const { firstSeat, rivalOffers, ourUtility } = this.columns;
    for (const [e, { offer }] of employers.entries()) {
      firstSeat[e + 1] = firstSeat[e] + seats[e];
      if (offer) rivalOffers.set(scaledPackage(items, offer), e * this.width);
    }
    if (target >= 0) ourUtility.set(employers[target].utilities.map((utility) => utility / quantum));
    this.managers = new Managers(market, this.columns, keyUnit);
    this.uncertainty = isUncertain(market) ? new Uncertainty(market, this.columns, this.width) : undefined;
    this.stochastic = this.writeCandidates() || this.managers.stochastic;
    this.kernel.prepare(keyUnit);
  }

  /** Clears the counts, and sets the offers that the next scenarios meet. */
  setOffers(offers: Offer[]): void {
    const { market, columns, width } = this;
    const { items, employers, target, candidates } = market;
    this.offerCount = offers.length;
    columns.offers.fill(0, 0, offers.length * width);
    for (const [k, offer] of offers.entries()) {
      const constant = k * width + items.length;
      if (employers[target]?.appeal) columns.offers[constant] = 1;
      else if (offer && 'package' in offer) columns.offers.set(scaledPackage(items, offer.package), k * width);
      else columns.offers[constant] = offer ? offer.level : Number.NaN;
    }
    columns.sums.fill(0, 0, offers.length * SUMS);
    columns.hired.fill(0, 0, offers.length * candidates.length);
    columns.tied.fill(0, 0, offers.length);
    columns.pairs.fill(0);
  }

  /** Runs the scenarios from `from` up to `to`. Each one's draws depend on the key and its number alone. */
  run(key: Key, from: number, to: number, allPairs: boolean): void {
    const { kernel, managers, uncertainty, offerCount } = this;
    const [first, second] = key;
    for (let scenario = from; scenario < to; scenario++) {
      const low = scramble(first, second, scenario);
      const high = scramble(second, first, scenario);
      uncertainty?.drawScenario(low, high);
      managers.drawScenario(low, high);
      kernel.run(low, high, offerCount, allPairs ? 1 : 0);
    }
  }

  /** Returns whether any candidate's order is drawn in each scenario. */
  private writeCandidates(): boolean {
    const { market, columns, width } = this;
    const { candidates, employers, items, target } = market;
    const appeals = employers.map((_, e) => appealOf(market, e, null));
    const wanted = new Set(market.objective?.goal?.wanted);
    let anyRedrawn = false;
    for (const [j, { weights, rationality, reservation, outside }] of candidates.entries()) {
      const first = j * columns.along;
      let end = first;
      for (let e = 0; e < employers.length; e++) {
        if (e === target || !considers(market, e, j) || Number.isNaN(appeals[e][j])) continue;
        columns.rivals[end] = e;
        columns.rivalAppeal[end++] = appeals[e][j];
      }
      columns.rivalCount[j] = end - first;
      columns.candidateBeta[j] = rationality.beta;
      columns.candidateEpsilon[j] = rationality.epsilon;
      columns.reservation[j] = reservation;
      columns.weights.set(weights, j * width);
      columns.weights[j * width + items.length] = employers[target]?.appeal?.[j] ?? 1;
      const redrawn =
        this.uncertainty !== undefined ||
        !isRational(rationality) ||
        hasTie(columns.rivalAppeal.slice(first, end), reservation);
      anyRedrawn ||= redrawn;
      columns.flags[j] =
        (target >= 0 && considers(market, target, j) ? FLAGS.considered : 0) |
        (wanted.has(j) ? FLAGS.wanted : 0) |
        (redrawn ? FLAGS.redrawn : 0) |
        (this.uncertainty ? FLAGS.revalued : 0) |
        (outside ? FLAGS.declines : 0) |
        (outside?.includesRivals ? FLAGS.includesRivals : 0);
    }
    return anyRedrawn;
  }
}
