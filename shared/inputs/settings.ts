import type { Problem } from '../../data-schemas/problem.ts';
import { SETTINGS_TEXT_FIELDS, type Settings, settingsFile } from '../../data-schemas/settings.ts';
import { InputError, problemAt } from '../errors.ts';
import { readDocument } from '../formats/document.ts';
import { explain, pathText } from '../formats/schema-issues.ts';
import type { Source } from '../formats/source.ts';
import { foldLabel } from '../text/labels.ts';
import { quote } from '../text/quote.ts';
import { foldRepeats } from '../text/repeats.ts';
import { checkBarredSettings } from './barred-settings.ts';
import { checkExportSettings } from './company/settings-checks.ts';
import { checkMappedColumns } from './kinds/mapped-columns.ts';
import { competenciesOf, hiringColumns } from './logs/hiring-columns.ts';
import { checkMapping } from './logs/mapping.ts';
import { findPlaceholders } from './placeholders.ts';
import { ProblemList } from './problems.ts';

/** What a command's flags may change. */
export interface Overrides {
  seed?: number;
  search?: Partial<Settings['search']>;
  calibration?: Partial<Settings['calibration']>;
  columns?: Map<string, string>;
}

/** A word has one meaning. */
function checkStatuses(path: string[], statuses: Record<string, string[]> | undefined, problems: ProblemList): void {
  const meanings = new Map<string, string>();
  for (const [status, words] of Object.entries(statuses ?? {})) {
    for (const word of words) {
      const other = meanings.get(foldLabel(word)) ?? status;
      if (other !== status) problems.add([...path, status], `has ${quote(word)}, as ${other} does. Keep it in one.`);
      meanings.set(foldLabel(word), status);
    }
  }
}

/** The settings as far as they can be read, with all that is wrong in them. */
export async function checkSettings(source?: Source): Promise<{ settings: Settings; problems: Problem[] }> {
  if (!source) return { settings: settingsFile.parse({}), problems: [] };
  // Whatever else is said of settings with a placeholder may be the placeholder's doing.
  const unfilled = await findPlaceholders(source);
  if (unfilled.length > 0) throw new InputError(unfilled);
  const document = await readDocument(source, settingsFile, SETTINGS_TEXT_FIELDS);
  const settings = document.value;
  const problems = new ProblemList(document);
  if (!settings.preset && !settings.scorecards) {
    problems.unknown(
      ['weights'],
      settings.weights?.keys(),
      [...(settings.scales?.keys() ?? [])],
      'competency in scales',
    );
  }
  checkMappedColumns(settings, problems);
  if (settings.learn_weights && competenciesOf(settings).length < 2)
    problems.add(['learn_weights'], 'needs at least two competencies. List them under scales.');
  checkExportSettings(settings, problems);
  checkBarredSettings(settings, problems);
  checkStatuses(['statuses'], settings.statuses, problems);
  checkStatuses(['requisitions', 'statuses'], settings.requisitions?.statuses, problems);
  return { settings, problems: foldRepeats(problems.found) };
}

export async function readSettings(source?: Source): Promise<Settings> {
  const { settings, problems } = await checkSettings(source);
  if (problems.length > 0) throw new InputError(problems);
  return settings;
}

function given<T extends object>(values: T | undefined): Partial<T> {
  return Object.fromEntries(Object.entries(values ?? {}).filter(([, value]) => value !== undefined)) as Partial<T>;
}

export function override(settings: Settings, { search, calibration, columns, ...rest }: Overrides = {}): Settings {
  checkMapping(columns, hiringColumns(settings), 'a hiring log');
  // Flags and a program's options meet the same rules as the file.
  const changes = { ...given(rest), search: given(search), calibration: given(calibration) };
  const { error } = settingsFile.safeParse(changes, { reportInput: true });
  if (error)
    throw new InputError(
      explain(settingsFile, error.issues).map(({ path, message }) =>
        problemAt({}, `${pathText(path.slice(-1))} ${message}`),
      ),
    );
  return {
    ...settings,
    ...given(rest),
    search: { ...settings.search, ...given(search) },
    calibration: { ...settings.calibration, ...given(calibration) },
    columns: new Map([...(settings.columns ?? []), ...(columns ?? [])]),
  };
}
