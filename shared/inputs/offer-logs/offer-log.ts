import type { Scale } from '../../../data-schemas/fields.ts';
import type { Settings } from '../../../data-schemas/settings.ts';
import { InputError } from '../../errors.ts';
import type { Source } from '../../formats/source.ts';
import type { Table } from '../../formats/tables/table.ts';
import { warning } from '../../warnings/warning.ts';
import { readCandidateTable } from '../barred-columns.ts';
import { offerColumns } from '../company/columns.ts';
import type { ChoiceLog, LabelList } from '../logs/choice-log.ts';
import { readPooledDecisions } from '../logs/decision-reader.ts';
import { checkMapping, mappedColumn, type OurColumn } from '../logs/mapping.ts';
import { foldedLabels, type Pools } from '../logs/pools.ts';
import { featureColumn, rawFeature, scoredFeature } from '../logs/scores.ts';
import { vocabularyOf } from '../vocabulary/outcomes.ts';
import { OFFER_WORDS } from '../vocabulary/phrases.ts';
import { controlColumns, controlFeatures } from './offer-controls.ts';

const COLUMNS: OurColumn[] = [
  { ours: 'decision_id', name: 'decision_id', kind: 'text', required: true },
  { ours: 'chosen', name: 'chosen', kind: 'text', required: true },
  { ours: 'candidate_id', name: 'chooser', kind: 'text', required: false },
  { ours: 'segment', name: 'owner', kind: 'text', required: false },
  { ours: 'job_level', name: 'level', kind: 'text', required: false },
];

const JOB_COLUMNS = ['job_family', 'location'];

/** Each decision's label in a column, from its first row. */
function labelsOf(table: Table, name: string, { start, rows }: Pools): LabelList {
  const { codes, labels } = foldedLabels(table, name);
  const firsts = start.filter((at, pool) => pool > 0 && start[pool + 1] > at);
  return { codes: firsts.map((at) => codes[rows[at]]), labels };
}

/** Reads those of `offers.items` that the log has. The fit needs no date, so it reads none. */
export async function readOfferLog(source: Source, settings: Settings): Promise<ChoiceLog> {
  const { offers = {}, format, scales } = settings;
  const { items = [], columns, statuses } = offers;
  checkMapping(columns, offerColumns(settings), 'an offer log');
  // Only levels apply. An item that is a number keeps its own unit, in which willingness to pay is stated.
  const levelsOf = (item: string): Scale | undefined => (scales?.get(item)?.levels ? scales.get(item) : undefined);
  const ofItems = items.map(
    (ours): OurColumn => ({
      ours,
      name: featureColumn(ours),
      kind: levelsOf(ours) ? 'text' : 'amount',
      required: false,
    }),
  );
  // A survey has no job, even where the settings map one for the past offers. A location may also be an item.
  const ofJob = JOB_COLUMNS.filter((ours) => !items.includes(ours)).map((ours) => ({
    ...mappedColumn({ ours, name: ours, kind: 'text', required: false }, columns, 'offers.columns'),
    remedy: undefined,
  }));
  const table = await readCandidateTable(
    source,
    [
      ...[...COLUMNS, ...ofItems].map((one) => ({
        ...mappedColumn(one, columns, 'offers.columns'),
        confidential: true,
      })),
      ...ofJob,
      ...controlColumns(settings),
    ],
    format,
  );
  const found = items.filter((item) => table.columns.has(featureColumn(item)));
  if (found.length === 0) {
    throw InputError.at(
      { file: source.name, line: table.headerLine ?? undefined },
      `has no column for an item${items.length > 0 ? ` (${items.join(', ')})` : ''}. List its item columns under offers.items in the settings, or map them under offers.columns.`,
    );
  }
  if (found.length < items.length)
    table.warnings.add(warning('named_columns_missing', { names: items.filter((item) => !found.includes(item)) }));
  const ofFound = found.map((item) => {
    const scale = levelsOf(item);
    return scale ? scoredFeature(table, item, scale) : rawFeature(table, item);
  });
  const { log, pools } = readPooledDecisions(table, {
    vocabulary: vocabularyOf(OFFER_WORDS, statuses),
    statusSetting: 'offers.statuses in the settings',
    features: [...ofFound, ...controlFeatures(table, settings)],
    mayLack: 0,
    mayChooseNone: true,
    idsPerChooser: true,
    format,
  });
  const [family, location] = JOB_COLUMNS.map((name) => labelsOf(table, name, pools));
  return { ...log, job: { family, location } };
}
