import type { Failure } from '../../../data-schemas/problem.ts';
import { problemAt } from '../../errors.ts';
import type { Requisition } from '../../inputs/company/records.ts';
import type { RoleBrief } from '../../results/brief.ts';
import type { Advice } from '../../results/role-rows.ts';
import { quote } from '../../text/quote.ts';

/** A role's rows, or why it has none. A requisition comes with its brief until `advise` sets that apart. */
export type RoleResult = { market: string; advice: Advice; brief?: RoleBrief } | (Failure & { market: string });

export function failedRequisition({ id, place }: Requisition, reason: string): RoleResult {
  return { market: id, kind: 'input', problems: [problemAt(place, `${quote(id)} ${reason}`)] };
}
