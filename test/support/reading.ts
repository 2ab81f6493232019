import { bytesSource } from '../../shared/formats/source.ts';
import { readHiringLog } from '../../shared/inputs/logs/hiring-log.ts';
import { emptyAccount, mergeLogs } from '../../shared/inputs/logs/merge.ts';
import { readSettings } from '../../shared/inputs/settings.ts';
import { hiringGroups } from '../../shared/services/hiring-groups.ts';

export const textSource = (name, text) => bytesSource(name, Buffer.from(text));

/** Reads logs as a run does. Each of `pools` is a decision's [hires, others], as utilities from the highest. */
export async function readLogs(files, given = {}) {
  const settings = await readSettings(textSource('settings.json', JSON.stringify(given)));
  const named = Object.entries(typeof files === 'string' ? { 'log.csv': files } : files);
  const logs = await Promise.all(named.map(([name, text]) => readHiringLog(textSource(name, text), settings, true)));
  const merged = mergeLogs(logs, emptyAccount());
  const { groups } = hiringGroups(merged, settings);
  const sorted = (values) => [...values].map((value) => Number(value.toFixed(9))).sort((a, b) => b - a);
  const pools = groups.flatMap(({ decisions: { start, utility, hires } }) =>
    [...hires].map((count, d) => [
      sorted(utility.subarray(start[d], start[d] + count)),
      sorted(utility.subarray(start[d] + count, start[d + 1])),
    ]),
  );
  return { ...merged, groups, pools };
}
