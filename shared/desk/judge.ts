import { packageCost } from '../model/requisition/pay.ts';
import { bandBreach, exceeds } from '../pay/band-breach.ts';
import type { DraftReason, DraftVerdict } from './reasons.ts';
import type { DeskJob } from './role.ts';

// A recruiter's page shares this file, so it imports no library and nothing of Node's.

export interface Judgement {
  verdict: DraftVerdict;
  /** Those that decide the verdict come first. A draft that is within may have others. */
  reasons: DraftReason[];
  /** For one hire and one year, in the workspace's currency. */
  cost: number;
}

function bandReasons({ band }: DeskJob, salary: number): DraftReason[] {
  const code = bandBreach(salary, band);
  return band && code ? [{ code, salary, limit: code === 'below_band' ? band.min : band.max }] : [];
}

function ceilingReasons({ ceiling, plan, unit }: DeskJob, salary: number, cost: number): DraftReason[] {
  if (!ceiling) return [{ code: 'no_ceiling' }];
  const limit = ceiling.amounts[plan.salary];
  // A share of the salary is shown, and so typed, to the nearest whole local amount.
  const rounding = (plan.items.filter(({ shareOf }) => shareOf !== null).length * unit.rate) / 2;
  const reasons: DraftReason[] = [];
  if (exceeds(salary, limit)) reasons.push({ code: 'above_ceiling', salary, limit });
  if (exceeds(cost, ceiling.cost + rounding)) reasons.push({ code: 'above_ceiling_cost', cost, limit: ceiling.cost });
  return reasons;
}

function peerReasons({ inPost, nextLevel }: DeskJob, salary: number): DraftReason[] {
  const reasons: DraftReason[] = [];
  if (inPost !== null && exceeds(salary, inPost)) reasons.push({ code: 'above_employees', threshold: inPost });
  if (nextLevel && exceeds(salary, nextLevel.pay))
    reasons.push({ code: 'above_next_level', threshold: nextLevel.pay, level: nextLevel.level });
  return reasons;
}

/**
 * A draft is `outside` if its salary leaves the band, `within` if neither its salary nor its cost is above the ceiling
 * package's, and else needs `approval`. `amounts` are as in a DeskPackage.
 */
export function judgeDraft(role: DeskJob, amounts: number[]): Judgement {
  const [salary, cost] = [amounts[role.plan.salary], packageCost(role.plan, amounts)];
  const [ofBand, ofCeiling] = [bandReasons(role, salary), ceilingReasons(role, salary, cost)];
  return {
    verdict: ofBand.length > 0 ? 'outside' : ofCeiling.length > 0 ? 'approval' : 'within',
    reasons: [...ofBand, ...ofCeiling, ...peerReasons(role, salary)],
    cost,
  };
}
