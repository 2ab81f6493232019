import type { Company, Job } from './records.ts';

/** A company without its open roles. What is computed from it alone outlasts any edit of a requisition. */
export type History = Omit<Company, 'requisitions' | 'badRequisitions'> & {
  /** What the offers call the requisitions' labels, by the crosswalk. */
  offerNames?: { part: keyof Job; ours: string; theirs: string | null }[];
};

export function historyOf({ requisitions, badRequisitions, ...history }: Company): History {
  return history;
}
