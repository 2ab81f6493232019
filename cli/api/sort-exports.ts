import { readdir, stat } from 'node:fs/promises';
import { basename, join, resolve } from 'node:path';
import { parse } from 'yaml';
import { InputError, problemAt } from '../../shared/errors.ts';
import { bytesSource, type Source } from '../../shared/formats/source.ts';
import { detectSettings } from '../../shared/inputs/detect/detect.ts';
import { DETECTORS } from '../../shared/inputs/detect/detectors.ts';
import { editedCopy, needsEditing } from '../../shared/inputs/detect/edited-copy.ts';
import {
  type Finding,
  type Findings,
  type Placed,
  placeAs,
  unusedColumns,
} from '../../shared/inputs/detect/finding.ts';
import type { Kept } from '../../shared/inputs/detect/kept.ts';
import { logsWithin, placeTable, stageHistories } from '../../shared/inputs/detect/kinds.ts';
import { type Export, profileTables, ROWS_SEEN } from '../../shared/inputs/detect/profile.ts';
import { formatSettings } from '../../shared/inputs/detect/settings-text.ts';
import { partitionOf } from '../../shared/inputs/warehouse/partitions.ts';
import { isPart } from '../../shared/inputs/warehouse/table-names.ts';
import { fileSource } from '../../shared/store/folder.ts';
import { isMarker, isStray } from '../../shared/store/layout.ts';
import { foldName } from '../../shared/text/labels.ts';
import { warningFields } from '../../shared/warnings/describe.ts';
import { distinctWarnings, warning } from '../../shared/warnings/warning.ts';
import type { InitResult, SortedFile } from './init-result.ts';
import { type KeptInputs, readKeptInputs } from './kept-inputs.ts';
import { extendCrosswalk } from './sort-crosswalk.ts';
import { appliesBeside, sortKnownSources } from './sort-sources.ts';
import { keyOf, sourcesIn, type WorkspaceChanges } from './workspace-changes.ts';

const NOUNS = Object.values(DETECTORS).map(({ noun }) => noun);

const UNKNOWN_TABLE = `Its columns are not those of ${NOUNS.slice(0, -1).join(', ')} or ${NOUNS.at(-1)}. If it is one of them, copy it to that folder of inputs/ and map its columns in the settings.`;

const STAGE_HISTORY = 'It has a row for each stage of the applications that another table lists once.';

/** The files that some paths name or hold, and the files in their subfolders that may be parts of a warehouse's tables. */
async function sourcesOf(paths: string[]): Promise<{ files: Source[]; parts: Source[] }> {
  const [files, parts] = [new Map<string, string>(), new Map<string, string>()];
  for (const path of paths) {
    const isFolder = (await stat(path).catch(() => undefined))?.isDirectory();
    if (!isFolder && !isMarker(path)) files.set(resolve(path), path);
    for (const entry of isFolder ? await readdir(path, { withFileTypes: true }) : []) {
      const file = join(path, entry.name);
      if (isStray(entry.name)) continue;
      if (!entry.isDirectory()) files.set(resolve(file), file);
      else for (const part of await partsIn(path, file)) parts.set(resolve(part), part);
    }
  }
  for (const file of files.keys()) parts.delete(file);
  const open = (found: Map<string, string>): Promise<Source[]> => Promise.all([...found.values()].map(fileSource));
  return { files: await open(files), parts: await open(parts) };
}

/** A subfolder that cannot be listed has no parts, since it need not be an export at all. */
async function partsIn(root: string, folder: string): Promise<string[]> {
  const entries = await readdir(folder, { recursive: true, withFileTypes: true }).catch(() => []);
  return entries.flatMap((entry) => {
    const file = join(entry.parentPath, entry.name);
    const key = keyOf(root, file);
    return entry.isFile() && !isStray(key) && (isPart(key) || partitionOf(key).includes('=')) ? file : [];
  });
}

async function contentsOf(placed: Placed, findings: Findings): Promise<Source> {
  const { source, sheet } = placed.table;
  if (!needsEditing(placed, findings.tables)) return source;
  const { text, brokenLines } = await editedCopy(placed, findings.tables);
  if (brokenLines.length > 0)
    findings.warn(placed, warning('copy_lacks_broken_rows', { rows: brokenLines.length, firstLine: brokenLines[0] }));
  const stem = basename(source.name).replace(/(\.\w{1,7})?(\.gz)?$/i, '');
  const name = sheet === null ? stem : `${stem}-${sheet.replace(/[^\p{L}\p{N}]+/gu, '-')}`;
  return bytesSource(`${name}.csv`, Buffer.from(text));
}

function unused(file: string, sheet: string | null, reason: string): SortedFile {
  return { file, sheet, kind: null, basis: 'unknown', reason, copy: null, unmapped_columns: [], added: false };
}

const whyUnplaced = ({ hidden, rows }: Export): string =>
  hidden ? 'It is hidden.' : rows === 0 ? 'It has no rows.' : UNKNOWN_TABLE;

/** A table with the headers of one in the workspace goes where that one is, whoever put it there. */
function placeBeside(kept: Kept, table: Export): Placed[] {
  const kinds = new Set(table.hidden || table.rows === 0 ? [] : kept.twinsOf(table).map(({ kind }) => kind));
  if (kinds.size === 0) return placeTable(table);
  const found = placeTable(table);
  const reason = 'It has the headers of a table that is there.';
  return [...kinds].map((kind) => {
    const one = found.find((other) => other.kind === kind);
    return one ? { ...one, basis: 'evident' } : placeAs(kind, table, 'evident', reason);
  });
}

/** The findings that the settings lack. One about the format is new only if the earlier tables alone do not give it. */
function newFindings({ settings, tables }: Findings, kept: Kept): Finding[] {
  const lacking = settings.filter((finding) => kept.lacks(finding, tables));
  const isGeneral = ({ path }: Finding): boolean =>
    path[0] === 'format' || (path[0] === 'currency' && !lacking.some((other) => other.path[0] === 'exchange_rates'));
  if (kept.tables.length === 0 || !lacking.some(isGeneral)) return lacking;
  const earlier = detectSettings(kept.tables.map(({ kind, table }) => placeAs(kind, table, 'evident', ''))).settings;
  return lacking.filter((one) => !isGeneral(one) || !earlier.some(({ path }) => path.join() === one.path.join()));
}

async function writeSettings(
  changes: WorkspaceChanges,
  before: KeptInputs['settings'],
  found: Finding[],
  doubted: Finding[],
): Promise<void> {
  const text = formatSettings(found, doubted, before?.text);
  if (!before) await changes.create('inputs/settings.yaml', bytesSource('settings.yaml', Buffer.from(text)));
  else if (found.length + doubted.length > 0)
    await changes.edit(before.key, /\.json$/i.test(before.key) ? `${JSON.stringify(parse(text), null, 2)}\n` : text);
}

/** The files of two warehouse copies would be read as parts of one. */
async function refuseSecondWarehouse({ workspace }: WorkspaceChanges, added: Source): Promise<void> {
  if ((await sourcesIn(workspace, 'warehouse')).length > 0)
    throw InputError.at(
      { file: added.name },
      `is a table of a warehouse copy, and the workspace has one. Move ${join(workspace, 'inputs/warehouse')} away, and then add the whole new copy. Nothing was added.`,
    );
}

/** Copies a team's exports to the folders of a workspace, and adds the settings that it lacks to read them. */
export async function sortExports(
  changes: WorkspaceChanges,
  paths: string[],
): Promise<Omit<InitResult, 'workspace' | 'created'>> {
  const { kept, settings: before, copyOf } = await readKeptInputs(changes.workspace);
  const tables: Export[] = [];
  const left: SortedFile[] = [];
  const given = await sourcesOf(paths);
  const known = await sortKnownSources(given.files, given.parts);
  if (known.files.length + known.others.length === 0)
    throw InputError.at({ file: paths[0] }, 'There are no files to sort. Name your exports.');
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
    const places = placeBeside(kept, table);
    if (places.length === 0) left.push(unused(table.source.name, table.sheet, whyUnplaced(table)));
    return places;
  });
  const histories = stageHistories(all);
  for (const { table } of histories) left.push(unused(table.source.name, table.sheet, STAGE_HISTORY));
  const placed = all.filter((one) => !histories.includes(one));
  if (placed.length === 0 && !known.files.some(({ folder }) => folder))
    throw new InputError(left.map(({ file, reason }) => problemAt({ file }, reason)));

  if (!kept.reads('logs')) placed.push(...logsWithin([...known.joined, ...placed]));
  const findings = detectSettings([...known.joined, ...placed], kept);
  const found = newFindings(findings, kept).filter(appliesBeside(known.joined, findings.tables));
  for (const { source, folder } of known.files)
    if (folder === 'warehouse' && !(await copyOf(source, folder))) await refuseSecondWarehouse(changes, source);
  const files: SortedFile[] = [];
  const doubted: Finding[] = [];
  for (const { source, folder: kind, name, reason } of known.files) {
    if (!kind) continue;
    const there = await copyOf(source, kind);
    const copy = there ?? (await changes.copy(source, kind, name));
    files.push({
      file: source.name,
      sheet: null,
      kind,
      basis: 'evident',
      reason,
      copy,
      unmapped_columns: [],
      added: !there,
    });
  }
  // Bands give an item's range under these headers, which need no setting.
  const items = [
    ...Object.keys(kept.at(['pay']) ?? {}),
    ...found.flatMap(({ path }) => (path[0] === 'pay' ? path[1] : [])),
  ];
  const itemEnds = items.flatMap((item) => (item === 'salary' ? [] : [`${item}_min`, `${item}_max`].map(foldName)));
  for (const one of placed) {
    const { kind, table, basis, reason } = one;
    const contents = await contentsOf(one, findings);
    const there = await copyOf(contents, kind);
    const copy = there ?? (await changes.copy(contents, kind));
    const met = kept
      .of(kind)
      .flatMap((old) => [...old.table.columns.map(({ header }) => header), ...old.table.withheld]);
    const unmapped_columns = [...unusedColumns(one).map(({ header }) => header), ...table.withheld].filter(
      (header) => !met.includes(header) && !(kind === 'bands' && itemEnds.includes(foldName(header))),
    );
    if (!there && basis === 'guess' && kind !== 'logs' && kind !== 'scorecards')
      doubted.push({
        path: ['unconfirmed'],
        value: [copy],
        basis,
        reason: `It is taken for ${DETECTORS[kind].noun}. ${reason}`,
      });
    files.push({
      file: table.source.name,
      sheet: table.sheet,
      kind,
      basis: there ? 'evident' : basis,
      reason,
      copy,
      unmapped_columns,
      added: !there,
    });
    if (table.rows === ROWS_SEEN) findings.warn(one, warning('settings_from_first_rows', { rows: ROWS_SEEN }));
  }
  const crosswalk = await extendCrosswalk(changes, findings.tables, kept);
  await writeSettings(changes, before, found, doubted);
  const settings = found.flatMap((finding) => [finding.value].flat().map((value) => ({ ...finding, value })));
  // The crosswalk's rows say more of names that differ than this warning does.
  const hasCrosswalk = (await sourcesIn(changes.workspace, 'crosswalk')).length > 0;
  const warnings = findings.warnings.filter(({ code }) => !hasCrosswalk || code !== 'job_labels_differ');
  const notUsed = left.map(({ file, sheet, reason }) => warning('export_not_used', { file, sheet, reason }));
  return {
    files: [...files, ...left],
    settings,
    ...(crosswalk && { crosswalk }),
    ...warningFields([...known.warnings, ...notUsed, ...distinctWarnings(warnings)]),
  };
}
