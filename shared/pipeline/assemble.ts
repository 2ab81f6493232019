import { FORMAT_VERSION } from '../../data-schemas/fields.ts';
import type { Manifest } from '../../data-schemas/manifest.ts';
import type { RunMessage } from '../../data-schemas/messages.ts';
import type { Failure } from '../../data-schemas/problem.ts';
import { type RunTables, TABLE_NAMES, type TableName, type Tables } from '../../data-schemas/tables.ts';
import { fromFailure, problemAt } from '../errors.ts';
import { acceptanceModelRows } from '../results/acceptance-rows.ts';
import { dropMenu } from '../results/menu-rows.ts';
import { packageSettings } from '../results/package-settings.ts';
import type { Advice } from '../results/role-rows.ts';
import { filesOf } from '../services/input-files.ts';
import type { RoleResult } from '../services/requisitions/role-result.ts';
import { digest } from '../store/digest.ts';
import { unfold } from '../store/folding.ts';
import { arrowKey, marketName, parquetKey } from '../store/layout.ts';
import { mapLimited } from '../store/map-limited.ts';
import { compareText } from '../text/labels.ts';
import { PRODUCT_VERSION } from '../version.ts';
import { joinWarningFields, warningFields } from '../warnings/describe.ts';
import type { Context } from './context.ts';
import { slots } from './slots.ts';

async function resultOfMarket({ scratch }: Context, message: RunMessage, k: number, file: string): Promise<RoleResult> {
  const at = { ...message, market: k };
  const market = marketName(file);
  const advice = await scratch.find(slots.advice(at));
  if (advice) return { market, advice };
  const lost: Failure = {
    kind: 'fault',
    problems: [problemAt({}, 'Its execution ended without a result. Run again.')],
  };
  const failure = (await scratch.find(slots.failure(at))) ?? lost;
  if (failure.kind !== 'input') return { market, ...failure };
  const problems = failure.problems.map((problem) => ({ ...problem, file: problem.file ?? file }));
  return { market, ...failure, problems };
}

/** In the order of their ids, however they were shared between calls. */
async function resultsOfRequisitions({ scratch }: Context, message: RunMessage): Promise<RoleResult[]> {
  const { batches, refused } = await scratch.keep(slots.offering(message));
  const advised = await mapLimited(batches, async (positions, part): Promise<RoleResult[]> => {
    const failure = await scratch.find(slots.batchFailure(message, part));
    if (!failure) return (await scratch.get(slots.roleResults(message, part))).flatMap((bundle) => unfold(bundle));
    const { requisitions } = await scratch.keep(slots.company(message));
    return positions.map((k) => ({ market: requisitions[k].id, ...failure }));
  });
  const { adviceWarnings } = await scratch.keep(slots.backtest(message));
  const ofEveryRole = warningFields(adviceWarnings);
  for (const result of advised.flat())
    if ('advice' in result)
      for (const row of result.advice.recommendations) Object.assign(row, joinWarningFields(ofEveryRole, row));
  return [...advised.flat(), ...refused].sort((a, b) => compareText(a.market, b.market));
}

/** Every table that is not made of the roles' own rows. A new table does not compile until it is here or in `Advice`. */
type TablesOfRun = RunTables<Exclude<TableName, keyof Advice>>;

function stampTables(run_id: string, roles: { market: string; advice: Advice }[], ofRun: TablesOfRun): Tables {
  const isOfRun = (table: TableName): table is keyof TablesOfRun => table in ofRun;
  const rowsOf = (table: TableName): object[] =>
    isOfRun(table)
      ? ofRun[table].map((row) => ({ run_id, ...row }))
      : roles.flatMap(({ market, advice }) => advice[table]?.map((row) => ({ ...row, run_id, market })) ?? []);
  return Object.fromEntries(TABLE_NAMES.map((table) => [table, rowsOf(table)])) as Tables;
}

/** All that an attempt computed, as the tables and the manifest of a run. Throws if there is no run to publish. */
export async function assemble(context: Context, message: RunMessage): Promise<{ tables: Tables; manifest: Manifest }> {
  const { scratch } = context;
  const [
    { files, settings, pinnedAt, changedAt = pinnedAt },
    { account, ...grouped },
    findings,
    rejected_rows,
    backtest,
  ] = await Promise.all([
    scratch.keep(slots.pin(message)),
    scratch.get(slots.grouped(message)),
    scratch.get(slots.findings(message)),
    scratch.get(slots.rejected(message)),
    scratch.keep(slots.backtest(message)),
  ]);
  const allocated = await scratch.get(slots.allocated(message));
  const outlook = await scratch.keep(slots.outlook(message));
  const warned = warningFields([...allocated.warnings, ...outlook.warnings, ...backtest.warnings, ...grouped.warnings]);
  const roleResults = await mapLimited(filesOf(files, 'market'), ({ key }, k) =>
    resultOfMarket(context, message, k, key),
  );
  roleResults.push(...(await resultsOfRequisitions(context, message)));
  const advised = roleResults.filter((result) => 'advice' in result);
  for (const { market, advice } of advised)
    for (const row of advice.recommendations)
      Object.assign(row, joinWarningFields(warningFields(allocated.roleWarnings.get(market) ?? []), row));
  const cut = new Set(allocated.tables.allocation.filter((row) => row.cut > 0).map(({ market }) => market));
  for (const { market, advice } of advised) if (cut.has(market)) dropMenu(advice);
  const failed = roleResults.filter((result) => 'kind' in result);
  const changed = failed.find(({ kind }) => kind === 'changed');
  if (changed) throw fromFailure(changed);
  const faults = failed.filter(({ kind }) => kind === 'fault').map(({ market }) => market);
  if (failed.length > 0 && advised.length === 0) {
    throw fromFailure({
      kind: faults.length > 0 ? 'fault' : 'input',
      // The requisitions of a batch that failed share its problems.
      problems: [...new Set(failed.flatMap(({ problems }) => problems))],
      stack: failed.find(({ stack }) => stack)?.stack,
    });
  }

  // The tables of a run_id never change. A run that lost markets to a passing fault takes an id of its own, and
  // leaves the inputs' id to the attempt that completes them.
  const run_id = faults.length > 0 ? `${message.run_id}-${digest(faults).slice(0, 8)}` : message.run_id;
  const header = {
    run_id,
    status: failed.length > 0 ? ('partial' as const) : ('succeeded' as const),
    format_version: FORMAT_VERSION,
    product_version: PRODUCT_VERSION,
    seed: settings.seed,
  } as const;
  const history = await scratch.get(slots.history(message));
  const run = {
    ...header,
    pinned_at: pinnedAt,
    finished_at: new Date().toISOString(),
    markets: advised.length,
    failed_markets: failed.map(({ market }) => market),
    rows_read: account.rows_read,
    rows_used: account.rows_used,
    ...warned,
    currency: history.currency,
    inputs_changed_at: changedAt,
  };
  const { model } = await scratch.keep(slots.offering(message));
  const tables = stampTables(run_id, advised, {
    ...findings,
    ...backtest.tables,
    ...allocated.tables,
    ...outlook.tables,
    advice_outcomes: backtest.outcomes,
    acceptance_model: model ? acceptanceModelRows(model) : [],
    ...history.tables,
    rejected_rows,
    runs: [run],
  });

  const listing = TABLE_NAMES.map((table) => [
    table,
    {
      rows: tables[table].length,
      parquet: parquetKey(table, run_id),
      ...((settings.arrow_files !== false || table === 'runs') && { arrow: arrowKey(table, run_id) }),
    },
  ]);
  const manifest: Manifest = {
    ...header,
    search: settings.search,
    inputs: files.map(({ key, size, sha256 }) => ({ file: key, bytes: size, sha256 })),
    input_rows: grouped.inputRows,
    ...history.dates,
    tables: Object.fromEntries(listing),
    account,
    failed_markets: failed.map((one) => ({ ...one, kind: one.kind === 'input' ? 'input' : 'fault' })),
    ...warned,
    package_settings: packageSettings(settings),
    ...(backtest.varyBaseline && { vary_baseline: backtest.varyBaseline }),
  };
  return { tables, manifest };
}
