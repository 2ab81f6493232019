import { sum } from '../../model/numerics/vectors.ts';
import { buildLadder, lossOf, rungAt } from '../../model/requisition/loss.ts';
import type { VaryGain } from '../../results/worth-rows.ts';
import { type PosedJob, poseJob } from './job-pay.ts';
import type { Team } from './team.ts';

export interface OpenJob {
  posed: PosedJob;
  openings: number;
}

const QUARTER = 0.25;

/** So many jobs, those with the most openings, stand for all. Each takes a search for each item. */
const MOST_JOBS = 30;

/**
 * The mean fall in loss, at this price of a decline, if one item could vary by a quarter. It is over the openings of the
 * jobs in which that item has no range, and null if it could move in none of them.
 */
export function varyGainOf(team: Team, open: OpenJob[], price: number, item: number): VaryGain | null {
  const { model, spendLevels } = team;
  const items = model.plan.items.with(item, { ...model.plan.items[item], vary: QUARTER });
  const freed = { ...team, model: { ...model, plan: { ...model.plan, items } } };
  const jobs = open
    .filter(({ posed }) => {
      const { type, max } = posed.problem.space.plan.items[item];
      return type !== 'binary' && max === null;
    })
    .sort((a, b) => b.openings - a.openings)
    .slice(0, MOST_JOBS)
    .map(({ posed, openings }) => {
      const { reference, space: fixed } = posed.problem;
      const { space } = poseJob(freed, posed.job, {}).problem;
      const [before, after] = [
        spendLevels.ladderOf(posed),
        buildLadder({ ...posed.problem, space }, spendLevels.limits),
      ].map((ladder) => lossOf(rungAt(ladder, price), reference, price));
      const moves = space.mixes.length * space.perks.length > fixed.mixes.length * fixed.perks.length;
      return { openings, reference, moves, gain: Math.max(0, before - after) };
    });
  if (!jobs.some(({ moves }) => moves)) return null;
  const openings = sum(jobs.map((job) => job.openings));
  return {
    share: sum(jobs.map((job) => job.openings * job.gain)) / openings,
    amount: sum(jobs.map((job) => job.openings * job.gain * job.reference)) / openings,
  };
}
