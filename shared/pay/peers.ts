import { indexByJob, JOB_PARTS, jobKey } from '../inputs/company/job.ts';
import type { Company, Job, PayBand, Workforce } from '../inputs/company/records.ts';
import { keyOf } from '../inputs/crosswalk/rows.ts';
import { groupBy } from '../model/collections/group-by.ts';
import { memoize } from '../model/collections/memoize.ts';
import { medianBlockPay, type PayBlock } from '../model/equity/microaggregation.ts';
import { compareText } from '../text/labels.ts';

/** The tables that a package's pay is checked against. */
export type PayScales = Pick<Company, 'currency' | 'bands' | 'benchmarks' | 'employees'>;

export function payScalesOf({ currency, bands, benchmarks, employees }: PayScales): PayScales {
  return { currency, bands, benchmarks, employees };
}

/** Five or more people in post. */
export interface PeerGroup {
  blocks: PayBlock[];
  /** Their typical salary, to the unit. */
  pay: number;
}

/** The people in a job, and in the level above it. A group is null where there are too few. */
export interface Peers {
  own: PeerGroup | null;
  nextLevel: string | null;
  above: PeerGroup | null;
}

type StaffGroup = Workforce['groups'][number];

/** Returns a function that gives the groups under one of our labels: its own, and those of a label that it shares. */
function labelFinder({ groups, shared = [] }: Workforce, part: keyof Job): (label: string) => Set<StaffGroup> {
  const byKey = groupBy(groups, ({ job }) => keyOf(part, job[part]));
  const aliases = groupBy(shared, (alias) => keyOf(alias.part, alias.ours));
  return memoize((label: string) => {
    const key = keyOf(part, label);
    const own = (byKey.get(key) ?? []).filter(({ job }) => job[part] === label);
    const borrowed = (aliases.get(key) ?? []).flatMap(({ theirs }) => byKey.get(keyOf(part, theirs)) ?? []);
    return new Set([...own, ...borrowed]);
  });
}

/**
 * Returns a function that gives the people in a job. A part that the employees never give holds for all, and so does
 * one that the job leaves out.
 */
function groupFinder(workforce: Workforce): (job: Job) => PeerGroup | null {
  const finders = workforce.parts.map((part) => labelFinder(workforce, part));
  const find = memoize((...labels: (string | null)[]): PeerGroup | null => {
    const named = labels.flatMap((label, k) => (label === null ? [] : [finders[k](label)]));
    const [fewest = workforce.groups, ...others] = named.sort((a, b) => a.size - b.size);
    const blocks = [...fewest].flatMap((group) => (others.every((some) => some.has(group)) ? group.blocks : []));
    return blocks.length > 0 ? { blocks, pay: Math.round(medianBlockPay(blocks)) } : null;
  });
  return (job) => find(...workforce.parts.map((part) => job[part]));
}

/** L5 for L4. */
function numberedAfter(level: string): string | null {
  const [, before, number, after] = /^(\D*)(\d+)(\D*)$/.exec(level) ?? [];
  return number === undefined ? null : `${before}${String(Number(number) + 1).padStart(number.length, '0')}${after}`;
}

/** The level with the next higher band, or else benchmark. Where neither ranks the levels, the one with the next number. */
function levelFinder({ bands, benchmarks }: PayScales, { groups }: Workforce): (job: Job) => string | null {
  const ladders = [
    bands.map(({ job, min, max }) => ({ job, pay: (min + max) / 2 })),
    benchmarks.map(({ job, p50 }) => ({ job, pay: p50 })),
  ].map((rows) => ({
    payOf: indexByJob(rows),
    levels: [...new Set(rows.flatMap(({ job }) => job.level ?? []))].sort(compareText),
  }));
  const staffed = new Set(groups.map(({ job }) => job.level));
  return (job) => {
    if (job.level === null) return null;
    const ladder = ladders.find(({ payOf }) => payOf(job)?.job.level);
    const own = ladder?.payOf(job)?.pay ?? Infinity;
    const rungs = (ladder?.levels ?? []).flatMap((level) => {
      const row = ladder?.payOf({ ...job, level });
      return row?.job.level ? [{ level, pay: row.pay }] : [];
    });
    const [next] = rungs.filter(({ pay }) => pay > own).sort((a, b) => a.pay - b.pay);
    const numbered = numberedAfter(job.level);
    const isUnranked = staffed.has(numbered) && !rungs.some(({ level }) => level === numbered);
    return next?.level ?? (isUnranked ? numbered : null);
  };
}

/** Returns a function that gives a job's peers. */
export function peerFinder(scales: PayScales): (job: Job) => Peers {
  const { employees } = scales;
  if (!employees) return () => ({ own: null, nextLevel: null, above: null });
  const [groupOf, nextLevelOf] = [groupFinder(employees), levelFinder(scales, employees)];
  const found = new Map<string, Peers>();
  const find = (job: Job): Peers => {
    const nextLevel = employees.parts.includes('level') ? nextLevelOf(job) : null;
    const above = nextLevel === null ? null : groupOf({ ...job, level: nextLevel });
    return { own: groupOf(job), nextLevel, above };
  };
  return (job) => {
    const peers = found.get(jobKey(job)) ?? find(job);
    found.set(jobKey(job), peers);
    return peers;
  };
}

/**
 * The people under each row of the bands, each under one row at most. A group that lacks a part of its job is left out
 * where a row that names that part could hold for some of its people.
 */
export function blocksByBand(
  { bands, employees }: PayScales,
  bandOf: (job: Job) => PayBand | undefined,
): Map<PayBand, PayBlock[]> {
  const placed: { band: PayBand; blocks: PayBlock[] }[] = [];
  const lackedBy = (job: Job): (keyof Job)[] => JOB_PARTS.filter((part) => job[part] === null);
  for (const groups of groupBy(employees?.groups ?? [], ({ job }) => lackedBy(job).join()).values()) {
    const lacked = lackedBy(groups[0].job);
    const blank = Object.fromEntries(lacked.map((part) => [part, null]));
    const finer = bands.filter(({ job }) => lacked.some((part) => job[part] !== null));
    const finerOf = indexByJob(finer.map(({ job }) => ({ job: { ...job, ...blank } })));
    for (const { job, blocks } of groups) {
      const band = bandOf(job);
      if (band && blocks.length > 0 && !finerOf(job)) placed.push({ band, blocks });
    }
  }
  const byBand = [...groupBy(placed, ({ band }) => band)];
  return new Map(byBand.map(([band, own]) => [band, own.flatMap(({ blocks }) => blocks)]));
}

/** The highest salary that is above neither group's. */
export const salaryLimit = ({ own, above }: Peers): number => Math.min(own?.pay ?? Infinity, above?.pay ?? Infinity);
