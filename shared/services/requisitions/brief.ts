import { isExtrapolated } from '../../model/acceptance/prediction.ts';
import { summarizeDraws } from '../../model/numerics/credible-interval.ts';
import { priceCeiling } from '../../model/requisition/ceiling.ts';
import { cheaperPackages } from '../../model/requisition/cheaper-packages.ts';
import { SAME_COST } from '../../model/requisition/package-space.ts';
import { itemCost } from '../../model/requisition/pay.ts';
import { itemUnits } from '../../model/requisition/pay-unit.ts';
import type { RoleBrief } from '../../results/brief.ts';
import { REFERENCES } from '../../text/references.ts';
import type { SolvedJob } from './solve-job.ts';
import type { SolvedRequisition } from './solve-requisition.ts';
import type { Team } from './team.ts';

export type Briefer = (solved: SolvedRequisition) => RoleBrief;

/** Prices a job's options once, and returns a function that gives the brief of each of its requisitions. */
export function brieferOf(
  { model, goal, hasBudget, namesManagers, headroom, spendLevels }: Team,
  job: SolvedJob,
): Briefer {
  const { plan, posterior } = model;
  const { reference, marketMedian } = job;
  const packages = (hasBudget ? cheaperPackages(job.problem, job, spendLevels.limits) : [job.best]).map((one) => ({
    accepts: one.accepts,
    cost: one.cost,
    declines: one.declines,
    values: one.amounts,
    ceiling: priceCeiling(job.problem.space, one.amounts, headroom),
    accept: summarizeDraws(one.accepts),
    extrapolated: isExtrapolated(posterior, one.logRatio),
  }));
  const units = itemUnits(plan, job.unit);
  const { amounts, declines, cost: usualCost } = job.problem.usual;
  const leastCost = goal.limits ? usualCost * (1 - goal.limits.maxCut - SAME_COST) : 0;
  const ofJob = {
    kind: 'requisition' as const,
    job: job.job,
    items: plan.items.map((item, k) => ({
      item: item.name,
      type: item.type,
      unitCost: itemCost(item, 1),
      paidIn: units[k] ?? undefined,
    })),
    salary: plan.salary,
    reference: { pay: reference.pay, name: REFERENCES[reference.source], marketMedian },
    goal: goal.grounds(job),
    limited: job.limited,
    usual: { amounts, declines },
    floor: Math.min(packages.length - 1, packages.filter(({ cost }) => cost < leastCost).length),
  };
  return ({ requisition: { id, openings, priority, recruiter = null, manager }, hiringAt }) => ({
    ...ofJob,
    market: id,
    recruiter,
    manager: namesManagers ? manager : null,
    openings,
    priority,
    options: packages.map(({ accepts, ...priced }) => {
      const { expectedUtility, hireProbability, expectedHires } = hiringAt(accepts);
      return { ...priced, expectedUtility, hireProbability, expectedHires };
    }),
  });
}
