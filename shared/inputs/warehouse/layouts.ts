import { InputError } from '../../errors.ts';
import { foldName } from '../../text/labels.ts';
import { readAshby } from './ashby.ts';
import { readGreenhouse } from './greenhouse.ts';
import { readLever } from './lever.ts';
import type { SystemReader } from './records.ts';
import type { WarehouseTables } from './tables.ts';

export interface Layout {
  name: string;
  read: SystemReader;
  /** Headers of the table of applications, any one of which shows the layout. */
  signs: string[];
}

/** In the order in which they are tried. */
const LAYOUTS: Layout[] = [
  { name: 'Lever', read: readLever, signs: ['opportunity_id', 'posting_id'] },
  {
    name: 'Ashby',
    read: readAshby,
    signs: ['archiveReason', 'archiveReasonId', 'currentInterviewStage', 'currentInterviewStageId', 'hiringTeam'],
  },
  { name: 'Greenhouse (Harvest v3)', read: readGreenhouse, signs: ['job_id'] },
  {
    name: 'Greenhouse (Harvest v1)',
    read: readGreenhouse,
    signs: ['current_stage_id', 'rejected_reason_id', 'applied_at', 'prospect'],
  },
];

/** The layout of some tables, by the headers of their applications. */
export async function layoutOf(tables: WarehouseTables): Promise<Layout | undefined> {
  const [first] = tables.filesOf('application');
  if (!first) return undefined;
  const headers = new Set((await tables.headersOf(first)).map(foldName));
  if (!headers.has('id')) return undefined;
  return LAYOUTS.find(({ signs }) => signs.some((sign) => headers.has(foldName(sign))));
}

export async function requireLayout(tables: WarehouseTables): Promise<Layout> {
  const layout = await layoutOf(tables);
  if (layout) return layout;
  const [first] = tables.filesOf('application');
  if (!first)
    throw InputError.at(
      { file: 'inputs/warehouse/' },
      'has no table of applications. Name each file after its table, as in application.csv.',
    );
  if ((await tables.headersOf(first)).includes('_airbyte_data'))
    throw InputError.at(
      { file: first.name, column: '_airbyte_data' },
      "holds Airbyte's raw records. Export the final tables, or turn on root-level flattening.",
    );
  throw InputError.at(
    { file: first.name },
    'has the columns of no warehouse copy of Greenhouse, Lever or Ashby. Export the table unchanged. A flat export belongs in inputs/logs/.',
  );
}
