import type { Company } from './records.ts';

/** A company without its open roles. What is computed from it alone outlasts any edit of a requisition. */
export type History = Omit<Company, 'requisitions' | 'badRequisitions'>;

export function historyOf({ requisitions, badRequisitions, ...history }: Company): History {
  return history;
}
