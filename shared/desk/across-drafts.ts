import { jobKey } from '../inputs/company/job.ts';
import { groupBy } from '../model/collections/group-by.ts';
import { sum } from '../model/numerics/vectors.ts';
import { exceeds } from '../pay/band-breach.ts';
import type { DraftReason } from './reasons.ts';
import type { DeskJob, DeskRole } from './role.ts';

// The checks that need other roles or other drafts. They inform, and never change a verdict.

export interface PricedDraft {
  id: string;
  candidate: string | null;
  job: DeskJob;
  /** The requisition whose opening it would fill. */
  role: DeskRole | undefined;
  /** Whether it names that requisition, and not only its job. */
  namesRole: boolean;
  salary: number;
  cost: number;
}

/** Drafts for one person, or for a requisition's only opening, are alternatives: one of them at most is taken up. */
function placeOf(draft: PricedDraft): DeskRole | PricedDraft | string {
  return draft.namesRole && draft.role?.openings === 1 ? draft.role : (draft.candidate ?? draft);
}

/**
 * Returns a function that holds a draft to the lowest other offer for its job: another draft, or the opening offer of
 * a requisition that has none. Past offers are left out, since each is one person's pay.
 */
export function otherOfferChecker(drafts: PricedDraft[], roles: DeskRole[]): (draft: PricedDraft) => DraftReason[] {
  const drafted = new Set(drafts.map(({ role }) => role));
  const offers = [
    ...drafts.map((draft) => ({
      id: draft.id,
      job: draft.job.job,
      salary: draft.salary,
      place: placeOf(draft),
      isDraft: true,
    })),
    ...roles
      .filter((role) => !drafted.has(role))
      .map((role) => ({
        id: role.id,
        job: role.job,
        salary: role.opening.amounts[role.plan.salary],
        place: role,
        isDraft: false,
      })),
  ].sort((a, b) => a.salary - b.salary);
  const offersFor = groupBy(offers, ({ job }) => jobKey(job));
  return (draft) => {
    const { salary } = draft;
    const lowest = offersFor.get(jobKey(draft.job.job))?.find(({ place }) => place !== placeOf(draft));
    if (!lowest || !exceeds(salary, lowest.salary)) return [];
    return [{ code: 'above_other_offers', salary, limit: lowest.salary, other: lowest.id, isDraft: lowest.isDraft }];
  };
}

const extraCost = ({ cost, role }: PricedDraft): number => cost - (role?.opening.cost ?? 0);

/** What some drafts add to the plan at most. Of alternatives the dearest counts, and a requisition hires only its openings. */
function addedCost(drafts: PricedDraft[]): number {
  const dearestFirst = drafts.toSorted((a, b) => extraCost(b) - extraCost(a));
  const taken = [...groupBy(dearestFirst, placeOf).values()].map(([dearest]) => dearest);
  const byRole = [...groupBy(taken, ({ role }) => role)];
  return sum(byRole.flatMap(([role, own]) => own.slice(0, role?.openings).map(extraCost)));
}

/** Returns a function that flags each draft that costs more than was planned, if the drafts together break the budget. */
export function budgetChecker(drafts: PricedDraft[], unspent: number | null): (draft: PricedDraft) => DraftReason[] {
  const over = unspent === null ? 0 : Math.round(addedCost(drafts) - unspent);
  return (draft) => {
    const extra = Math.round(extraCost(draft));
    return over > 0 && extra > 0 ? [{ code: 'over_budget', extra, over, drafts: drafts.length }] : [];
  };
}
