import type { Requisition } from '../../inputs/company/records.ts';
import { type Noise, RATIONAL } from '../../model/choice.ts';
import { memoize } from '../../model/collections/memoize.ts';
import { type Hiring, OfferList } from '../../model/requisition/hiring.ts';
import { type OfferOrder, orderOffers } from '../../model/requisition/offer-order.ts';
import { ASSUMED_UTILITY, completePool } from '../../model/requisition/pools.ts';
import { noisePricer, type Orders, type PriceOfNoise } from '../../model/requisition/price-of-noise.ts';
import { drawsOf, type ManagerNoise, managerNoise } from './manager-noise.ts';
import type { SolvedJob } from './solve-job.ts';
import type { Team } from './team.ts';

/** Who is hired for one requisition under its job's packages. */
export interface SolvedRequisition {
  requisition: Requisition;
  noise: ManagerNoise;
  /** The pools of finalists over which the odds are a mean. */
  pools: number[][];
  order: OfferOrder;
  /** The outcome of a package with this chance of acceptance in each draw. */
  hiringAt(accepts: Float64Array): Hiring;
  /** The same, with a manager who always offers to the best finalist left. */
  rationalHiringAt(accepts: Float64Array): Hiring;
  priceOfNoise: PriceOfNoise;
}

/** With nothing known of the finalists, each opening is taken to have one, up to so many. */
const MOST_ASSUMED = 100;

/** The interval of the noise's price takes the middles of so many strata of its draws. */
const NOISE_STRATA = 6;

function assumedPools(standIns: number[][], openings: number): number[][] {
  return standIns.length > 0 ? standIns : [new Array<number>(Math.min(openings, MOST_ASSUMED)).fill(ASSUMED_UTILITY)];
}

function ordersOf(pools: number[][], noises: Noise[], openings: number): Orders {
  const rising = noises.toSorted((a, b) => a.beta - b.beta);
  const count = Math.min(NOISE_STRATA, rising.length);
  const middles = Array.from({ length: count }, (_, k) => rising[Math.floor(((k + 0.5) * rising.length) / count)]);
  const noisy = orderOffers(pools, rising, openings);
  const strata = count > 1 ? middles.map((one) => orderOffers(pools, [one], openings)) : [noisy];
  return { noisy, rational: orderOffers(pools, [RATIONAL], openings), strata };
}

/** Returns a function that solves each requisition of one job. */
export function requisitionSolver(
  { withdrawal, levels }: Team,
  job: SolvedJob,
): (requisition: Requisition) => SolvedRequisition {
  const priceOfNoise = noisePricer(job.problem, job.best);
  const listOf = memoize((places: number, openings: number) => new OfferList(places, openings, withdrawal));
  const noiseOf = memoize((manager: string | null) => managerNoise(levels, job.job.level, manager));
  const solve = (
    pools: number[][],
    manager: string | null,
    openings: number,
  ): Omit<SolvedRequisition, 'requisition'> => {
    const noise = noiseOf(manager);
    const orders = ordersOf(pools, drawsOf(noise.rationality), openings);
    const list = listOf(orders.noisy.filled.length, openings);
    return {
      noise,
      pools,
      order: orders.noisy,
      hiringAt: (accepts) => list.hire(orders.noisy, accepts),
      rationalHiringAt: (accepts) => list.hire(orders.rational, accepts),
      priceOfNoise: priceOfNoise(list, orders),
    };
  };
  const solveWithoutFinalists = memoize((manager: string | null, openings: number) =>
    solve(assumedPools(job.standIns, openings), manager, openings),
  );
  return (requisition) => {
    const { finalists, manager, openings } = requisition;
    if (finalists.length === 0) return { requisition, ...solveWithoutFinalists(manager, openings) };
    const utilities = finalists.map(({ utility }) => utility);
    return { requisition, ...solve(completePool(utilities, job.standIns), manager, openings) };
  };
}
