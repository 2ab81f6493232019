import type { RunMessage, Sorted } from '../../data-schemas/messages.ts';
import { payScalesOf } from '../pay/peers.ts';
import { type Context, parts } from '../pipeline/context.ts';
import { holdOrWarn } from '../pipeline/hold.ts';
import { slots } from '../pipeline/slots.ts';
import { misplaced, tableFiles } from '../services/check-inputs.ts';
import { groupLogs } from '../services/group-logs.ts';
import { Holdings } from '../services/holdings.ts';
import type { Ingested } from '../services/ingest.ts';
import { countRows } from '../services/lost-inputs.ts';
import { planCalibration } from '../services/planner.ts';
import { mapLimited } from '../store/map-limited.ts';

/** Joins and merges the tables, learns weights from them, and sorts the hiring decisions by employer and level. */
export async function group({ scratch, pace }: Context, { attempt, run_id }: RunMessage): Promise<Sorted> {
  const at = { attempt, run_id };
  const { files, settings, warnings: ofFiles = [], ...since } = await scratch.keep(slots.pin(at));
  // One at a time, so that tables which are too large together are refused before they fill the memory.
  const [ingested, holdings]: [Ingested[], Holdings] = [[], new Holdings()];
  for (const k of tableFiles(files).keys()) {
    ingested.push(await scratch.get(slots.log(at, k)));
    holdings.add(ingested[k]);
  }
  const inputRows = countRows(ingested);
  const lost = holdOrWarn(since, { files: files.map(({ key }) => key), rows: inputRows });
  const { groups, learnt, company, account, rejected, warnings } = groupLogs(ingested, settings);
  warnings.push(...lost, ...misplaced(files), ...ofFiles);
  const { calls, resamples } = planCalibration(groups, settings.calibration.bootstrap, pace);
  await scratch.put(slots.rejected(at), rejected);
  await scratch.put(slots.learnt(at), learnt);
  await scratch.put(slots.company(at), company, { flat: true });
  await scratch.put(slots.payScales(at), payScalesOf(company));
  await mapLimited(groups, (one, k) => scratch.put(slots.group(at, k), one));
  await scratch.put(slots.grouped(at), { groups: groups.length, calls, resamples, account, warnings, inputRows });
  return { ...at, parts: parts(calls), resamples: parts(resamples.length) };
}
