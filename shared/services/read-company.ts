import type { Settings } from '../../data-schemas/settings.ts';
import { InputError } from '../errors.ts';
import type { FileKind } from '../inputs/kinds/names.ts';
import { KINDS, kindOf, TABLE_KINDS } from '../inputs/kinds/registry.ts';
import { type Overrides, override, readSettings } from '../inputs/settings.ts';
import { listInputs } from '../store/list-inputs.ts';
import type { Store } from '../store/store.ts';
import { layoutProblems, misplaced, tableFiles } from './check-inputs.ts';
import { type GroupedLogs, groupLogs } from './group-logs.ts';
import { contentsOf, type Ingested } from './ingest.ts';
import { ingestPart } from './ingest-part.ts';
import { filesOf } from './input-files.ts';

/** The tables that say what was offered and what it is measured against, and the warehouse copy, which may hold offers. */
const PAY_TABLES: FileKind[] = [...TABLE_KINDS.filter((kind) => KINDS[kind].informsAcceptance), 'warehouse'];

export interface CompanyOptions {
  /** Pass over the hiring logs, the scorecards and the requisitions. No offer then has a score. */
  offersOnly?: boolean;
  overrides?: Overrides;
}

/** Reads a workspace's tables in memory, as a run's first stages would. It writes nothing, and reads no market. */
export async function readCompany(
  store: Store,
  { offersOnly = false, overrides }: CompanyOptions = {},
): Promise<GroupedLogs & { settings: Settings }> {
  const files = await listInputs(store);
  const problems = layoutProblems(files);
  if (problems.length > 0) throw new InputError(problems);
  const [file] = filesOf(files, 'settings');
  const settings = override(await readSettings(file && store.open(file)), overrides);
  // The offers are read as past offers, even in a workspace that has only markets to price.
  const contents = contentsOf(files).add('bands');
  const ingested: Ingested[] = [];
  // A crosswalk turns labels into those of the requisitions, so it needs them.
  const needed = contents.has('crosswalk') ? [...PAY_TABLES, 'requisitions'] : PAY_TABLES;
  for (const entry of tableFiles(files).filter(({ key }) => !offersOnly || needed.includes(kindOf(key))))
    ingested.push(await ingestPart(store, files, entry, settings, contents, offersOnly ? ['offers'] : undefined));
  const grouped = groupLogs(ingested, settings);
  return { ...grouped, settings, warnings: [...grouped.warnings, ...misplaced(files)] };
}
