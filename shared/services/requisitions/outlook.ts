import type { RunTables } from '../../../data-schemas/tables.ts';
import { jobKey } from '../../inputs/company/job.ts';
import type { Requisition } from '../../inputs/company/records.ts';
import { groupBy } from '../../model/collections/group-by.ts';
import { tidy } from '../../model/numerics/tidy.ts';
import { sum } from '../../model/numerics/vectors.ts';
import { type CostLimits, rungAt, type SpendPrice } from '../../model/requisition/loss.ts';
import { amountsOf } from '../../model/requisition/pay.ts';
import { type DeclinePrice, spendFrontierRows } from '../../results/comparison-rows.ts';
import { itemWorthRows } from '../../results/worth-rows.ts';
import { compareText } from '../../text/labels.ts';
import type { Warning } from '../../warnings/warning.ts';
import { reviewJobs } from './job-review.ts';
import { drawerOf } from './own-draws.ts';
import { tryPosing } from './spend-levels.ts';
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

/** Each job has its own `stream` of draws. */
function openJobsOf(team: Team, requisitions: Requisition[]): (OpenJob & { stream: number })[] {
  return [...groupBy(requisitions, ({ job }) => jobKey(job))]
    .sort(([a], [b]) => compareText(a, b))
    .flatMap(([, same], stream) => {
      const posed = tryPosing(team, same[0].job);
      return posed ? { posed, stream, openings: sum(same.map(({ openings }) => openings)) } : [];
    });
}

function traceSpendFrontier(
  { spendLevels, model }: Team,
  openJobs: ReturnType<typeof openJobsOf>,
): Outlook['tables']['spend_frontier'] {
  const open = openJobs.map(({ posed, stream, openings }) => ({
    openings,
    ladder: spendLevels.ladderOf(posed),
    draw: drawerOf(model, posed.job, posed.reference.pay, stream),
  }));
  if (open.length === 0) return [];
  const levels = spendsWithin(spendLevels.limits).flatMap((spend) => {
    const price = spendLevels.priceFor(spend)?.price;
    if (price === undefined) return [];
    const jobs = open.map(({ openings, ladder, draw }) => {
      const { values, declines } = rungAt(ladder, price);
      return { openings, offered: draw(amountsOf(model.plan, values), declines) };
    });
    return { spend, jobs };
  });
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
  const open = openJobsOf(team, requisitions);
  const declinePrice = isOpen ? declinePriceOf(team) : null;
  return {
    spendPrice: team.goal.spendPrice ?? null,
    declinePrice,
    tables: {
      spend_frontier: traceSpendFrontier(team, open),
      job_review: review.rows,
      item_worth: itemWorthRows(team.model, (item) => declinePrice && varyGainOf(team, open, declinePrice.price, item)),
    },
    warnings: [...(isOpen ? (team.goal.runWarnings ?? []) : []), ...review.warnings],
  };
}
