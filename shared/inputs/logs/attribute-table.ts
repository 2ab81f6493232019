import type { Settings } from '../../../data-schemas/settings.ts';
import type { Source } from '../../formats/source.ts';
import { readTable } from '../../formats/tables/table.ts';
import type { ChoiceLog } from './choice-log.ts';
import { readDecisions } from './decision-reader.ts';
import { mappedColumn, type OurColumn } from './mapping.ts';
import { PRESETS } from './presets.ts';
import { featureColumn, rawFeature, scoredFeature } from './scores.ts';
import { HIRING_WORDS, vocabularyOf } from './statuses.ts';

/** Reads any table of decision_id, chosen, attributes and perhaps respondent. An attribute with a scale in the settings is scored from 0 to 1. */
export async function readAttributeTable(source: Source, attributes: string[], settings: Settings): Promise<ChoiceLog> {
  const { scales, columns, format, statuses } = settings;
  const preset = settings.preset && PRESETS[settings.preset];
  const wanted = [
    ...['decision_id', 'chosen'].map((ours) => {
      const column = mappedColumn({ ours, name: ours, kind: 'text', required: true }, columns, 'columns');
      return { ...column, headers: [...column.headers, ...(preset?.columns[ours] ?? [])] };
    }),
    mappedColumn({ ours: 'respondent', name: 'chooser', kind: 'text', required: false }, columns, 'columns'),
    ...attributes.map((ours) => {
      const kind: OurColumn['kind'] = scales?.get(ours)?.levels ? 'text' : 'amount';
      return mappedColumn({ ours, name: featureColumn(ours), kind, required: true }, columns, 'columns');
    }),
  ];
  const table = await readTable(source, wanted, format);
  return readDecisions(table, {
    vocabulary: vocabularyOf({ hired: ['accepted'] }, HIRING_WORDS, preset?.statuses, statuses),
    statusSetting: 'statuses in the settings',
    features: attributes.map((name) => {
      const scale = scales?.get(name);
      return scale ? scoredFeature(table, name, scale) : rawFeature(table, name);
    }),
    mayLack: 0,
    mayChooseNone: false,
    format,
  });
}
