import { JOB_PARTS, jobKey } from '../../inputs/company/job.ts';
import type { Job } from '../../inputs/company/records.ts';
import type { Offered } from '../../results/brief.ts';
import { foldName } from '../../text/labels.ts';

/** Another role of a market file's job, and the items in which their packages differ. */
export interface Departure {
  other: Offered;
  differences: { item: string; type: string; ours: number; theirs: number }[];
  /** False where one of the two names no family, or they name different parts, so that they may be different jobs. */
  certain: boolean;
}

/** Whether two jobs share some label, and differ in none. */
const mayBeOneJob = (a: Job, b: Job): boolean =>
  JOB_PARTS.some((part) => a[part] !== null && a[part] === b[part]) &&
  JOB_PARTS.every((part) => a[part] === null || b[part] === null || a[part] === b[part]);

/** Over the items that both have. The salaries are compared whatever each is called. */
function differencesOf(ours: Offered, theirs: Offered): Departure['differences'] {
  return ours.role.items.flatMap(({ item, type }, k) => {
    const named = theirs.role.items.findIndex((one) => foldName(one.item) === foldName(item));
    const at = k === ours.role.salary ? theirs.role.salary : named;
    if (at < 0 || ours.option.values[k] === theirs.option.values[at]) return [];
    return [{ item, type, ours: ours.option.values[k], theirs: theirs.option.values[at] }];
  });
}

/**
 * Returns a function that finds the role from which a market file's package departs. It is held to the requisitions
 * of its job, or of the only job that it may be, and else to our other market files that name the same job.
 */
export function departureFinder(roles: Offered[]): (offered: Offered) => Departure | null {
  const requisitions = new Map(
    roles
      .toReversed()
      .flatMap((one) => (one.role.kind === 'requisition' ? [[jobKey(one.role.job), one] as const] : [])),
  );
  const markets = roles.filter(({ role }) => role.kind === 'market');
  return (offered) => {
    if (offered.role.kind === 'requisition') return null;
    const { job, target } = offered.role;
    const key = jobKey(job);
    const alike = [...requisitions.values()].filter(({ role }) => mayBeOneJob(job, role.job));
    const standard = requisitions.get(key) ?? (alike.length === 1 ? alike[0] : undefined);
    const others = standard
      ? [standard]
      : markets.filter(
          ({ role }) =>
            role.kind === 'market' && role.target === target && mayBeOneJob(job, role.job) && jobKey(role.job) === key,
        );
    const other = others.find((one) => differencesOf(offered, one).length > 0);
    if (!other) return null;
    const certain = job.family !== null && jobKey(other.role.job) === key;
    return { other, differences: differencesOf(offered, other), certain };
  };
}
