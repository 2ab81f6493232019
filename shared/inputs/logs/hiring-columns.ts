import type { Scale } from '../../../data-schemas/fields.ts';
import type { Settings } from '../../../data-schemas/settings.ts';
import type { Wanted } from '../../formats/tables/header.ts';
import { foldName } from '../../text/labels.ts';
import { mappedColumn } from './mapping.ts';
import { PRESETS } from './presets.ts';
import { featureColumn } from './scores.ts';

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

/** The columns that refine `chosen`. */
export const STATUS_COLUMNS = ['decision_status', 'offer_status', 'rejection_type', 'rejection_reason', 'stage'];

/** The scale of a competency, or of a scorecard's attribute. With none in the settings, it runs from 0 to 1. */
export function scaleOf(name: string, { scales, scorecards, preset }: Settings): Scale {
  const own = scales?.get(name) ?? [...(scales ?? [])].find(([other]) => foldName(other) === foldName(name))?.[1];
  return own ?? scorecards?.scale ?? (preset ? PRESETS[preset].ratings : {});
}

/** The competencies that make up a utility, with their scales. */
export function competenciesOf(settings: Settings): [string, Scale][] {
  const { weights, scales, scorecards, learn_weights } = settings;
  const names = weights?.keys() ?? (learn_weights ? (scorecards?.attributes ?? scales?.keys()) : undefined);
  return [...(names ?? [])].map((name) => [name, scaleOf(name, settings)]);
}

/** The names that `columns` may map. */
export function hiringColumns(settings: Settings): string[] {
  return [...Object.keys(COLUMNS), ...(settings.scales?.keys() ?? []), ...(settings.weights?.keys() ?? [])];
}

/** One of our columns, under the user's header, then our own, then the preset's. */
export function hiringColumn(ours: string, { columns, preset }: Settings, required = false): Wanted {
  const [name, kind] = COLUMNS[ours];
  const wanted = mappedColumn({ ours, name, kind, required }, columns, 'columns');
  return { ...wanted, headers: [...wanted.headers, ...((preset && PRESETS[preset].columns[ours]) ?? [])] };
}
