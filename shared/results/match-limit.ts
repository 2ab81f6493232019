import { LIMITS } from '../../data-schemas/limits.ts';
import type { Result } from '../../data-schemas/tables.ts';
import type { Warning } from '../warnings/warning.ts';
import { warning } from '../warnings/warning.ts';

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
  const pairs = matches.length - kept.length;
  const leftOut = warning('matches_left_out', { pairs, highestChance: highestLeftOut, sharedRows: LIMITS.matchRows });
  return { kept, warnings: pairs > 0 ? [leftOut] : [] };
}
