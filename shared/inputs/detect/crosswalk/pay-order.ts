import { groupBy } from '../../../model/collections/group-by.ts';
import { middleOf } from '../profile.ts';
import type { JobRow, Lead } from './naming.ts';

// Levels by their pay. All gaps are in log pay.

/** A company may pay above or below their figures at every level, so each of these common gaps is tried. */
const SHIFTS = Array.from({ length: 61 }, (_, k) => (k - 30) / 100);

/** What a common gap costs at each level, beside 1 for a gap of that level's own. */
const COST_OF_SHIFT = 0.3;

/** What it costs that two of our levels take one of theirs. */
const COST_OF_SHARING = 0.1;

/** What it costs that a level goes against other evidence, and against a mere number or word in common. */
const [COST_AGAINST_CHOICE, COST_AGAINST_HINT] = [0.1, 0.03];

function costAgainst({ choice, near }: Lead, other: string): number {
  if (choice) return other === choice ? 0 : COST_AGAINST_CHOICE;
  return near.length === 0 || near.includes(other) ? 0 : COST_AGAINST_HINT;
}

/** A level that is further than this from all of theirs has no counterpart. */
const WIDEST_GAP = 0.15;

/** For each of our levels, its median gap to each of theirs within a family, a place and a currency. */
function gapsBetween(ours: JobRow[], theirs: JobRow[]): Map<string, Map<string, number>> {
  const paid = (rows: JobRow[]): { job: JobRow; pay: number }[] =>
    [
      ...groupBy(
        rows.filter(({ pay, job_level }) => pay > 0 && job_level !== ''),
        (row) => JSON.stringify({ ...row, pay: 0 }),
      ).values(),
    ].map((group) => ({ job: group[0], pay: Math.log(middleOf(group.map(({ pay }) => pay))) }));
  const byFamily = groupBy(paid(theirs), ({ job }) => job.job_family);
  const gaps = new Map<string, Map<string, number[]>>();
  for (const { job, pay } of paid(ours)) {
    const found = gaps.get(job.job_level) ?? new Map<string, number[]>();
    for (const other of [...new Set([job.job_family, ''])].flatMap((family) => byFamily.get(family) ?? [])) {
      const { location, currency, job_level: level } = other.job;
      if ((location && location !== job.location) || (currency && job.currency && currency !== job.currency)) continue;
      if (!found.get(level)?.push(pay - other.pay)) found.set(level, [pay - other.pay]);
      gaps.set(job.job_level, found);
    }
  }
  return new Map(
    [...gaps].map(([level, found]) => [level, new Map([...found].map(([other, all]) => [other, middleOf(all)]))]),
  );
}

/**
 * Gives each of our levels the one of theirs that is paid most alike, but for a gap that all levels share.
 * Our rows come with their family and place in their names. `named` gives what other evidence says of a level.
 */
export function byPay(ours: JobRow[], theirs: JobRow[], named: (key: string) => Lead): Map<string, Lead> {
  const levels = [...gapsBetween(ours, theirs)].map(([key, gaps]) => ({ key, gaps: [...gaps], name: named(key) }));
  const fits = SHIFTS.map((shift) => {
    const leads = new Map<string, Lead>();
    let total = COST_OF_SHIFT * Math.abs(shift) * levels.length;
    const taken = new Set<string | undefined>();
    const nearest = ({ gaps }: (typeof levels)[number]): number =>
      Math.min(...gaps.map(([, gap]) => Math.abs(gap - shift)));
    // The levels that fit best choose first.
    for (const { key, gaps, name } of levels.toSorted((a, b) => nearest(a) - nearest(b))) {
      const ranked = gaps
        .map(([other, gap]) => {
          const apart = Math.abs(gap - shift);
          return { other, apart, cost: apart + costAgainst(name, other) + (taken.has(other) ? COST_OF_SHARING : 0) };
        })
        .sort((a, b) => a.cost - b.cost);
      const choice = ranked[0].apart <= WIDEST_GAP ? ranked[0].other : undefined;
      total += choice ? ranked[0].cost : WIDEST_GAP + COST_OF_SHARING;
      taken.add(choice);
      leads.set(key, { choice, near: ranked.map(({ other }) => other) });
    }
    return { leads, total };
  });
  return fits.reduce((best, fit) => (fit.total < best.total ? fit : best)).leads;
}
