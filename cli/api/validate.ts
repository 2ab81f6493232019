import type { Problem } from '../../data-schemas/problem.ts';
import type { ReadBack } from '../../data-schemas/read-back.ts';
import { InputError } from '../../shared/errors.ts';
import { kindOf } from '../../shared/inputs/kinds/registry.ts';
import { badRows } from '../../shared/inputs/logs/merge.ts';
import { NO_EVIDENCE } from '../../shared/inputs/market/evidence.ts';
import { checkSettings } from '../../shared/inputs/settings.ts';
import { unnamedTables } from '../../shared/pipeline/unnamed-tables.ts';
import { readBackOf } from '../../shared/results/read-back.ts';
import { layoutProblems, misplaced, tableFiles } from '../../shared/services/check-inputs.ts';
import type { Ingested } from '../../shared/services/ingest.ts';
import { ingestPart } from '../../shared/services/ingest-part.ts';
import { filesOf, marketSource, withOfferItems } from '../../shared/services/input-files.ts';
import { prepareMarket } from '../../shared/services/prepare-market.ts';
import { checkRequisitions } from '../../shared/services/requisitions/check.ts';
import { FolderStore } from '../../shared/store/folder.ts';
import { marketName } from '../../shared/store/layout.ts';
import { listInputs } from '../../shared/store/list-inputs.ts';
import type { Store } from '../../shared/store/store.ts';
import { foldRepeats } from '../../shared/text/repeats.ts';
import { joinWarningFields, type WarningFields, warningFields } from '../../shared/warnings/describe.ts';
import { type Warning, warning } from '../../shared/warnings/warning.ts';
import { calibrateLogs } from '../driver/in-memory.ts';
import { type Pool, withPool } from '../driver/pool.ts';
import type { Sharing } from './options.ts';
import { checkWorkspace } from './workspace.ts';

export interface Validation {
  problems: Problem[];
  /** What a run would assume. */
  warnings: string[];
  warning_codes: string[];
  /** Null where the tables cannot all be read, or there are none but hiring logs. */
  understood: ReadBack | null;
}

/** A market's warnings may have subjects of their own, so its file goes before them. */
function inMarket(file: string, found: Warning[]): WarningFields {
  const { warnings, warning_codes } = warningFields(found);
  return { warnings: warnings.map((text) => `${file}: ${text}`), warning_codes };
}

async function check(store: Store, pool: Pool): Promise<Validation> {
  const files = await listInputs(store);
  const problems = layoutProblems(files);
  const warnings: Warning[] = [...misplaced(files), ...(await unnamedTables(store, files))];
  const noting = <T>(work: Promise<T>): Promise<T | undefined> =>
    work.catch((error) => {
      if (!(error instanceof InputError)) throw error;
      problems.push(...error.problems);
      return undefined;
    });

  const [file] = filesOf(files, 'settings');
  const checked = await noting(checkSettings(file && store.open(file)));
  const { settings: given, problems: inSettings } = checked ?? (await checkSettings());
  const settings = await withOfferItems(store, files, given);
  problems.push(...inSettings);

  const ingested: Ingested[] = [];
  const logFiles = tableFiles(files);
  if (!checked && logFiles.length > 0) warnings.push(warning('logs_not_checked', {}));
  for (const entry of checked ? logFiles : []) {
    const table = await noting(ingestPart(store, files, entry, settings));
    if (table) ingested.push(table);
  }
  const complete = ingested.length === logFiles.length;
  const quick = { ...settings, calibration: { ...settings.calibration, bootstrap: 0 } };
  const calibrated = await noting(calibrateLogs(pool, ingested, quick));
  if (calibrated) {
    problems.push(...foldRepeats(badRows(calibrated.rejected)));
    // With a table missing, the others would seem to lack their partners.
    const joins = logFiles.some(({ key }) => ['scorecards', 'crosswalk'].includes(kindOf(key) ?? ''));
    if (complete || !joins) warnings.push(...calibrated.warnings);
  }
  const evidence = calibrated && complete ? calibrated.evidence : { ...NO_EVIDENCE, unreadable: true };

  if (calibrated && complete && inSettings.length === 0 && calibrated.company.requisitions.length > 0) {
    const markets = filesOf(files, 'market').map(({ key }) => marketName(key));
    const found = await checkRequisitions(calibrated.company, markets, settings, pool.pace);
    problems.push(...found.problems);
    warnings.push(...found.warnings);
  }
  const ofMarkets: WarningFields[] = [];
  for (const entry of filesOf(files, 'market')) {
    const source = marketSource(store, files, entry, settings);
    const study = await noting(prepareMarket(source, evidence, settings, { pace: pool.pace, whole: true }));
    if (study && !evidence.unreadable) ofMarkets.push(inMarket(entry.key, study.warnings));
  }
  const understood = calibrated && complete ? readBackOf(calibrated.company, settings) : null;
  return { problems: foldRepeats(problems), ...joinWarningFields(warningFields(warnings), ...ofMarkets), understood };
}

/** All that is wrong with a workspace folder. It writes nothing there. */
export async function validate(workspace: string, options: Sharing = {}): Promise<Validation> {
  await checkWorkspace(workspace);
  return withPool(options, (pool) => check(new FolderStore(workspace), pool));
}
