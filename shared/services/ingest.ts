import type { Problem } from '../../data-schemas/problem.ts';
import type { Settings } from '../../data-schemas/settings.ts';
import { InputError, problemAt } from '../errors.ts';
import type { Source } from '../formats/source.ts';
import { readBands } from '../inputs/company/bands.ts';
import { readBenchmarks } from '../inputs/company/benchmarks.ts';
import { type Employee, readEmployees } from '../inputs/company/employees.ts';
import { kindsThatFit } from '../inputs/company/folder-fit.ts';
import { type OfferRow, readOfferRows } from '../inputs/company/offers.ts';
import type { Benchmark, PayBand, Requisition } from '../inputs/company/records.ts';
import { readRequisitions } from '../inputs/company/requisitions.ts';
import type { Reading, RowAudit } from '../inputs/company/rows.ts';
import { readScorecards, type Scorecards } from '../inputs/company/scorecards.ts';
import type { ChoiceLog } from '../inputs/logs/choice-log.ts';
import { type HiringLog, readApplications } from '../inputs/logs/hiring-log.ts';
import { withoutManagers } from '../inputs/logs/unnamed-managers.ts';
import { readOfferLog } from '../inputs/offer-logs/offer-log.ts';
import type { Occupation } from '../inputs/wages/occupation.ts';
import { readWageTable } from '../inputs/wages/wage-table.ts';
import { INPUTS, type InputKind, kindOf, TABLE_FOLDERS, type TableKind } from '../store/layout.ts';
import { warning } from '../warnings/warning.ts';

/** An offer log teaches markets the weights of their items as `log`, and the acceptance model as `reading`. */
interface OfferLog {
  log?: ChoiceLog;
  reading?: Reading<OfferRow>;
}

/** One table of a workspace, with its mapped columns alone. */
export type Ingested =
  | ({ kind: 'log' } & HiringLog)
  | ({ kind: 'offers'; file: string } & OfferLog)
  | { kind: 'scorecards'; file: string; scorecards: Scorecards }
  | { kind: 'benchmarks'; file: string; reading: Reading<Benchmark> }
  | { kind: 'wages'; file: string; reading: Reading<Occupation> }
  | { kind: 'warehouse'; file: string; tables: Ingested[]; audit: RowAudit }
  | { kind: 'bands'; file: string; reading: Reading<PayBand> }
  | { kind: 'employees'; file: string; reading: Reading<Employee> }
  | { kind: 'requisitions'; file: string; reading: Reading<Requisition> };

/** What a workspace holds, which decides what is needed of each of its tables. */
export type Contents = Set<InputKind>;

export function contentsOf(files: { key: string }[]): Contents {
  const kinds = files.map(({ key }) => kindOf(key));
  return new Set(kinds.includes('warehouse') ? [...kinds, 'log', 'scorecards', 'offers', 'requisitions'] : kinds);
}

/** Whether the offers are read as a team's past offers, and not only as choices between the items of a market. */
function readsPastOffers(contents: Contents, { pay, acceptance, offers, exchange_rates }: Settings): boolean {
  const priced = (['benchmarks', 'bands', 'requisitions'] as const).some((kind) => contents.has(kind));
  const mapsBasis = ['paid_per', 'paid_fte'].some((name) => offers?.columns?.has(name));
  const converted = exchange_rates !== undefined || offers?.factors !== undefined || mapsBasis;
  return priced || converted || pay !== undefined || acceptance.covariates.length > 0 || !offers?.items?.length;
}

/** A survey, in which candidates choose among several offers, holds no answers to the team's own. */
function isSurvey({ start, id }: ChoiceLog): boolean {
  return 2 * id.filter((_, d) => start[d + 1] - start[d] > 1).length > id.length;
}

async function readOffers(source: Source, settings: Settings, contents: Contents): Promise<OfferLog> {
  if (!readsPastOffers(contents, settings)) return { log: await readOfferLog(source, settings) };
  if (!settings.offers?.items?.length) return { reading: await readOfferRows(source, settings, 'past') };
  const log = await readOfferLog(source, settings).catch((error) =>
    error instanceof InputError ? error : Promise.reject(error),
  );
  if (!(log instanceof InputError) && isSurvey(log)) return { log };
  const reading = await readOfferRows(source, settings, 'past');
  if (!(log instanceof InputError)) return { log, reading };
  const [fault] = log.problems;
  reading.warnings.push(warning('item_weights_skip_faulty_file', { fault }, fault));
  return { reading };
}

export async function ingestAs(
  kind: TableKind,
  source: Source,
  settings: Settings,
  contents: Contents,
): Promise<Ingested> {
  const file = source.name;
  switch (kind) {
    case 'log': {
      const joins = { scorecards: contents.has('scorecards'), requisitions: contents.has('requisitions') };
      const joined =
        joins.scorecards || joins.requisitions || (contents.has('offers') && readsPastOffers(contents, settings));
      return { kind, ...(await readApplications(source, settings, true, joined ? joins : undefined)) };
    }
    case 'offers':
      return { kind, file, ...(await readOffers(source, settings, contents)) };
    case 'scorecards':
      return { kind, file, scorecards: await readScorecards(source, settings) };
    case 'benchmarks': {
      const reading = await readWageTable(source, settings);
      return reading
        ? { kind: 'wages', file, reading }
        : { kind, file, reading: await readBenchmarks(source, settings) };
    }
    case 'bands':
      return { kind, file, reading: await readBands(source, settings) };
    case 'employees':
      return { kind, file, reading: await readEmployees(source, settings) };
    case 'requisitions': {
      const reading = await readRequisitions(source, settings);
      return { kind, file, reading: { ...reading, rejected: withoutManagers(reading.rejected, settings) } };
    }
  }
}

/** Any table of applications or offers has a requisition's id, and would pass for a list of open roles. */
const ABOUT_PEOPLE: TableKind[] = ['offers', 'log', 'scorecards'];

function misfiled({ name }: Source, kind: TableKind): Problem {
  return problemAt(
    { file: name },
    `has the columns that ${INPUTS}${TABLE_FOLDERS[kind]}/ takes. Does it belong there?`,
  );
}

/** Reads one table of a workspace. The folder in the source's name says what it holds. */
export async function ingestTable(source: Source, settings: Settings, contents: Contents): Promise<Ingested> {
  const kind = kindOf(source.name) as TableKind;
  const table = await ingestAs(kind, source, settings, contents).catch(async (error) => {
    if (!(error instanceof InputError)) throw error;
    const fits = await kindsThatFit(source, settings);
    if (fits.length === 0 || fits.includes(kind)) throw error;
    throw new InputError([...error.problems, misfiled(source, fits[0])]);
  });
  if (table.kind !== 'requisitions') return table;
  const [likeliest] = await kindsThatFit(source, settings);
  if (ABOUT_PEOPLE.includes(likeliest))
    table.reading.warnings.push(
      warning('table_fits_other_folder', { folder: TABLE_FOLDERS[likeliest] }, { file: source.name }),
    );
  return table;
}
