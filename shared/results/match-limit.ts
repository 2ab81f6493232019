import { LIMITS } from '../../data-schemas/limits.ts';
import type { Result } from '../../data-schemas/tables.ts';
import { counted, percent } from '../text/format.ts';
import type { Warning } from '../warnings/warning.ts';

/**
 * A market's matches within its share of the run's table: all of the target's, and the likeliest of the rivals', in
 * their order. The warning says what was left out.
 */
export function matchesWithin(
  matches: Result<'matches'>[],
  target: string,
  mostRows: number,
): { kept: Result<'matches'>[]; warnings: Warning[] } {
  const surplus = matches.length - mostRows;
  if (surplus <= 0) return { kept: matches, warnings: [] };
  const rivals = Float64Array.from(
    matches.filter(({ employer }) => employer !== target),
    ({ probability }) => probability,
  ).sort();
  const highestLeftOut = rivals[Math.min(surplus, rivals.length) - 1];
  const kept = matches.filter(({ employer, probability }) => employer === target || probability > highestLeftOut);
  const warning =
    `The table matches leaves out ${counted(matches.length - kept.length, 'pair')} of a rival and a candidate, each with ` +
    `a chance of at most ${percent(highestLeftOut)}, since a run's markets share ${counted(LIMITS.matchRows, 'row')} of it. ` +
    'No other figure changes. To have them all, run fewer markets in one workspace.';
  return { kept, warnings: kept.length < matches.length ? [warning] : [] };
}
