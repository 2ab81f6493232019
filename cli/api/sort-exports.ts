import { createWriteStream } from 'node:fs';
import { mkdir, readdir, stat, writeFile } from 'node:fs/promises';
import { basename, dirname, join, resolve } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { InputError, problemAt } from '../../shared/errors.ts';
import { bytesSource, type Source } from '../../shared/formats/source.ts';
import { detectSettings } from '../../shared/inputs/detect/detect.ts';
import { DETECTORS } from '../../shared/inputs/detect/detectors.ts';
import { editedCopy, needsEditing } from '../../shared/inputs/detect/edited-copy.ts';
import { type Finding, type Findings, type Placed, unusedColumns } from '../../shared/inputs/detect/finding.ts';
import { logsWithin, placeTable, stageHistories } from '../../shared/inputs/detect/kinds.ts';
import { type Export, profileTables, ROWS_SEEN } from '../../shared/inputs/detect/profile.ts';
import { formatSettings } from '../../shared/inputs/detect/settings-text.ts';
import { fileSource } from '../../shared/store/folder.ts';
import { isStray } from '../../shared/store/layout.ts';
import { warningFields } from '../../shared/warnings/describe.ts';
import { distinctWarnings, warning } from '../../shared/warnings/warning.ts';
import type { InitResult, SortedFile } from './init-result.ts';
import { appliesBeside, sortKnownSources } from './sort-sources.ts';

const NOUNS = Object.values(DETECTORS).map(({ noun }) => noun);

const UNKNOWN_TABLE = `Its columns are not those of ${NOUNS.slice(0, -1).join(', ')} or ${NOUNS.at(-1)}. If it is one of them, copy it to that folder of inputs/ and map its columns in the settings.`;

const STAGE_HISTORY = 'It has a row for each stage of the applications that another table lists once.';

async function sourcesOf(paths: string[]): Promise<Source[]> {
  const files: string[] = [];
  for (const path of paths) {
    const isFolder = (await stat(path).catch(() => undefined))?.isDirectory();
    if (!isFolder) files.push(path);
    for (const entry of isFolder ? await readdir(path, { withFileTypes: true }) : [])
      if (!entry.isDirectory() && !isStray(entry.name)) files.push(join(path, entry.name));
  }
  if (files.length === 0) throw InputError.at({ file: paths[0] }, 'There are no files to sort. Name your exports.');
  return Promise.all([...new Map(files.map((file) => [resolve(file), file])).values()].map(fileSource));
}

/** Writes files into a workspace, each under a name of its own. */
class Copier {
  private readonly workspace: string;
  private readonly taken = new Set<string>();

  constructor(workspace: string) {
    this.workspace = workspace;
  }

  /** The copy does not keep the original's permissions, so it can be edited even where that cannot. */
  async copy(source: Source, folder: string, name: string = basename(source.name)): Promise<string> {
    const readable = isStray(name) ? `table-${name}.table` : name;
    let key = `inputs/${folder}/${readable}`;
    for (let k = 2; this.taken.has(key.toLowerCase()); k++)
      key = `inputs/${folder}/${readable.replace(/(?=\.|$)/, `_${k}`)}`;
    this.taken.add(key.toLowerCase());
    await mkdir(dirname(join(this.workspace, key)), { recursive: true });
    await pipeline(source.chunks(), createWriteStream(join(this.workspace, key), { flags: 'wx' }));
    return key;
  }
}

async function contentsOf(placed: Placed, findings: Findings): Promise<Source> {
  const { source, sheet } = placed.table;
  if (!needsEditing(placed, findings.tables)) return source;
  const { text, brokenLines } = await editedCopy(placed);
  if (brokenLines.length > 0)
    findings.warn(placed, warning('copy_lacks_broken_rows', { rows: brokenLines.length, firstLine: brokenLines[0] }));
  const stem = basename(source.name).replace(/(\.\w{1,7})?(\.gz)?$/i, '');
  const name = sheet === null ? stem : `${stem}-${sheet.replace(/[^\p{L}\p{N}]+/gu, '-')}`;
  return bytesSource(`${name}.csv`, Buffer.from(text));
}

function unused(file: string, sheet: string | null, reason: string): SortedFile {
  return { file, sheet, kind: null, basis: 'unknown', reason, copy: null, unmapped_columns: [] };
}

const whyUnplaced = ({ hidden, rows }: Export): string =>
  hidden ? 'It is hidden.' : rows === 0 ? 'It has no rows.' : UNKNOWN_TABLE;

/** Copies a team's exports to the folders of a new workspace, and writes the settings that read them. */
export async function sortExports(
  workspace: string,
  paths: string[],
): Promise<Omit<InitResult, 'workspace' | 'created'>> {
  const tables: Export[] = [];
  const left: SortedFile[] = [];
  const known = await sortKnownSources(await sourcesOf(paths));
  for (const { source, folder, reason } of known.files) if (!folder) left.push(unused(source.name, null, reason));
  for (const source of known.others) {
    try {
      tables.push(...(await profileTables(source)));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      left.push(unused(source.name, null, error.problems[0].message.replace(/^(?=\p{Ll})/u, 'It ')));
    }
  }
  const all = tables.flatMap((table) => {
    const places = placeTable(table);
    if (places.length === 0) left.push(unused(table.source.name, table.sheet, whyUnplaced(table)));
    return places;
  });
  const histories = stageHistories(all);
  for (const { table } of histories) left.push(unused(table.source.name, table.sheet, STAGE_HISTORY));
  const placed = all.filter((one) => !histories.includes(one));
  if (placed.length === 0 && !known.files.some(({ folder }) => folder))
    throw new InputError(left.map(({ file, reason }) => problemAt({ file }, reason)));

  placed.push(...logsWithin([...known.joined, ...placed]));
  const findings = detectSettings([...known.joined, ...placed]);
  const found = findings.settings.filter(appliesBeside(known.joined, findings.tables));
  const copier = new Copier(workspace);
  const files: SortedFile[] = [];
  const doubted: Finding[] = [];
  for (const { source, folder: kind, name, reason } of known.files) {
    if (!kind) continue;
    const copy = await copier.copy(source, kind, name);
    files.push({ file: source.name, sheet: null, kind, basis: 'evident', reason, copy, unmapped_columns: [] });
  }
  for (const one of placed) {
    const { kind, table, basis, reason } = one;
    const copy = await copier.copy(await contentsOf(one, findings), kind);
    const unmapped_columns = [...unusedColumns(one).map(({ header }) => header), ...table.withheld];
    if (basis === 'guess' && kind !== 'logs' && kind !== 'scorecards')
      doubted.push({
        path: ['unconfirmed'],
        value: [copy],
        basis,
        reason: `It is taken for ${DETECTORS[kind].noun}. ${reason}`,
      });
    files.push({ file: table.source.name, sheet: table.sheet, kind, basis, reason, copy, unmapped_columns });
    if (table.rows === ROWS_SEEN) findings.warn(one, warning('settings_from_first_rows', { rows: ROWS_SEEN }));
  }
  await writeFile(join(workspace, 'inputs/settings.yaml'), formatSettings(found, doubted), { flag: 'wx' });
  const settings = found.flatMap((finding) => [finding.value].flat().map((value) => ({ ...finding, value })));
  const notUsed = left.map(({ file, sheet, reason }) => warning('export_not_used', { file, sheet, reason }));
  return {
    files: [...files, ...left],
    settings,
    ...warningFields([...known.warnings, ...notUsed, ...distinctWarnings(findings.warnings)]),
  };
}
