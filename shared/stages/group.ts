import type { Job, Sorted } from '../../data-schemas/messages.ts';
import { hiringGroups } from '../inputs/logs/grouping.ts';
import { learnPreferences } from '../inputs/logs/item-weights.ts';
import { checkRejected, emptyAccount, mergeLogs } from '../inputs/logs/merge.ts';
import { withPools } from '../model/calibration/pooling.ts';
import { type Context, mapLimited, parts } from '../pipeline/context.ts';
import { filesOf, misplaced } from '../pipeline/pinned.ts';
import { callsFor, cutBootstrap } from '../pipeline/planner.ts';
import { slots } from '../pipeline/slots.ts';
import { kindOf } from '../store/layout.ts';

/** Merges the logs, learns weights from them, and sorts the hiring decisions by employer and level. */
export async function group({ scratch, pace }: Context, { attempt, run_id }: Job): Promise<Sorted> {
  const at = { attempt, run_id };
  const { files, settings } = await scratch.keep(slots.pin(at));
  const entries = filesOf(files, 'log', 'offers');
  const logs = await mapLimited(entries, (_, k) => scratch.get(slots.log(at, k)));
  const account = emptyAccount();
  const [hiring, offers] = ['log', 'offers'].map((kind) =>
    mergeLogs(
      logs.filter((_, k) => kindOf(entries[k].key) === kind),
      account,
    ),
  );
  const rejected = [...hiring.rejected, ...offers.rejected];
  const warnings = checkRejected({ account, rejected }, settings.max_rejected_share).map(
    (warning) => `${warning} See rejected_rows.`,
  );
  const { groups: own, learnt } = hiringGroups(hiring, settings);
  const candidates = learnPreferences(offers, settings);
  warnings.push(...hiring.warnings, ...offers.warnings, ...misplaced(files));
  if (hiring.logs.length > 0 && own.length === 0)
    warnings.push(
      'No decision in the hiring logs has both a hire and a finalist passed over, so nothing is calibrated.',
    );

  const groups = withPools(own, settings.calibration.min_decisions);
  await scratch.put(slots.rejected(at), rejected);
  const offersFault =
    offers.logs.length > 0 && candidates.length === 0
      ? `the offer logs teach nothing (${offers.warnings.at(-1) ?? 'they hold no choice'})`
      : undefined;
  await scratch.put(slots.learnt(at), { weights: learnt, candidates, offersFault });
  await mapLimited(groups, (one, k) => scratch.put(slots.group(at, k), one));
  const calls = Math.min(groups.length, callsFor(account.rows_used * 1e-5 + groups.length * 0.05, pace));
  const resamples = cutBootstrap(
    groups.map(({ decisions }) => decisions.hires.length),
    settings.calibration.bootstrap,
    pace,
  );
  await scratch.put(slots.grouped(at), { groups: groups.length, calls, resamples, account, warnings });
  return { ...at, parts: parts(calls), resamples: parts(resamples.length) };
}
