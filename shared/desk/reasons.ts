import { localMoney, payText, roundedPay } from '../text/local-pay.ts';
import { money } from '../text/money.ts';
import { quote } from '../text/quote.ts';
import type { DeskJob } from './role.ts';

export type DraftVerdict = 'within' | 'approval' | 'outside';

/** What a check found in a draft. The last two need other roles or drafts, so a recruiter's page never gives them. */
export type DraftReason =
  | { code: 'below_band' | 'above_band' | 'above_ceiling'; salary: number; limit: number }
  | { code: 'above_ceiling_cost'; cost: number; limit: number }
  | { code: 'no_ceiling' }
  | { code: 'above_employees'; threshold: number }
  | { code: 'above_next_level'; threshold: number; level: string | null }
  | { code: 'above_other_offers'; salary: number; limit: number; other: string; isDraft: boolean }
  | { code: 'over_budget'; extra: number; over: number; drafts: number };

export const VERDICT_TEXT: Record<DraftVerdict, string> = {
  within: 'Within the ceiling',
  approval: 'Needs approval',
  outside: 'Outside the band',
};

/** A reason as a sentence, with salaries in the job's own pay and costs in the workspace's currency. */
export function describeReason(reason: DraftReason, { unit, currency }: Pick<DeskJob, 'unit' | 'currency'>): string {
  const pay = (value: number): string => payText(roundedPay(value, unit), unit);
  const gap = ({ salary, limit }: { salary: number; limit: number }): string =>
    localMoney(roundedPay(Math.abs(salary - limit), unit), unit);
  const cost = (value: number): string => money(Math.round(value), currency);
  switch (reason.code) {
    case 'below_band':
      return `The salary is ${gap(reason)} below the bottom of the band, ${pay(reason.limit)}.`;
    case 'above_band':
      return `The salary is ${gap(reason)} above the top of the band, ${pay(reason.limit)}.`;
    case 'above_ceiling':
      return `The salary is ${gap(reason)} above the ceiling, ${pay(reason.limit)}.`;
    case 'above_ceiling_cost':
      return `The package costs ${cost(reason.cost)} a year, and the ceiling package ${cost(reason.limit)}.`;
    case 'no_ceiling':
      return 'The run gives this job no ceiling. Add a requisition for it, and run again.';
    case 'above_employees':
      return `The salary is near or above what people in this job typically earn: ${pay(reason.threshold)}, rounded down.`;
    case 'above_next_level':
      return `The salary is near or above what people at the next level${reason.level === null ? '' : `, ${reason.level},`} typically earn: ${pay(reason.threshold)}, rounded down.`;
    case 'above_other_offers':
      return `The salary is ${gap(reason)} above the ${pay(reason.limit)} of ${reason.isDraft ? 'draft' : 'the opening offer for'} ${quote(reason.other)}, for the same job.`;
    case 'over_budget':
      return `It adds ${cost(reason.extra)} a year to the plan, which ${reason.drafts > 1 ? 'with the other drafts ' : ''}is then ${cost(reason.over)} over the budget.`;
  }
}
