import type { Scale } from '../../../data-schemas/fields.ts';
import type { Settings } from '../../../data-schemas/settings.ts';
import { InputError } from '../../errors.ts';
import type { Source } from '../../formats/source.ts';
import type { Wanted } from '../../formats/tables/header.ts';
import { readTable, type Table } from '../../formats/tables/table.ts';
import type { ChoiceLog } from './choice-log.ts';
import { readDecisions } from './decision-reader.ts';
import { mappedColumn } from './mapping.ts';
import { PRESETS } from './presets.ts';
import { type Feature, featureColumn, rawFeature, scoredFeature } from './scores.ts';
import { HIRING_WORDS, vocabularyOf } from './statuses.ts';

/** Each column of a hiring log, with the name and kind under which `readDecisions` knows it. */
const COLUMNS: Record<string, [string, Wanted['kind']]> = {
  decision_id: ['decision_id', 'text'],
  candidate_id: ['option', 'key'],
  chosen: ['chosen', 'text'],
  utility: [featureColumn('utility'), 'number'],
  employer: ['owner', 'text'],
  job_level: ['level', 'text'],
  manager: ['chooser', 'text'],
  decided_at: ['decided_at', 'text'],
  round: ['round', 'number'],
  decision_status: ['decision_status', 'text'],
  offer_status: ['offer_status', 'text'],
  rejection_type: ['rejection_type', 'text'],
  rejection_reason: ['rejection_reason', 'text'],
  application_id: ['application_id', 'key'],
  stage: ['stage', 'text'],
  job_family: ['job_family', 'text'],
  location: ['location', 'text'],
};

/** The competencies that make up a utility, with their scales. */
export function competenciesOf({ weights, scales, preset, learn_weights }: Settings): [string, Scale][] {
  return [...((weights ?? (learn_weights ? scales : undefined))?.keys() ?? [])].map((name) => [
    name,
    scales?.get(name) ?? (preset ? PRESETS[preset].ratings : {}),
  ]);
}

/** The names that `columns` may map. */
export function hiringColumns(settings: Settings): string[] {
  return [...Object.keys(COLUMNS), ...(settings.scales?.keys() ?? []), ...(settings.weights?.keys() ?? [])];
}

function wantedFor(settings: Settings): Wanted[] {
  const competencies = competenciesOf(settings);
  const column = (ours: string, name: string, kind: Wanted['kind'], required: boolean): Wanted => {
    const preset = settings.preset && Object.hasOwn(COLUMNS, ours) ? PRESETS[settings.preset].columns[ours] : undefined;
    const wanted = mappedColumn({ ours, name, kind, required }, settings.columns, 'columns');
    if (ours === 'utility' && required) wanted.remedy += ' Or score competency columns, with scales and weights.';
    return { ...wanted, headers: [...wanted.headers, ...(preset ?? [])] };
  };
  const required = ['decision_id', 'candidate_id', 'chosen', ...(competencies.length > 0 ? [] : ['utility'])];
  const own = Object.entries(COLUMNS).filter(
    ([ours]) => !competencies.some(([name]) => name === 'utility' && ours === name),
  );
  return [
    ...own.map(([ours, [name, kind]]) => column(ours, name, kind, required.includes(ours))),
    ...competencies.map(([name, { levels }]) => ({
      ...column(name, featureColumn(name), levels ? 'text' : 'amount', false),
      remedy: undefined,
    })),
  ];
}

function utilityFeature(table: Table, { utility_scale }: Settings, forMarkets: boolean): Feature {
  const feature = rawFeature(table, 'utility');
  const { values } = feature;
  let [low, high] = [Infinity, -Infinity];
  for (let row = 0; row < table.rows; row++) {
    const given = values[row];
    values[row] = given / (utility_scale ?? 1);
    if (values[row] < low) low = values[row];
    if (values[row] > high) high = values[row];
    if (!forMarkets || utility_scale !== undefined || !(given < -1e-6 || given > 1 + 1e-6)) continue;
    const remedy = 'Correct it, or set utility_scale in the settings to the width of your scale: 100 for 0..100.';
    throw InputError.at(
      table.placeOf(featureColumn('utility'), row),
      `${given} is outside 0 to 1, the scale of a market's utilities. ${remedy}`,
    );
  }
  if (forMarkets && high - low > 1.001)
    table.warnings.add(
      'has utilities that span more than 1 after utility_scale, so β may be too large for a market. Check the scale.',
    );
  return feature;
}

function featuresOf(table: Table, settings: Settings, forMarkets: boolean): Feature[] {
  const competencies = competenciesOf(settings);
  const missing = competencies.filter(([name]) => !table.columns.has(featureColumn(name)));
  if (table.columns.has(featureColumn('utility')) && !competencies.some(([name]) => name === 'utility')) {
    if (missing.length < competencies.length)
      table.warnings.add('has a utility column, so its competency columns are not scored.');
    return [utilityFeature(table, settings, forMarkets)];
  }
  if (missing.length === 0) return competencies.map(([name, scale]) => scoredFeature(table, name, scale));
  const problem = ([name]: [string, Scale]): InputError['problems'][0] => ({
    file: table.file,
    line: table.headerLine,
    column: settings.columns?.get(name) ?? name,
    message: `is missing from the header. Add it, name its header under columns.${name} in the settings, or give a utility column.`,
  });
  throw new InputError(missing.map(problem));
}

/**
 * How many ratings a finalist may lack and have imputed. Someone with none at all was more likely never interviewed, and
 * is a bad row, unless such rows are as rare as chance would make them.
 */
function mayLack(table: Table, features: Feature[], { calibration }: Settings): number {
  if (calibration.imputations === 0 || features.length < 2) return 0;
  let [unrated, gaps] = [0, 0];
  for (let row = 0; row < table.rows; row++) {
    let lacking = 0;
    for (let k = 0; k < features.length; k++) if (Number.isNaN(features[k].values[row])) lacking++;
    if (lacking === features.length) unrated++;
    else gaps += lacking;
  }
  const share = gaps / ((table.rows - unrated) * features.length);
  return unrated <= 4 * table.rows * share ** features.length ? features.length : features.length - 1;
}

/** `forMarkets` refuses utilities outside 0..1 that no `utility_scale` converts. */
export async function readHiringLog(source: Source, settings: Settings, forMarkets: boolean): Promise<ChoiceLog> {
  const table = await readTable(source, wantedFor(settings), settings.format);
  if (table.rows + table.broken.length === 0) table.warnings.add('has no rows under its header.');
  const features = featuresOf(table, settings, forMarkets);
  return readDecisions(table, {
    vocabulary: vocabularyOf(HIRING_WORDS, settings.preset && PRESETS[settings.preset].statuses, settings.statuses),
    statusSetting: 'statuses in the settings',
    features,
    mayLack: mayLack(table, features, settings),
    mayChooseNone: false,
    format: settings.format,
  });
}
