import type { Requisition } from '../../inputs/company/records.ts';
import { RATIONAL } from '../../model/choice.ts';
import { type Hiring, hire } from '../../model/requisition/hiring.ts';
import { type OfferOrder, orderOffers } from '../../model/requisition/offer-order.ts';
import { ASSUMED_UTILITY, completePool } from '../../model/requisition/pools.ts';
import { type PriceOfNoise, priceOfNoise } from '../../model/requisition/price-of-noise.ts';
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

function poolsOf({ finalists, openings }: Requisition, standIns: number[][]): number[][] {
  const utilities = finalists.map(({ utility }) => utility);
  if (utilities.length > 0) return completePool(utilities, standIns);
  return standIns.length > 0 ? standIns : [new Array<number>(Math.min(openings, MOST_ASSUMED)).fill(ASSUMED_UTILITY)];
}

export function solveRequisition(team: Team, job: SolvedJob, requisition: Requisition): SolvedRequisition {
  const { withdrawal, levels } = team;
  const { openings, manager } = requisition;
  const noise = managerNoise(levels, job.job.level, manager);
  const pools = poolsOf(requisition, job.standIns);
  const [noisy, rational] = [
    orderOffers(pools, drawsOf(noise.rationality), openings),
    orderOffers(pools, [RATIONAL], openings),
  ];
  const rising = drawsOf(noise.rationality).toSorted((a, b) => a.beta - b.beta);
  const count = Math.min(NOISE_STRATA, rising.length);
  const middles = Array.from({ length: count }, (_, k) => rising[Math.floor(((k + 0.5) * rising.length) / count)]);
  const strata = count > 1 ? middles.map((one) => orderOffers(pools, [one], openings)) : [noisy];
  return {
    requisition,
    noise,
    pools,
    order: noisy,
    hiringAt: (accepts) => hire(noisy, accepts, withdrawal, openings),
    rationalHiringAt: (accepts) => hire(rational, accepts, withdrawal, openings),
    priceOfNoise: priceOfNoise(job.problem, job.best, { noisy, rational, strata }, withdrawal, openings),
  };
}
