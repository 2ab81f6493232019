import { FORMAT_VERSION } from '../../data-schemas/fields.ts';
import type { Manifest } from '../../data-schemas/manifest.ts';
import type { Job } from '../../data-schemas/messages.ts';
import type { Failure } from '../../data-schemas/problem.ts';
import { TABLE_NAMES, type TableName, type Tables } from '../../data-schemas/tables.ts';
import { fromFailure, problemAt } from '../errors.ts';
import { acceptanceModelRows } from '../results/acceptance-rows.ts';
import { historyRows } from '../results/history-rows.ts';
import type { Advice } from '../results/role-rows.ts';
import type { Verdict } from '../services/requisitions/verdict.ts';
import { arrowKey, marketName, parquetKey } from '../store/layout.ts';
import { compareText } from '../text/labels.ts';
import { PRODUCT_VERSION } from '../version.ts';
import { type Context, mapLimited } from './context.ts';
import { digest, filesOf } from './pinned.ts';
import { slots } from './slots.ts';

async function verdictOn({ scratch }: Context, job: Job, k: number, file: string): Promise<Verdict> {
  const at = { ...job, market: k };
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
async function verdictsOnRequisitions({ scratch }: Context, job: Job): Promise<Verdict[]> {
  const { batches, refused } = await scratch.keep(slots.offering(job));
  const advised = await mapLimited(batches, async (positions, part): Promise<Verdict[]> => {
    const failure = await scratch.find(slots.batchFailure(job, part));
    if (!failure) return scratch.get(slots.verdicts(job, part));
    const { requisitions } = await scratch.keep(slots.company(job));
    return positions.map((k) => ({ market: requisitions[k].id, ...failure }));
  });
  const { adviceWarnings } = await scratch.keep(slots.backtest(job));
  for (const verdict of advised.flat())
    if ('advice' in verdict)
      for (const row of verdict.advice.recommendations) row.warnings = [...adviceWarnings, ...row.warnings];
  return [...advised.flat(), ...refused].sort((a, b) => compareText(a.market, b.market));
}

/** All that an attempt computed, as the tables and the manifest of a run. Throws if there is no run to publish. */
export async function assemble(context: Context, job: Job): Promise<{ tables: Tables; manifest: Manifest }> {
  const { scratch } = context;
  const [{ files, settings, pinnedAt }, { account, ...grouped }, findings, rejected_rows, backtest] = await Promise.all(
    [
      scratch.keep(slots.pin(job)),
      scratch.get(slots.grouped(job)),
      scratch.get(slots.findings(job)),
      scratch.get(slots.rejected(job)),
      scratch.keep(slots.backtest(job)),
    ],
  );
  const allocated = await scratch.get(slots.allocated(job));
  const warnings = [...allocated.warnings, ...backtest.warnings, ...grouped.warnings];
  const verdicts = await mapLimited(filesOf(files, 'market'), ({ key }, k) => verdictOn(context, job, k, key));
  verdicts.push(...(await verdictsOnRequisitions(context, job)));
  const advised = verdicts.filter((verdict) => 'advice' in verdict);
  for (const { market, advice } of advised)
    for (const row of advice.recommendations)
      row.warnings = [...(allocated.roleWarnings.get(market) ?? []), ...row.warnings];
  const failed = verdicts.filter((verdict) => 'kind' in verdict);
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
  const run_id = faults.length > 0 ? `${job.run_id}-${digest(faults).slice(0, 8)}` : job.run_id;
  const header = {
    run_id,
    status: failed.length > 0 ? ('partial' as const) : ('succeeded' as const),
    format_version: FORMAT_VERSION,
    product_version: PRODUCT_VERSION,
    seed: settings.seed,
  } as const;
  const company = await scratch.get(slots.company(job));
  const run = {
    ...header,
    pinned_at: pinnedAt,
    finished_at: new Date().toISOString(),
    markets: advised.length,
    failed_markets: failed.map(({ market }) => market),
    rows_read: account.rows_read,
    rows_used: account.rows_used,
    warnings,
    currency: company.currency,
  };
  const { model } = await scratch.keep(slots.offering(job));
  const acceptance_model = model ? acceptanceModelRows(model) : [];
  const ofRun: Partial<Record<TableName, object[]>> = {
    ...findings,
    ...backtest.tables,
    ...allocated.tables,
    advice_outcomes: backtest.outcomes,
    acceptance_model,
    ...historyRows(company, model),
    rejected_rows,
    runs: [run],
  };
  const rowsOf = (table: TableName): object[] =>
    ofRun[table]?.map((row) => ({ run_id, ...row })) ??
    advised.flatMap(
      ({ market, advice }) => advice[table as keyof Advice]?.map((row) => ({ run_id, market, ...row })) ?? [],
    );
  const tables = Object.fromEntries(TABLE_NAMES.map((table) => [table, rowsOf(table)])) as Tables;

  const listing = TABLE_NAMES.map((table) => [
    table,
    { rows: tables[table].length, parquet: parquetKey(table, run_id), arrow: arrowKey(table, run_id) },
  ]);
  const manifest: Manifest = {
    ...header,
    search: settings.search,
    inputs: files.map(({ key, size, sha256 }) => ({ file: key, bytes: size, sha256 })),
    tables: Object.fromEntries(listing),
    account,
    failed_markets: failed,
    warnings,
  };
  return { tables, manifest };
}
