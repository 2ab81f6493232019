import type { DeskRole } from '../desk/role.ts';
import { groupBy } from '../model/collections/group-by.ts';
import { compareText } from '../text/labels.ts';
import type { SheetOwner } from './sheet-types.ts';

/** The roles on one person's sheet. */
export interface Caseload {
  owner: SheetOwner;
  roles: DeskRole[];
}

function ownerOf({ recruiter, manager }: DeskRole): SheetOwner {
  if (recruiter) return { kind: 'recruiter', name: recruiter };
  return manager ? { kind: 'manager', name: manager } : { kind: 'nobody', name: null };
}

/** One for each recruiter, else each manager, in the order of their names. */
export function caseloadsOf(roles: DeskRole[]): Caseload[] {
  return [...groupBy(roles, (role) => JSON.stringify(ownerOf(role)))]
    .sort(([a], [b]) => compareText(a, b))
    .map(([, own]) => ({ owner: ownerOf(own[0]), roles: own }));
}
