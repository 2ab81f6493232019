import type { Settings } from '../../../data-schemas/settings.ts';
import type { Source } from '../../formats/source.ts';
import { readCandidateTable } from '../barred-columns.ts';
import { vocabularyOf } from '../vocabulary/outcomes.ts';
import { CHOICE_WORDS } from '../vocabulary/phrases.ts';
import type { ChoiceLog } from './choice-log.ts';
import { readDecisions } from './decision-reader.ts';
import { hiringColumn, STATUS_COLUMNS } from './hiring-columns.ts';
import { hiringOutcomes } from './hiring-outcomes.ts';
import { mappedColumn, type OurColumn } from './mapping.ts';
import { PRESETS } from './presets.ts';
import { featureColumn, rawFeature, scoredFeature } from './scores.ts';

/** Reads any table of decision_id, chosen, attributes and perhaps respondent. An attribute with a scale in the settings is scored from 0 to 1. */
export async function readAttributeTable(source: Source, attributes: string[], settings: Settings): Promise<ChoiceLog> {
  const { scales, columns, format, statuses } = settings;
  const preset = settings.preset && PRESETS[settings.preset];
  const wanted = [
    ...['decision_id', 'chosen'].map((ours) => hiringColumn(ours, settings, true)),
    ...STATUS_COLUMNS.filter((ours) => !attributes.includes(ours)).map((ours) => hiringColumn(ours, settings)),
    // Elsewhere a candidate_id may be the chooser's, and stand on all the rows of a decision.
    ...(preset ? [hiringColumn('candidate_id', settings)] : []),
    mappedColumn({ ours: 'respondent', name: 'chooser', kind: 'text', required: false }, columns, 'columns'),
    ...attributes.map((ours) => {
      const kind: OurColumn['kind'] = scales?.get(ours)?.levels ? 'text' : 'amount';
      return mappedColumn({ ours, name: featureColumn(ours), kind, required: true }, columns, 'columns');
    }),
  ];
  const table = await readCandidateTable(source, wanted, format);
  if (table.values('option')?.subarray(0, table.rows).some(Number.isNaN)) table.columns.delete('option');
  const vocabulary = vocabularyOf(CHOICE_WORDS, preset?.statuses, statuses);
  const features = attributes.map((name) => {
    const scale = scales?.get(name);
    return scale ? scoredFeature(table, name, scale) : rawFeature(table, name);
  });
  const { outcomes, leftOut } = hiringOutcomes(table, vocabulary, features, settings);
  const rules = { vocabulary, outcomes, features, mayLack: 0, mayChooseNone: false, idsPerChooser: true, format };
  const log = readDecisions(table, { ...rules, statusSetting: 'statuses in the settings', scorecardRows: 'expected' });
  return { ...log, leftOut };
}
