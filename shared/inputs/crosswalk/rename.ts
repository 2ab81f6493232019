import { groupBy } from '../../model/collections/group-by.ts';
import { JOB_PARTS } from '../company/job.ts';
import type { Job, Synonym } from '../company/records.ts';
import { keyOf } from './rows.ts';

// An employee, an offer or a decision counts once, so it is renamed and never copied.

/**
 * Returns a function that gives our label for one of theirs. One that several of ours share stays as it is, unless
 * `hint` is among them.
 */
export function translator(synonyms: Synonym[]): (part: keyof Job, label: string, hint?: string | null) => string {
  const byTheirs = groupBy(synonyms, ({ part, theirs }) => keyOf(part, theirs));
  return (part, label, hint = null) => {
    const meant = byTheirs.get(keyOf(part, label)) ?? [];
    const one = meant.length === 1 ? meant[0] : meant.find(({ ours }) => keyOf(part, ours) === keyOf(part, hint));
    return one?.ours ?? label;
  };
}

/** Gives some rows our labels. `hintOf` gives the job of a row's requisition. */
export function renameJobs<T extends { job: Job }>(
  rows: T[],
  synonyms: Synonym[],
  hintOf?: (row: T) => Job | undefined,
): void {
  if (synonyms.length === 0) return;
  const translate = translator(synonyms);
  for (const row of rows) {
    const job = { ...row.job };
    for (const part of JOB_PARTS) job[part] &&= translate(part, job[part], hintOf?.(row)?.[part]);
    row.job = job;
  }
}

/** The groups of synonyms that share one of theirs. */
export const sharedLabels = (synonyms: Synonym[]): Synonym[][] =>
  [...groupBy(synonyms, ({ part, theirs }) => keyOf(part, theirs)).values()].filter(({ length }) => length > 1);
