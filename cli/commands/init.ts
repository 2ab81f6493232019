import { join } from 'node:path';
import { describeProblem } from '../../shared/errors.ts';
import { FILL_IN } from '../../shared/inputs/placeholders.ts';
import { counted } from '../../shared/text/format.ts';
import { type InitOptions, type InitResult, init } from '../api/init.ts';
import type { JsonFlag } from '../flags.ts';
import { readBackView } from '../output/read-back.ts';
import { grid, print, warn } from '../output/terminal.ts';

type Setting = InitResult['settings'][number];

/** `validate` lists them all. */
const PROBLEMS_SHOWN = 3;

const MARKS = { evident: '', guess: ' (guess)', unknown: '' };

function filesView({ files }: InitResult): string {
  const rows = files.map(({ file, sheet, kind, basis, copy, added }) => [
    sheet === null ? file : `${file}, sheet ${sheet}`,
    `${kind ?? 'not used'}${MARKS[basis]}`,
    copy && !added ? `${copy} (there already)` : (copy ?? ''),
  ]);
  return grid(['file', 'taken for', 'copy'], rows);
}

/** A line for each mapping or list: its entries side by side, with the guesses marked. */
function settingsView(settings: Setting[]): string {
  const lines = new Map<string, string[]>();
  for (const { path, value, basis } of settings) {
    const inMapping =
      ['scales', 'locations'].includes(path[0]) || /^(columns|levels|scale|weights)$/.test(path.at(-2) ?? '');
    const name = (inMapping ? path.slice(0, -1) : path).join('.');
    const entry = `${inMapping ? `${path.at(-1)} = ` : ''}${value}${MARKS[basis]}`;
    lines.set(name, [...(lines.get(name) ?? []), entry]);
  }
  return [...lines].map(([name, entries]) => `${name}: ${entries.join(', ')}`).join('\n');
}

function reasonsView(title: string, lines: string[]): string | false {
  return lines.length > 0 && [title, ...lines].join('\n  ');
}

/** The crosswalk's new rows that a person must look at. */
function crosswalkView({ workspace, crosswalk }: InitResult): (string | false)[] {
  if (!crosswalk) return [];
  const lines = (wanted: Setting['basis']): string[] =>
    crosswalk.rows
      .filter(({ basis }) => basis === wanted)
      .map(
        ({ table, part, ours, theirs, alternatives }) =>
          `${table}, ${part}: ${ours} = ${theirs || '?'}${alternatives && ` (or ${alternatives})`}`,
      );
  return [
    `Wrote ${counted(crosswalk.rows.length, 'row')} to ${join(workspace, crosswalk.file)}, to tie your names for jobs to those of other tables.`,
    reasonsView('Guesses to check there:', lines('guess')),
    reasonsView('Open rows, which match nothing until you fill in theirs:', lines('unknown')),
  ];
}

function sortedView(result: InitResult): (string | false)[] {
  const { workspace, files, settings, understood = null, problems = [] } = result;
  const explained = (wanted: Setting['basis']): string[] =>
    settings
      .filter(({ basis }) => basis === wanted)
      .map(({ path, value, reason }) => `${path.join('.')}: ${value}. ${reason}`);
  const guessedFiles = files
    .filter(({ basis }) => basis === 'guess')
    .map(({ file, kind, reason }) => `${file}: ${kind}. ${reason}`);
  const unmapped = files.flatMap(({ copy, unmapped_columns: headers }) =>
    headers.length > 0 ? `${copy}: ${headers.join(', ')}` : [],
  );
  const [file, open] = [join(workspace, 'inputs/settings.yaml'), explained('unknown')];
  const done = result.created
    ? `Wrote ${file}.`
    : `Kept every setting of ${workspace}, and added ${settings.length || 'none'}.`;
  return [
    filesView(result),
    settings.length > 0 && settingsView(settings),
    reasonsView('Columns that no setting names:', unmapped),
    reasonsView('Guesses to check:', [...guessedFiles, ...explained('guess')]),
    ...crosswalkView(result),
    reasonsView('To fill in:', open),
    open.length === 0 && reasonsView('A run would stop here:', problems.slice(0, PROBLEMS_SHOWN).map(describeProblem)),
    readBackView(understood),
    open.length > 0
      ? `${done} Settle the ${counted(open.length, 'line')} marked ${FILL_IN} there. Next: qoffer validate ${workspace}`
      : `${done} Next: qoffer ${problems.length > 0 ? 'validate' : 'run'} ${workspace}`,
  ];
}

export async function initCommand(dir: string, flags: JsonFlag & InitOptions): Promise<void> {
  const result = await init(dir, flags);
  if (!flags.json) warn(result.warnings);
  print(result, flags.json, () => {
    if (!result.created && flags.keepExisting) return [`Kept ${dir} as it is.`];
    return flags.from
      ? sortedView(result)
      : [`Wrote a simulated company and the paper's case study to ${dir}. Next: qoffer run ${dir}`];
  });
}
