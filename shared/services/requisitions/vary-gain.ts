import type { Job } from '../../inputs/company/records.ts';
import { sum } from '../../model/numerics/vectors.ts';
import { buildLadder, lossOf, rungAt } from '../../model/requisition/loss.ts';
import type { VaryGain } from '../../results/worth-rows.ts';
import { poseJob } from './job-pay.ts';
import { jobSearchSeconds } from './job-seconds.ts';
import type { JobLadder } from './spend-levels.ts';
import type { Team } from './team.ts';

export interface OpenJob extends JobLadder {
  job: Job;
  openings: number;
}

const QUARTER = 0.25;

/** So many jobs, those with the most openings, stand for all. Each takes a search for each item. */
const MOST_JOBS = 30;

/** Fewer jobs are taken where the searches for all the items would pass this time. */
const MOST_SECONDS = 60;

/**
 * The mean fall in loss, at this price of a decline, if one item could vary by a quarter. It is over the openings of the
 * jobs in which that item has no range, and null if it could move in none of them.
 */
export function varyGainOf(team: Team, open: OpenJob[], price: number, item: number): VaryGain | null {
  const { model, spendLevels } = team;
  const items = model.plan.items.with(item, { ...model.plan.items[item], vary: QUARTER });
  const freed = { ...team, lastMixes: { mixes: [] }, model: { ...model, plan: { ...model.plan, items } } };
  const busiest = open
    .filter(({ plan }) => plan.items[item].type !== 'binary' && plan.items[item].max === null)
    .sort((a, b) => b.openings - a.openings)
    .slice(0, MOST_JOBS);
  const longest = Math.max(0, ...busiest.map(({ job }) => jobSearchSeconds(freed, job)));
  const jobs = busiest
    .slice(0, Math.ceil(MOST_SECONDS / items.length / longest))
    .map(({ job, ladder, reference, openings }) => {
      const [fixed, { space }] = [team, freed].map((pricing) => poseJob(pricing, job, {}).problem);
      const moves = space.mixes.length * space.perks.length > fixed.space.mixes.length * fixed.space.perks.length;
      const [before, after] = [ladder, buildLadder({ ...fixed, space }, spendLevels.limits)].map((one) =>
        lossOf(rungAt(one, price), reference, price),
      );
      return { openings, reference, moves, gain: Math.max(0, before - after) };
    });
  if (!jobs.some(({ moves }) => moves)) return null;
  const openings = sum(jobs.map((job) => job.openings));
  return {
    share: sum(jobs.map((job) => job.openings * job.gain)) / openings,
    amount: sum(jobs.map((job) => job.openings * job.gain * job.reference)) / openings,
  };
}
