import { isRational, type Noise, TIE } from '../choice.ts';
import { evenly } from '../numerics/evenly.ts';
import { randomStream } from '../numerics/random.ts';

// The manager ranks the finalists by applying the choice rule (16) again and again, and makes offers in that order.

/** `ranks[j][r]` is the chance that finalist j is at place r. `orders` is how many were simulated, or 0 if it is exact. */
interface Ranks {
  ranks: number[][];
  orders: number;
}

/** The exact sum has a term for each subset of the finalists. Beyond this many, orders are simulated. */
const MOST_EXACT = 12;

/** So many orders give each chance a standard error of at most half a point. */
const SIMULATED_ORDERS = 10_000;

/** A pool of hundreds gets fewer orders, so that it draws at most so many utilities. */
const MOST_DRAWN = 1_000_000;

/** Offers are taken to stop after so many, and so many more for each opening. Even at 10% acceptance, few go further. */
const MOST_OFFERS = { base: 40, forEachOpening: 20 };

/** Adds `share` times the exact ranks, by dynamic programming over the set of finalists who have had an offer. */
function addExactRanks(utilities: number[], { beta, epsilon }: Noise, share: number, ranks: number[][]): void {
  const size = utilities.length;
  const weightsBelow = utilities.map((best) =>
    utilities.map((utility) => (beta > 0 ? Math.exp((utility - best) / beta) : Number(utility - best >= -TIE))),
  );
  const reached = new Float64Array(2 ** size);
  reached[0] = share;
  const left = new Int32Array(size);
  for (let offered = 0; offered < reached.length - 1; offered++) {
    if (reached[offered] === 0) continue;
    let count = 0;
    for (let j = 0; j < size; j++) if (!(offered & (1 << j))) left[count++] = j;
    // The utilities fall, so the first one left is the best, and no weight relative to it overflows.
    const weights = weightsBelow[left[0]];
    let total = 0;
    for (let k = 0; k < count; k++) total += weights[left[k]];
    for (let k = 0; k < count; k++) {
      const chance = reached[offered] * (((1 - epsilon) * weights[left[k]]) / total + epsilon / count);
      ranks[left[k]][size - count] += chance;
      reached[offered | (1 << left[k])] += chance;
    }
  }
}

/** Sorting by utility plus Gumbel noise gives the logit's order. With chance ε, any finalist left comes next instead. */
function addSimulatedRanks(utilities: number[], noises: Noise[], orders: number, ranks: number[][]): void {
  const random = randomStream('offer order', utilities.join());
  for (let order = 0; order < orders; order++) {
    const { beta, epsilon } = noises[order % noises.length];
    const seen = utilities.map((utility) => utility - Math.max(beta, TIE) * Math.log(-Math.log(random())));
    const left = [...utilities.keys()].sort((a, b) => seen[a] - seen[b]);
    for (let place = 0; place < ranks[0].length; place++) {
      const [next] = left.splice(random() < epsilon ? Math.floor(random() * left.length) : -1, 1);
      ranks[next][place] += 1 / orders;
    }
  }
}

/** Finalists of one utility are interchangeable, so their figures are equal whatever the order of their rows. */
function meansOverEquals(sorted: number[], ranks: number[][]): Map<number, number[]> {
  const equals = new Map<number, number[][]>();
  for (const [j, utility] of sorted.entries())
    if (!equals.get(utility)?.push(ranks[j])) equals.set(utility, [ranks[j]]);
  const meanOf = (rows: number[][]): number[] =>
    rows[0].map((_, place) => rows.reduce((total, row) => total + row[place], 0) / rows.length);
  return new Map([...equals].map(([utility, rows]) => [utility, meanOf(rows)]));
}

/** The first `places` ranks, averaged over draws of the noise. `share` is this pool's part of a mean over several. */
function rankFinalists(utilities: number[], noises: Noise[], places: number, share: number): Ranks {
  const sorted = utilities.toSorted((a, b) => b - a);
  const ranks = sorted.map(() => new Array<number>(Math.min(places, sorted.length)).fill(0));
  let orders = 0;
  if (noises.every(isRational)) for (const [j, row] of ranks.slice(0, places).entries()) row[j] = 1;
  else if (sorted.length <= MOST_EXACT)
    for (const noise of noises) addExactRanks(sorted, noise, 1 / noises.length, ranks);
  else {
    orders = Math.ceil(share * Math.min(SIMULATED_ORDERS, MOST_DRAWN / sorted.length));
    addSimulatedRanks(sorted, noises, orders, ranks);
  }
  const means = meansOverEquals(sorted, ranks);
  return { ranks: utilities.map((utility) => means.get(utility) ?? []), orders };
}

/** What each place in the order of offers holds, as a mean over the pools of finalists that there might be. */
export interface OfferOrder {
  /** The chance that there is a finalist at each place. */
  filled: number[];
  /** The expected utility at each place, an empty one counting 0. */
  utilities: number[];
  /** For the first pool's positions, the chance of being at each place. It has a meaning where all pools have one size. */
  ranks: number[][];
  /** The chance that the best-rated finalist, or a given one of several such, is at each place. */
  best: number[];
  /** The orders simulated, or 0 where every sum was exact. */
  orders: number;
}

/** So many draws of the noise are shared among the pools, each of which has at least a few. */
const NOISE_DRAWS = { inAll: 100, least: 4 };

/** A generous estimate of the time on one core of the orders that one requisition needs, with pools of this size. */
export function orderingSeconds(finalists: number, hasManyPools: boolean): number {
  if (finalists > MOST_EXACT) return 2.2e-6 * Math.min(SIMULATED_ORDERS * finalists, MOST_DRAWN);
  return (hasManyPools ? 4 : 1) * (5e-4 + 8e-7 * finalists * 2 ** finalists);
}

export function orderOffers(pools: number[][], noises: Noise[], openings: number): OfferOrder {
  const largest = Math.max(...pools.map((pool) => pool.length));
  const places = Math.min(largest, MOST_OFFERS.base + MOST_OFFERS.forEachOpening * openings);
  const zeros = (): number[] => new Array(places).fill(0);
  const order = { filled: zeros(), utilities: zeros(), ranks: pools[0].map(zeros), best: zeros(), orders: 0 };
  const share = 1 / pools.length;
  const rising = noises.toSorted((a, b) => a.beta - b.beta || a.epsilon - b.epsilon);
  const spread = evenly(rising.length, Math.max(NOISE_DRAWS.least, Math.ceil(NOISE_DRAWS.inAll * share)));
  for (const [k, pool] of pools.entries()) {
    // Each pool takes another draw from each stratum of the noise.
    const offset = Math.floor(((k + 0.5) * share * rising.length) / spread.length);
    const own = spread.map((at) => rising[Math.min(rising.length - 1, at + offset)]);
    const { ranks, orders } = rankFinalists(pool, own, places, share);
    const best = pool.indexOf(Math.max(...pool));
    order.orders += orders;
    for (const [place, chance] of ranks[best].entries()) {
      order.filled[place] += share;
      order.best[place] += share * chance;
    }
    for (const [j, row] of ranks.entries()) {
      for (const [place, chance] of row.entries()) {
        order.utilities[place] += share * chance * pool[j];
        if (j < order.ranks.length) order.ranks[j][place] += share * chance;
      }
    }
  }
  return order;
}
