import { basename, posix } from 'node:path';
import { InputError } from '../../shared/errors.ts';
import type { Source } from '../../shared/formats/source.ts';
import { type Finding, type Placed, placeAs } from '../../shared/inputs/detect/finding.ts';
import { profileTables, withoutPayHistory } from '../../shared/inputs/detect/profile.ts';
import { folderOf } from '../../shared/inputs/kinds/names.ts';
import { readSettings } from '../../shared/inputs/settings.ts';
import { openWageTable } from '../../shared/inputs/wages/wage-table.ts';
import { joinWarehouse } from '../../shared/inputs/warehouse/join.ts';
import { partitionOf } from '../../shared/inputs/warehouse/partitions.ts';
import { warehouseFilesAmong } from '../../shared/inputs/warehouse/recognize.ts';
import { tableKeysOf } from '../../shared/inputs/warehouse/table-names.ts';
import { type Warning, warning } from '../../shared/warnings/warning.ts';

/** A file that is read as it is. `folder` is null for one that is left behind. */
export interface KnownFile {
  source: Source;
  folder: 'warehouse' | 'benchmarks' | null;
  /** The name of its copy. */
  name: string;
  reason: string;
}

export interface KnownSources {
  files: KnownFile[];
  /** The tables that a warehouse copy is joined into, for the settings to be detected from. */
  joined: Placed[];
  warnings: Warning[];
  /** The files that are left for the rules for flat exports. */
  others: Source[];
}

const endingOf = (name: string): string => /\.[a-z].*$/i.exec(name)?.[0] ?? '';

/** The parts of a table may bear its name and their partition only in their folders', which the copy then needs too. */
function copyNames(sources: Source[]): string[] {
  const keys = tableKeysOf(sources.map(({ name }) => name));
  const names = sources.map(({ name }) => basename(name));
  const partitions = sources.map(({ name }) => partitionOf(name));
  if (new Set(partitions).size > 1)
    return keys.map((key, k) => posix.join(key, partitions[k], `part-${k + 1}${endingOf(names[k])}`));
  const keysAlone = tableKeysOf(names);
  return keys.every((key, k) => key === keysAlone[k])
    ? names
    : names.map((name, k) => `${keys[k]}-${k + 1}${endingOf(name)}`);
}

async function sortWarehouse(sources: Source[]): Promise<Omit<KnownSources, 'others'>> {
  if (sources.length === 0) return { files: [], joined: [], warnings: [] };
  const { layout, tables, unread } = await joinWarehouse(sources, await readSettings(), true);
  const joined: Placed[] = [];
  for (const [name, source] of Object.entries(tables)) {
    const folder = folderOf(name as keyof typeof tables);
    for (const table of source ? await profileTables(source) : [])
      joined.push(placeAs(folder, withoutPayHistory(table), 'evident', ''));
  }
  const names = copyNames(sources);
  const files = sources.map((source, k): KnownFile => {
    const isRead = !unread.includes(source);
    const reason = `It is a table of ${layout}${isRead ? ', and is joined to the others in each run.' : ' that the join does not need.'}`;
    return { source, folder: isRead ? 'warehouse' : null, name: names[k], reason };
  });
  return { files, joined, warnings: [warning('warehouse_reader_untried', { layout })] };
}

/** Picks out the files whose layouts are published: a warehouse copy, and the wage tables. `parts` count only within a copy. */
export async function sortKnownSources(sources: Source[], parts: Source[] = []): Promise<KnownSources> {
  const inWarehouse = await warehouseFilesAmong([...sources, ...parts]);
  const known: KnownSources = { ...(await sortWarehouse(inWarehouse)), others: [] };
  for (const source of sources.filter((one) => !inWarehouse.includes(one))) {
    const name = basename(source.name);
    const table = await openWageTable(source).catch((error) =>
      error instanceof InputError ? error : Promise.reject(error),
    );
    if (table === null) known.others.push(source);
    else if (table instanceof InputError)
      known.files.push({
        source,
        folder: null,
        name,
        reason: table.problems[0].message.replace(/^(?=\p{Ll})/u, 'It '),
      });
    else
      known.files.push({
        source,
        folder: 'benchmarks',
        name,
        reason: `It is a table of ${table.name}, and is read as published.`,
      });
  }
  return known;
}

/** The columns of the joined offers that are not the customer's own fields. */
const JOINED_OFFER_COLUMNS =
  /^(decision_id|chosen|candidate_id|application_id|requisition_id|job_family|job_level|location|decided_at|version|decline_reason)$/;

/** Whether a setting has any effect. The join names its own columns, words its own answers and scores its own ratings. */
export function appliesBeside(joined: Placed[], all: Placed[]): (finding: Finding) => boolean {
  const onlyJoined = (kind: string): boolean =>
    joined.some((one) => one.kind === kind) && all.every((one) => one.kind !== kind || joined.includes(one));
  return ({ path: [section, key, name] }) => {
    if (['columns', 'scales', 'preset'].includes(section)) return !onlyJoined('logs');
    if (!onlyJoined(section)) return true;
    if (section === 'offers') return key === 'columns' ? !JOINED_OFFER_COLUMNS.test(name) : key !== 'statuses';
    return key === 'stages';
  };
}
