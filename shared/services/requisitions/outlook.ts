import type { RunTables } from '../../../data-schemas/tables.ts';
import { groupByJob } from '../../inputs/company/job.ts';
import type { Requisition } from '../../inputs/company/records.ts';
import { tidy } from '../../model/numerics/tidy.ts';
import { sum } from '../../model/numerics/vectors.ts';
import { sampleByWeight } from '../../model/numerics/weighted-sample.ts';
import type { Drawn, Openings } from '../../model/requisition/comparison.ts';
import { type CostLimits, type Rung, rungAt, type SpendPrice } from '../../model/requisition/loss.ts';
import { amountsOf } from '../../model/requisition/pay.ts';
import { type DeclinePrice, spendFrontierRows } from '../../results/comparison-rows.ts';
import { itemWorthRows } from '../../results/worth-rows.ts';
import type { Warning } from '../../warnings/warning.ts';
import { reviewJobs } from './job-review.ts';
import { drawerOf } from './own-draws.ts';
import type { Team } from './team.ts';
import { type OpenJob, varyGainOf } from './vary-gain.ts';

/** What follows from all of a team's jobs together, and is worked out once for a run. */
export interface Outlook {
  /** The price of a decline at the goal's spend, where the goal is one of spend. */
  spendPrice: SpendPrice | null;
  declinePrice: DeclinePrice | null;
  tables: RunTables<'spend_frontier' | 'job_review' | 'item_worth'>;
  warnings: Warning[];
}

export const NO_OUTLOOK: Outlook = {
  spendPrice: null,
  declinePrice: null,
  tables: { spend_frontier: [], job_review: [], item_worth: [] },
  warnings: [],
};

/** The frontier has so many steps on each side of the usual spend. */
const STEPS = 5;

function spendsWithin({ maxRaise, maxCut }: CostLimits): number[] {
  const steps = Array.from({ length: 2 * STEPS + 1 }, (_, k) => k / STEPS - 1);
  return [...new Set(steps.map((step) => tidy(step * (step < 0 ? maxCut : maxRaise)) || 0))];
}

/** Each job has its own `stream` of draws. Where a sample stands for the jobs, it has all their openings. */
function openJobsOf({ spendLevels }: Team, jobs: Requisition[][]): (OpenJob & { stream: number })[] {
  const weights = jobs.map((same) => sum(same.map(({ openings }) => openings)));
  return sampleByWeight(weights, spendLevels.mostJobs).flatMap((openings, stream) => {
    const [{ job }] = jobs[stream];
    const found = openings > 0 && spendLevels.ladderOf(job);
    return found ? { ...found, job, stream, openings } : [];
  });
}

function traceSpendFrontier(
  { spendLevels, model }: Team,
  open: ReturnType<typeof openJobsOf>,
): Outlook['tables']['spend_frontier'] {
  if (open.length === 0) return [];
  const levels = spendsWithin(spendLevels.limits).flatMap((spend) => {
    const price = spendLevels.priceFor(spend)?.price;
    return price === undefined ? [] : { spend, price, jobs: [] as Openings[] };
  });
  for (const { job, reference, stream, ladder, openings } of open) {
    const draw = drawerOf(model, job, reference, stream);
    const drawn = new Map<Rung, Drawn>();
    for (const { price, jobs } of levels) {
      const rung = rungAt(ladder, price);
      const offered = drawn.get(rung) ?? draw(amountsOf(model.plan, rung.values), rung.declines);
      drawn.set(rung, offered);
      jobs.push({ openings, offered });
    }
  }
  return spendFrontierRows(levels);
}

function declinePriceOf({ goal, spendLevels }: Team): DeclinePrice | null {
  if (goal.declinePrice !== undefined) return { price: goal.declinePrice, source: 'goal' };
  const implied = spendLevels.priceFor(0);
  return implied && { price: implied.price, source: 'usual_spend' };
}

export function outlookOf(team: Team, requisitions: Requisition[]): Outlook {
  const isOpen = requisitions.length > 0;
  const review = reviewJobs(team, requisitions);
  const jobs = groupByJob(requisitions);
  const open = openJobsOf(team, jobs);
  const declinePrice = isOpen ? declinePriceOf(team) : null;
  return {
    spendPrice: team.goal.spendPrice ?? null,
    declinePrice,
    tables: {
      // The frontier's totals are read beside the advice's own, which those of a sample would contradict.
      spend_frontier: jobs.length > team.spendLevels.mostJobs ? [] : traceSpendFrontier(team, open),
      job_review: review.rows,
      item_worth: itemWorthRows(team.model, (item) => declinePrice && varyGainOf(team, open, declinePrice.price, item)),
    },
    warnings: [...(isOpen ? (team.goal.runWarnings ?? []) : []), ...review.warnings],
  };
}
