import type { Settings } from '../../../data-schemas/settings.ts';
import type { Goal } from '../../goals/goal.ts';
import { costLimitsOf, goalOf } from '../../goals/goals.ts';
import type { History } from '../../inputs/company/history.ts';
import type { Calibrated } from '../../inputs/market/evidence.ts';
import { DEFAULT_HEADROOM } from '../../model/requisition/ceiling.ts';
import type { SpendPrice } from '../../model/requisition/loss.ts';
import { standInFinder } from '../../model/requisition/pools.ts';
import { negotiatedRaise } from '../../pay/negotiation.ts';
import type { AcceptanceModel } from '../../pay/offer-terms.ts';
import { type JobPricing, jobPricingOf } from './job-pay.ts';
import { privacyOf } from './private-pay.ts';
import { SpendLevels } from './spend-levels.ts';

/** What all of a team's requisitions share. */
export interface Team extends JobPricing {
  company: History;
  levels: Calibrated[];
  goal: Goal;
  spendLevels: SpendLevels;
  standInsOf: ReturnType<typeof standInFinder>;
  /** The chance that a finalist has withdrawn. */
  withdrawal: number;
  /** The room to negotiate, as a share of the opening salary. */
  headroom: number;
  hasBudget: boolean;
  /** Whether results may name a manager. */
  namesManagers: boolean;
  /** Whether a job's usual pay could show one person's. */
  isPrivate: ReturnType<typeof privacyOf>;
}

/** `known` is the price that `plan` has found for the goal's spend. Finding it takes every job that has had an offer. */
export function teamOf(
  company: History,
  model: AcceptanceModel,
  levels: Calibrated[],
  settings: Settings,
  known?: SpendPrice | null,
): Team {
  const { finalists, withdrew } = company.withdrawals;
  const withdrawal = finalists > 0 ? withdrew / finalists : 0;
  const pricing = jobPricingOf(company, model, settings);
  const spendLevels = new SpendLevels(pricing, costLimitsOf(settings.goal));
  const priceForSpend = (spend: number): SpendPrice | null =>
    known === undefined ? spendLevels.priceFor(spend) : known;
  const goal = goalOf(settings.goal, { posterior: model.posterior, withdrawal, priceForSpend });
  const headroom = settings.desk?.headroom ?? negotiatedRaise(company.offers) ?? DEFAULT_HEADROOM;
  return {
    ...pricing,
    company,
    levels,
    goal,
    spendLevels,
    standInsOf: standInFinder(company.pastPools),
    withdrawal,
    headroom,
    hasBudget: settings.total_budget !== undefined,
    namesManagers: settings.calibration.name_managers,
    isPrivate: privacyOf(company, model),
  };
}
