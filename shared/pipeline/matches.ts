import { LIMITS } from '../../data-schemas/limits.ts';
import type { MarketMessage, RunMessage } from '../../data-schemas/messages.ts';
import type { Result, Row, Tables } from '../../data-schemas/tables.ts';
import { matchesWithin } from '../results/match-limit.ts';
import type { Advice } from '../results/role-rows.ts';
import { filesOf } from '../services/input-files.ts';
import { marketName } from '../store/layout.ts';
import { joinWarningFields, warningFields } from '../warnings/describe.ts';
import type { Context } from './context.ts';
import { slots } from './slots.ts';

// The table `matches` has a row for each pair of an employer and a candidate, and is the one table that a run never
// holds whole. Each market leaves its rows in a slot of their own, and `publish` streams them from there.

/** As many as a report shows of one market. */
const LIKELIEST_HIRES = 20;

/** The first few of the target's matches, which come likeliest first. */
export function likeliestHires<T extends Result<'matches'>>(matches: T[], target: string): T[] {
  return matches.filter(({ employer }) => employer === target).slice(0, LIKELIEST_HIRES);
}

/** Leaves a market's rows for `publish`: its matches apart, and last its advice, with only the likeliest hires in it. */
export async function leaveAdvice(
  { scratch }: Pick<Context, 'scratch'>,
  at: MarketMessage,
  advice: Advice,
): Promise<void> {
  const { files } = await scratch.keep(slots.pin(at));
  const [row] = advice.recommendations;
  const share = Math.floor(LIMITS.matchRows / filesOf(files, 'market').length);
  const { kept, warnings } = matchesWithin(advice.matches, row.target, share);
  await scratch.put(slots.matches(at), kept);
  await scratch.put(slots.advice(at), {
    ...advice,
    recommendations: [{ ...row, ...joinWarningFields(row, warningFields(warnings)) }],
    matches: likeliestHires(kept, row.target),
  });
}

/** All of a run's matches, one market at a time, and then those of its requisitions, which `tables` holds whole. */
export async function* allMatches(
  { scratch }: Context,
  message: RunMessage,
  tables: Tables,
): AsyncGenerator<Row<'matches'>[]> {
  const { files } = await scratch.keep(slots.pin(message));
  const [{ run_id }] = tables.runs;
  const advised = new Set(tables.recommendations.map(({ market }) => market));
  const markets = filesOf(files, 'market').map(({ key }) => marketName(key));
  for (const [k, market] of markets.entries()) {
    if (!advised.has(market)) continue;
    const rows = await scratch.get(slots.matches({ ...message, market: k }));
    yield rows.map((row) => Object.assign(row, { run_id, market }));
  }
  const streamed = new Set(markets);
  yield tables.matches.filter(({ market }) => !streamed.has(market));
}
