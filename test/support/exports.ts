import { bytesSource } from '../../shared/formats/source.ts';
import { readSettings } from '../../shared/inputs/settings.ts';
import { groupLogs } from '../../shared/services/group-logs.ts';
import { contentsOf, ingestTable } from '../../shared/services/ingest.ts';

export const lines = (...rows) => `${rows.flat().join('\n')}\n`;

export const accounted = ({ rows_used, rows_unused }) =>
  Object.values(rows_unused).reduce((sum, rows) => sum + rows, rows_used);

/**
 * Reads tables as a run does. A name is a path under inputs/, or a bare folder. Each of `pools` is a decision's
 * [hires, others], as utilities from the highest.
 */
export async function readExports(files, given = {}) {
  // Many tables here pay 100 or so, to be easy to read.
  const fields = { possible_salary: { min: 0 }, ...given };
  const settings = await readSettings(bytesSource('settings.json', Buffer.from(JSON.stringify(fields))));
  const sources = Object.entries(files).map(([name, text]) =>
    bytesSource(`inputs/${name.includes('/') ? name : `${name}/export.csv`}`, Buffer.from(text)),
  );
  const contents = contentsOf(sources.map(({ name }) => ({ key: name })));
  const ingested = await Promise.all(sources.map((source) => ingestTable(source, settings, contents)));
  // Stages hand their tables on through the scratch space, which keeps plain data only.
  const read = groupLogs(structuredClone(ingested), settings);
  const sorted = (values) => [...values].map((value) => Number(value.toFixed(9))).sort((a, b) => b - a);
  const pools = read.groups.flatMap(({ decisions: { start, utility, hires } }) =>
    [...hires].map((count, d) => [
      sorted(utility.subarray(start[d], start[d] + count)),
      sorted(utility.subarray(start[d] + count, start[d + 1])),
    ]),
  );
  return { ...read, settings, pools };
}
