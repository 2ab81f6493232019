import type { RunRow } from '../../../data-schemas/tables.ts';
import { bandOutranks, groupByJob } from '../../inputs/company/job.ts';
import type { Job, PayBand, Requisition } from '../../inputs/company/records.ts';
import { rowsByJob } from '../../model/collections/per-job.ts';
import { moveToMarket, moveToReach } from '../../model/equity/band-moves.ts';
import { headcount, liftCost, type PayBlock } from '../../model/equity/microaggregation.ts';
import { summarizeDraws } from '../../model/numerics/credible-interval.ts';
import { sum } from '../../model/numerics/vectors.ts';
import { priceCeiling } from '../../model/requisition/ceiling.ts';
import { reachesAboveTop, rungAt } from '../../model/requisition/loss.ts';
import { type PricedPackage, pricePackage, searchPackages } from '../../model/requisition/package-search.ts';
import { grainOf } from '../../model/requisition/pay-unit.ts';
import { blocksByBand } from '../../pay/peers.ts';
import { localOrNull, unitColumns } from '../../results/local-columns.ts';
import { type Warning, warning } from '../../warnings/warning.ts';
import { type Hold, holdOn } from './held-back.ts';
import { marketMedianOf } from './job-pay.ts';
import { withCriterion } from './solve-job.ts';
import { tryPosing } from './spend-levels.ts';
import type { Team } from './team.ts';

type Review = RunRow<'job_review'>;
type Mend = Pick<Review, 'mended_min' | 'mended_max' | 'leads_band' | 'mend_employees' | 'mend_cost'>;

/** So many jobs that have only a band are reviewed. Each takes a search. */
export const MOST_BAND_ONLY = 2000;

interface ListedJob {
  job: Job;
  offers: number;
  openings: number;
}

interface ReviewedJob {
  row: Omit<Review, keyof Mend>;
  band: PayBand | undefined;
  /** How far this job alone would have its band rise. */
  move: number;
}

/** A row of the bands counts as a job of its own only if it holds for none with offers or openings. */
function listJobs({ company, bandOf }: Team, requisitions: Requisition[]): { jobs: ListedJob[]; left: number } {
  const known = groupByJob([
    ...rowsByJob(company.offers).map(({ job, rows }) => ({ job, offers: rows.length, openings: 0 })),
    ...requisitions.map(({ job, openings }) => ({ job, offers: 0, openings })),
  ]).map((same): ListedJob => {
    const total = (field: Exclude<keyof ListedJob, 'job'>): number => sum(same.map((one) => one[field]));
    return { job: same[0].job, offers: total('offers'), openings: total('openings') };
  });
  const used = new Set(known.map(({ job }) => bandOf(job)));
  const others = groupByJob(company.bands.filter((band) => !used.has(band)));
  const kept = others.slice(0, MOST_BAND_ONLY).map(([{ job }]) => ({ job, offers: 0, openings: 0 }));
  return { jobs: [...known, ...kept], left: others.length - kept.length };
}

/** A job's usual and advised packages. It is null for a job that nothing can be offered for. */
function adviseJob(
  team: Team,
  { job, offers, openings }: ListedJob,
): { usual: PricedPackage; best: PricedPackage; ceiling: number; hold: Hold | null; withheld: boolean } | null {
  const posed = tryPosing(team, job);
  if (!posed) return null;
  const problem = withCriterion(team, posed);
  const { declinePrice, spendPrice } = team.goal;
  const price = declinePrice ?? spendPrice?.price;
  // A goal with a price of a decline takes a rung of the job's ladder, which has most likely been built already.
  const found = price !== undefined && team.spendLevels.ladderOf(job, posed);
  const best = found ? pricePackage(problem, rungAt(found.ladder, price).values) : searchPackages(problem);
  const mayBeHeld = !found || reachesAboveTop(problem, team.spendLevels.limits);
  // With no hiring and no benchmark, the job's pay is worked out from the band itself, and so cannot judge it.
  const isJudged = offers + openings > 0 || posed.reference.source === 'benchmark';
  const hold = isJudged && mayBeHeld ? holdOn(problem, best, posed.band, team.limitOf(job)) : null;
  const ceiling = priceCeiling(problem.space, best.amounts, team.headroom).salary;
  return { usual: problem.usual, best, ceiling, hold, withheld: team.isPrivate(job, posed.reference) };
}

function reviewJob(team: Team, listed: ListedJob, isSearched: boolean): ReviewedJob {
  const { job, offers, openings } = listed;
  const [band, median, advised] = [
    team.bandOf(job),
    marketMedianOf(team, job),
    isSearched ? adviseJob(team, listed) : null,
  ];
  const shown = advised?.withheld ? null : advised;
  const chance = advised && summarizeDraws(advised.best.accepts);
  const unit = team.unitOf(job);
  const grain = grainOf(unit);
  const benchmark = team.benchmarkOf(job);
  const isComparable = benchmark && !bandOutranks(band, benchmark);
  const lag = band && median !== null && isComparable ? moveToMarket(band, median, grain) : null;
  const { salary } = team.model.plan;
  const row = {
    job_family: job.family,
    job_level: job.level,
    location: job.location,
    offers,
    openings,
    pay_withheld: advised?.withheld ?? false,
    usual_salary: shown?.usual.values[salary] ?? null,
    usual_cost: shown?.usual.cost ?? null,
    usual_accept_probability: advised?.usual.probability ?? null,
    salary: shown?.best.values[salary] ?? null,
    cost: shown?.best.cost ?? null,
    accept_probability: advised?.best.probability ?? null,
    accept_probability_low: chance?.low ?? null,
    accept_probability_high: chance?.high ?? null,
    market_median: median,
    band_job_family: band?.job.family ?? null,
    band_job_level: band?.job.level ?? null,
    band_location: band?.job.location ?? null,
    band_min: band?.min ?? null,
    band_max: band?.max ?? null,
    band_market_ratio: band && median !== null ? (band.min + band.max) / 2 / median : null,
    lags_market: lag === null ? null : lag > 0,
    held_back_by: advised?.hold?.by ?? null,
    wanted_salary: shown?.hold?.wanted ?? null,
    ...unitColumns(unit),
    local_salary: localOrNull(shown?.best.values[salary], unit),
    local_usual_salary: localOrNull(shown?.usual.values[salary], unit),
    local_band_min: localOrNull(band?.min, unit),
    local_band_max: localOrNull(band?.max, unit),
    ceiling_salary: shown?.ceiling ?? null,
  };
  const reach = band ? moveToReach(band, advised?.hold?.topNeeded ?? 0, grain) : 0;
  return { row, band, move: Math.max(lag ?? 0, reach) };
}

/** A band's jobs share one mend. The first of those that need the longest move carries its people and its cost. */
function mendOf(one: ReviewedJob, leader: ReviewedJob | undefined, blocks: PayBlock[] | undefined): Mend {
  const leads = one === leader;
  const { band, move = 0 } = leader ?? {};
  const moved = band && move > 0 ? { min: band.min + move, max: band.max + move } : null;
  const isCosted = leads && moved && blocks;
  return {
    mended_min: moved?.min ?? null,
    mended_max: moved?.max ?? null,
    leads_band: leads,
    mend_employees: isCosted ? headcount(blocks) : null,
    mend_cost: isCosted ? Math.round(liftCost(blocks, moved.min)) : null,
  };
}

/** The rows of `job_review`: the jobs with offers or openings, and then those with only a band. */
export function reviewJobs(team: Team, requisitions: Requisition[]): { rows: Review[]; warnings: Warning[] } {
  const { jobs, left } = listJobs(team, requisitions);
  const { mostJobs } = team.spendLevels;
  const searched = new Set(jobs.toSorted((a, b) => b.openings - a.openings || b.offers - a.offers).slice(0, mostJobs));
  const reviewed = jobs.map((listed) => reviewJob(team, listed, searched.has(listed)));
  const leaders = new Map<PayBand | undefined, ReviewedJob>();
  for (const one of reviewed)
    if (one.band && one.move > (leaders.get(one.band)?.move ?? -1)) leaders.set(one.band, one);
  const people = blocksByBand(team.company, team.bandOf);
  return {
    rows: reviewed.map((one) => ({
      ...one.row,
      ...mendOf(one, leaders.get(one.band), one.band && people.get(one.band)),
    })),
    warnings: [
      ...(left > 0 ? [warning('job_review_shortened', { left, most: MOST_BAND_ONLY })] : []),
      ...(jobs.length > mostJobs ? [warning('jobs_sampled', { jobs: jobs.length, most: mostJobs })] : []),
    ],
  };
}
