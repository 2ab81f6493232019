import type { Scale } from '../../../data-schemas/fields.ts';
import { LIMITS } from '../../../data-schemas/limits.ts';
import type { Settings } from '../../../data-schemas/settings.ts';
import { InputError } from '../../errors.ts';
import type { Source } from '../../formats/source.ts';
import type { Wanted } from '../../formats/tables/header.ts';
import type { Table } from '../../formats/tables/table.ts';
import { grouped } from '../../text/format.ts';
import { foldName } from '../../text/labels.ts';
import { warning } from '../../warnings/warning.ts';
import { readCandidateTable } from '../barred-columns.ts';
import { vocabularyOf } from '../vocabulary/outcomes.ts';
import { HIRING_WORDS } from '../vocabulary/phrases.ts';
import { type Applications, applicationsOf, CANDIDATE, WRITTEN_ID } from './applications.ts';
import type { ChoiceLog } from './choice-log.ts';
import { readPooledDecisions } from './decision-reader.ts';
import { competenciesOf, hiringColumn, STATUS_COLUMNS } from './hiring-columns.ts';
import { hiringOutcomes } from './hiring-outcomes.ts';
import { mappedColumn } from './mapping.ts';
import { PRESETS } from './presets.ts';
import { type Feature, featureColumn, rawFeature, scoredFeature } from './scores.ts';
import { LEFT_OUT } from './statuses.ts';

/** What else a workspace holds, where other tables join to its logs. */
export interface Joins {
  scorecards: boolean;
  requisitions: boolean;
}

/** With scorecards or requisitions, a log is of use without ratings of its own. */
const needsRatings = (joins?: Joins): boolean => !joins?.scorecards && !joins?.requisitions;

function wantedFor(settings: Settings, joins?: Joins): Wanted[] {
  const competencies = competenciesOf(settings);
  const optional = (ours: string): Wanted => hiringColumn(ours, settings);
  const candidate = hiringColumn('candidate_id', settings, true);
  const application = optional('application_id');
  const option = { ...candidate, headers: [...candidate.headers, ...application.headers] };
  const utility = hiringColumn('utility', settings, competencies.length === 0 && needsRatings(joins));
  utility.remedy &&= `${utility.remedy} Or score competency columns, with scales and weights.`;
  return [
    hiringColumn('decision_id', settings, true),
    option,
    hiringColumn('chosen', settings, true),
    ...(competencies.some(([name]) => name === 'utility') ? [] : [utility]),
    ...['employer', 'job_level'].map(optional),
    { ...optional('manager'), confidential: !settings.calibration.name_managers },
    ...['decided_at', 'round', ...STATUS_COLUMNS].map(optional),
    ...(joins ? [application, optional('job_family'), optional('location')] : []),
    ...(joins?.requisitions ? [{ name: WRITTEN_ID, headers: option.headers, kind: 'text' as const }] : []),
    ...competencies.map(([ours, { levels }]) => {
      const column = { ours, name: featureColumn(ours), kind: levels ? 'text' : 'amount', required: false } as const;
      return { ...mappedColumn(column, settings.columns, 'columns'), remedy: undefined };
    }),
  ];
}

/** An export may keep a column that it never fills. The next header that would serve is then read in its place. */
async function readFilled(source: Source, wanted: Wanted[], settings: Settings): Promise<Table> {
  const table = await readCandidateTable(source, wanted, settings.format);
  const found = table.columns.get('option');
  const header = foldName(found?.header ?? '');
  const mapped = foldName(settings.columns?.get('candidate_id') ?? '');
  const isEmpty = !found?.column.faults.size && table.values('option')?.subarray(0, table.rows).every(Number.isNaN);
  if (table.rows === 0 || header === mapped || !isEmpty) return table;
  const others = wanted.map((one) =>
    one.name === 'option' || one.name === WRITTEN_ID
      ? { ...one, headers: one.headers.filter((other) => foldName(other) !== header) }
      : one,
  );
  const next = await readFilled(source, others, settings).catch((error) =>
    error instanceof InputError ? table : Promise.reject(error),
  );
  if (next !== table)
    next.warnings.add(
      warning('empty_id_column_replaced', {
        empty: found?.header ?? '',
        read: next.columns.get('option')?.header ?? '',
      }),
    );
  return next;
}

/** Sets the people's ids apart. Where applications have ids too, those tell the rows of a decision from each other. */
function separateIds(table: Table, settings: Settings): void {
  const [option, application] = [table.columns.get('option'), table.columns.get('application_id')];
  const headers = hiringColumn('candidate_id', settings).headers.map(foldName);
  if (option && headers.includes(foldName(option.header))) table.columns.set(CANDIDATE, option);
  if (application && !table.values('application_id')?.subarray(0, table.rows).some(Number.isNaN))
    table.columns.set('option', application);
}

function utilityFeature(table: Table, { utility_scale }: Settings, forMarkets: boolean): Feature {
  const feature = rawFeature(table, 'utility');
  const { values } = feature;
  const scale = utility_scale ?? 1;
  const isBounded = forMarkets && utility_scale === undefined;
  let low = Infinity;
  let high = -Infinity;
  for (let row = 0; row < table.rows; row++) {
    const given = values[row];
    values[row] = given / scale;
    if (values[row] < low) low = values[row];
    if (values[row] > high) high = values[row];
    if (!isBounded || !(given < -1e-6 || given > 1 + 1e-6)) continue;
    const remedy = 'Correct it, or set utility_scale in the settings to the width of your scale: 100 for 0..100.';
    throw InputError.at(
      table.placeOf(featureColumn('utility'), row),
      `${table.cite(given)} is outside 0 to 1, the scale of a market's utilities. ${remedy}`,
    );
  }
  if (forMarkets && high - low > 1.001) table.warnings.add(warning('utilities_too_wide', {}));
  return feature;
}

function featuresOf(table: Table, settings: Settings, forMarkets: boolean, joins?: Joins): Feature[] {
  const competencies = competenciesOf(settings);
  const missing = competencies.filter(([name]) => !table.columns.has(featureColumn(name)));
  if (table.columns.has(featureColumn('utility')) && !competencies.some(([name]) => name === 'utility')) {
    if (missing.length < competencies.length) table.warnings.add(warning('competencies_not_scored', {}));
    return [utilityFeature(table, settings, forMarkets)];
  }
  if (missing.length === competencies.length && !needsRatings(joins)) return [];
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
function mayLack(table: Table, features: Feature[], own: Uint8Array, { calibration }: Settings): number {
  if (calibration.imputations === 0 || features.length < 2) return 0;
  let [rows, unrated, gaps] = [0, 0, 0];
  for (let row = 0; row < table.rows; row++) {
    if (own[row] === LEFT_OUT) continue;
    rows++;
    let lacking = 0;
    for (let k = 0; k < features.length; k++) if (Number.isNaN(features[k].values[row])) lacking++;
    if (lacking === features.length) unrated++;
    else gaps += lacking;
  }
  const share = gaps / ((rows - unrated) * features.length);
  return unrated <= 4 * rows * share ** features.length ? features.length : features.length - 1;
}

/** Ratings are copied from here on, so too many are refused first. `finalists` is given for a log that joins to others. */
function checkRatings(table: Table, features: Feature[], finalists?: number): void {
  const [rows, most] = finalists === undefined ? [table.rows, LIMITS.ratings] : [finalists, LIMITS.joinedRatings];
  if (rows * features.length <= most) return;
  throw InputError.at(
    { file: table.file },
    `has ${grouped(rows, 0)} rows of ${features.length} competencies, and a run has memory for ${grouped(most, 0)} ratings. Keep the recent years, or give one utility column.`,
  );
}

/** Once any array has been freed, V8 checks each of them before use. So only a log that needs the memory frees its ratings. */
const MOST_RATINGS_HELD_TWICE = LIMITS.ratings / 4;

/** A hiring log as decisions, and as applications where other tables join to it. */
export interface HiringLog {
  log: ChoiceLog;
  applications?: Applications;
}

/** `forMarkets` refuses utilities outside 0..1 that no `utility_scale` converts. */
export async function readApplications(
  source: Source,
  settings: Settings,
  forMarkets: boolean,
  joins?: Joins,
): Promise<HiringLog> {
  const table = await readFilled(source, wantedFor(settings, joins), settings);
  if (table.rows + table.broken.length === 0) table.warnings.add(warning('no_rows', {}));
  separateIds(table, settings);
  const features = featuresOf(table, settings, forMarkets, joins);
  if (features.length === 0 && !joins?.scorecards) table.warnings.add(warning('log_without_ratings', {}));
  if (joins?.scorecards && !settings.finalist_stages && (table.text('stage')?.labels.length ?? 0) > 2)
    table.warnings.add(warning('finalist_stages_not_named', {}));
  const preset = settings.preset && PRESETS[settings.preset];
  const vocabulary = vocabularyOf(HIRING_WORDS, preset?.statuses, settings.statuses);
  const { outcomes, own, leftOut } = hiringOutcomes(table, vocabulary, features, settings);
  checkRatings(table, features, joins && own.reduce((sum, outcome) => sum + Number(outcome !== LEFT_OUT), 0));
  const read = readPooledDecisions(table, {
    vocabulary,
    outcomes,
    statusSetting: 'statuses in the settings',
    features,
    freesFeatures: !joins && table.rows * features.length > MOST_RATINGS_HELD_TWICE,
    mayLack: mayLack(table, features, own, settings),
    mayChooseNone: false,
    scorecardRows: preset ? 'expected' : 'possible',
    format: settings.format,
  });
  if (!joins) return { log: { ...read.log, leftOut } };
  // The join rates the log's options afresh, from the applications.
  const log = { ...read.log, leftOut, values: new Float64Array(0) };
  return { log, applications: applicationsOf(table, read, own, features) };
}

export async function readHiringLog(source: Source, settings: Settings, forMarkets: boolean): Promise<ChoiceLog> {
  return (await readApplications(source, settings, forMarkets)).log;
}
