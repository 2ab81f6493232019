import { basename } from 'node:path';
import { bytesSource, collect } from '../../shared/formats/source.ts';
import { previewTable } from '../../shared/formats/tables/preview.ts';
import { formatCrosswalk } from '../../shared/inputs/detect/crosswalk/format.ts';
import { type KnownRow, proposeCrosswalk } from '../../shared/inputs/detect/crosswalk/propose.ts';
import type { Placed } from '../../shared/inputs/detect/finding.ts';
import type { Kept } from '../../shared/inputs/detect/kept.ts';
import { ROWS_SEEN } from '../../shared/inputs/detect/profile.ts';
import type { Folder } from '../../shared/inputs/kinds/names.ts';
import { foldName } from '../../shared/text/labels.ts';
import type { InitResult } from './init-result.ts';
import { keyOf, sourcesIn, type WorkspaceChanges } from './workspace-changes.ts';

const NAME = 'crosswalk.csv';

const linesOf = (text: string): string[] => text.replace(/^\ufeff/, '').split(/\r?\n/);

/** Adds the rows that the workspace's crosswalk lacks. A row that a person removed stays away. */
export async function extendCrosswalk(
  changes: WorkspaceChanges,
  tables: Placed[],
  kept: Kept,
): Promise<InitResult['crosswalk']> {
  const sources = await sourcesIn(changes.workspace, 'crosswalk');
  const known: KnownRow[] = [];
  for (const source of sources)
    for (const { headers, rows } of await previewTable(source, ROWS_SEEN))
      for (const row of rows) {
        const cell = (name: string): string => row[headers.findIndex((one) => foldName(one) === name)] ?? '';
        known.push({ table: cell('table'), part: cell('part'), ours: cell('ours'), theirs: cell('theirs') });
      }
  const wasAsked = ({ table, ours }: KnownRow): boolean =>
    known.length > 0 && kept.of(table as Folder).length > 0 && kept.hasSeen(ours, 'requisitions', 'offers');
  const rows = proposeCrosswalk(tables, known).filter((row) => !wasAsked(row));
  if (rows.length === 0) return undefined;

  const text = formatCrosswalk(rows);
  const [header, ...lines] = linesOf(text);
  const own = sources.find(({ name }) => basename(name) === NAME);
  const before = own ? (await collect(own.chunks())).toString() : '';
  // A spreadsheet may have saved it with other columns, separators or encoding. The new rows then get their own file.
  if (!own || linesOf(before)[0] !== header || before.includes('\ufffd'))
    return { file: await changes.copy(bytesSource(NAME, Buffer.from(text)), 'crosswalk'), rows };
  const [file, newline] = [keyOf(changes.workspace, own.name), before.includes('\r\n') ? '\r\n' : '\n'];
  await changes.edit(file, `${before}${before.endsWith('\n') ? '' : newline}${lines.join(newline)}`);
  return { file, rows };
}
