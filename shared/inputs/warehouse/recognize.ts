import { InputError } from '../../errors.ts';
import type { Source } from '../../formats/source.ts';
import { ASHBY } from './ashby-tables.ts';
import { GREENHOUSE } from './greenhouse-tables.ts';
import { layoutOf } from './layouts.ts';
import { LEVER } from './lever-tables.ts';
import { WarehouseTables } from './tables.ts';

const JOINED_TABLES = [GREENHOUSE, LEVER, ASHBY].flatMap((tables) =>
  Object.values(tables).flatMap(({ names }) => names),
);

/** The tables about people that these systems have, which no rule for flat exports should take for its own. */
const PERSONAL_TABLES = ['candidate', 'contact', 'user', 'eeoc', 'email_address', 'phone_number', 'note', 'activity'];

const SYNCED = /^_(fivetran|airbyte)_/i;

/** Any database may have tables of applications and jobs. Only these systems have one of these beside them. */
const COMPANIONS = [
  ...['job_application', 'job_hiring_manager', 'job_interview_stage', 'rejection_detail', 'application_stage'],
  ...['scorecard_candidate_attribute', 'opportunity', 'application_feedback', 'offer_version'],
];

/** Ashby's own spelling, which no report has. */
const NESTED = /^(archiveReason|currentInterviewStage)$/;

/** Those of some files that make up a warehouse copy, needed or not. There are none unless a layout shows. */
export async function warehouseFilesAmong(sources: Source[]): Promise<Source[]> {
  const tables = new WarehouseTables(sources);
  const unlessUnreadable = <T>(work: Promise<T>): Promise<T | undefined> =>
    work.catch((error) => (error instanceof InputError ? undefined : Promise.reject(error)));
  const hasHeader = async (source: Source, pattern: RegExp): Promise<boolean> =>
    (await unlessUnreadable(tables.headersOf(source)))?.some((header) => pattern.test(header)) ?? false;
  if (!(await unlessUnreadable(layoutOf(tables)))) return [];
  const [applications] = tables.filesOf('application');
  const isSynced = await hasHeader(applications, SYNCED);
  if (!isSynced && tables.filesOf(...COMPANIONS).length === 0 && !(await hasHeader(applications, NESTED))) return [];

  const named = new Set([...JOINED_TABLES, ...PERSONAL_TABLES].flatMap((name) => tables.filesOf(name)));
  // A team's own sheet of offers may lie beside the copy, under the name of its table.
  const isOwnSheet = async (source: Source): Promise<boolean> =>
    tables.filesOf('offer').includes(source) && !(await hasHeader(source, /^id$/i));
  const found: Source[] = [];
  for (const source of sources)
    if ((await hasHeader(source, SYNCED)) || (named.has(source) && !(await isOwnSheet(source)))) found.push(source);
  return found;
}
